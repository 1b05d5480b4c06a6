import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { Placement } from "../../conversion/candidate.js";
import { type GaborPlacementPlugin, ON_FIRST_UVS } from "../loaders/placement-plugin.js";
import type { GaborMaterial } from "../material.js";
import type { NoisePlugin } from "../plugin-base.js";
import type { NoiseLayer } from "../properties.js";

/** The layer to export from a material. A glTF material can hold only one layer. */
export interface FoundNoise {
  layer: NoiseLayer;
  placement: Placement;
  /** One warning sentence for each feature of the material that the glTF file will lack. */
  losses: string[];
}

export function isGaborMaterial(material: Material): material is GaborMaterial {
  return material.getClassName() === "GaborMaterial";
}

export function findNoise(material: Material): FoundNoise | undefined {
  const plugin = <T>(name: string): T | undefined => material.pluginManager?.getPlugin(name) as T | undefined;
  const [layer, ...others] = isGaborMaterial(material)
    ? [material.noise]
    : ["Gabor", "GaborTerrain"].flatMap((name) => plugin<NoisePlugin>(name)?.stack.snapshots() ?? []);
  if (!layer) return undefined;
  const varying = Object.entries(layer.settings.vary).flatMap(([name, field]) => (field ? [name] : []));
  const losses = [
    others.length > 0 && `It is a terrain of ${others.length + 1} layers, and only the first is written.`,
    varying.length > 0 && `Its vary of ${varying.join(" and ")} is left out.`,
  ].filter((loss) => typeof loss === "string");
  return { layer, placement: plugin<GaborPlacementPlugin>("GaborPlacement")?.placement ?? ON_FIRST_UVS, losses };
}
