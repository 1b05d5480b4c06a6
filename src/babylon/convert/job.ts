import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { SubMesh } from "@babylonjs/core/Meshes/subMesh.pure.js";
import type { Candidate } from "../../conversion/candidate.js";
import type { Converted } from "../../conversion/converter.js";
import type { GaborOptions } from "../options.js";
import type { GaborTerrainMaterial } from "../terrain/material.js";
import { applyWhenReady, type Change, replaceTextures } from "./apply.js";
import { candidateOf } from "./candidate.js";
import { isMixed, layersOf, replaceMixed } from "./mixed-terrain.js";
import { rolesOf } from "./texture-roles.js";

/**
 * The conversion of one material: a `Candidate` (the textures to fit) for each asset that the material needs, and a
 * function that applies the fitted assets.
 */
export interface Job {
  candidates: Candidate[];
  /** True for a terrain material, whose textures are assumed to tile without checking its meshes' UVs. */
  isTerrain?: boolean;
  /** Whether the game has disposed the material, or changed its textures, since the job was made. */
  isStale(): boolean;
  apply(converted: Converted[]): Promise<Change & { terrain?: GaborTerrainMaterial }>;
}

/**
 * Returns the conversion job for a material, or the reason why it cannot be converted. `parts` are the submeshes that
 * use the material.
 */
export function jobFor(
  material: Material,
  parts: readonly SubMesh[],
  drawing: GaborOptions,
  signal: AbortSignal,
): Job | string {
  const stateOf = (): string =>
    `${[material.getScene().materials.includes(material), ...material.getActiveTextures().map(({ uniqueId }) => uniqueId)]}`;
  const state = stateOf();
  const isStale = (): boolean => stateOf() !== state;
  if (isMixed(material)) {
    const layers = layersOf(material, parts);
    if (layers.length === 0) return "It has no mix map, or no texture to mix.";
    const apply: Job["apply"] = (all) =>
      replaceMixed(
        material,
        parts,
        layers.map((layer, index) => ({ ...layer, converted: all[index] })),
        drawing,
        signal,
      );
    return { candidates: layers.map(({ candidate }) => candidate), isTerrain: true, isStale, apply };
  }
  const [roles, kind] = [rolesOf(material), material.getClassName()];
  if (!roles)
    return kind.startsWith("Gabor") ? "It already has an asset." : `It is a ${kind}, which cannot take an asset.`;
  const apply: Job["apply"] = ([converted]) =>
    applyWhenReady(material, parts, (target) => replaceTextures(material, target, roles, converted, drawing), signal);
  return { candidates: [candidateOf(material, roles, parts)], isStale, apply };
}
