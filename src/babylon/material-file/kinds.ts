import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { GaborMaterial } from "../material.js";
import { GaborMaterialPlugin } from "../plugin.js";
import type { TerrainLayerOptions } from "../terrain/layer.js";
import { GaborTerrainMaterial } from "../terrain/material.js";
import type { MaterialFile } from "./format.js";

type Kind = MaterialFile["kind"];
export type Maker = (name: string, scene: Scene, layers: TerrainLayerOptions[]) => Material;
type Host = new (name: string, scene: Scene) => Material;

const KINDS_BY_CLASS: Partial<Record<string, Kind>> = {
  GaborTerrainMaterial: "terrain",
  GaborMaterial: "unlit",
  PBRMaterial: "pbr",
  StandardMaterial: "standard",
  OpenPBRMaterial: "openpbr",
};

/** Returns a material's kind in the file format. It compares class names, since a page may load this package twice. */
export function kindOf(material: Material): Kind | undefined {
  return KINDS_BY_CLASS[material?.getClassName?.()];
}

/** Imports the Babylon material class for a kind on demand, since a game usually needs only one class. */
async function hostOf(kind: Kind): Promise<Host> {
  if (kind === "standard") return (await import("@babylonjs/core/Materials/standardMaterial.js")).StandardMaterial;
  if (kind === "openpbr") return (await import("@babylonjs/core/Materials/PBR/openpbrMaterial.js")).OpenPBRMaterial;
  return (await import("@babylonjs/core/Materials/PBR/pbrMaterial.js")).PBRMaterial;
}

/**
 * Returns a function that creates a material of this kind, and adds nothing to the scene if the creation throws. Given
 * no layers, the function creates a default Babylon material, which saving uses to find the changed settings.
 */
export async function makerOf(kind: Kind): Promise<Maker> {
  if (kind === "unlit") return (name, scene, [{ asset, ...options }]) => new GaborMaterial(name, asset, scene, options);
  const Host = await hostOf(kind);
  return (name, scene, layers) => {
    if (kind === "terrain" && layers.length > 0) return new GaborTerrainMaterial(name, layers, scene);
    const material = new Host(name, scene);
    try {
      if (layers.length > 0) new GaborMaterialPlugin(material, layers[0]);
      return material;
    } catch (error) {
      material.dispose();
      throw error;
    }
  };
}
