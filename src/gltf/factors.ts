// Reads and adjusts a glTF material's factors, such as baseColorFactor. The factors must change when the textures that
// an asset replaces are removed from the file.
import { MAP_NAMES, type OutputName, specOf } from "../asset/maps.js";
import type { GaborAsset } from "../asset/types.js";
import { clamp, sum } from "../math/numbers.js";
import type { GltfFactors, GltfMaterial } from "./extension.js";

const GAMMA = 2.2;

export function factorsOf({ pbrMetallicRoughness: pbr = {}, ...material }: GltfMaterial): Required<GltfFactors> {
  const { baseColorFactor = [1, 1, 1, 1], metallicFactor = 1, roughnessFactor = 1 } = pbr;
  const { emissiveFactor = [0, 0, 0], normalTexture, occlusionTexture } = material;
  const [normalScale, occlusionStrength] = [normalTexture?.scale ?? 1, occlusionTexture?.strength ?? 1];
  return { baseColorFactor, metallicFactor, roughnessFactor, emissiveFactor, normalScale, occlusionStrength };
}

/** Returns a copy of a glTF material with the given factors. */
export function withFactors<Material extends GltfMaterial>(
  material: Material,
  factors: Required<GltfFactors>,
): Material {
  const { baseColorFactor, metallicFactor, roughnessFactor, emissiveFactor } = factors;
  const pbrMetallicRoughness = { ...material.pbrMetallicRoughness, baseColorFactor, metallicFactor, roughnessFactor };
  return {
    ...material,
    pbrMetallicRoughness,
    ...((material.emissiveFactor || emissiveFactor.some(Boolean)) && { emissiveFactor }),
  };
}

/**
 * Multiplies a material's factors by the asset's mean values, so that the untextured material approximates the asset.
 */
export function meanFactors(factors: Required<GltfFactors>, { outputs }: GaborAsset): Required<GltfFactors> {
  const times = (factor: number, name: OutputName, gamma = 1): number => {
    const output = outputs[name];
    if (!output) return factor;
    // Estimate the mean in linear space by averaging two samples, one standard deviation to each side of the mean.
    const { mean, weights } = output;
    const deviation = Math.min(Math.hypot(...weights), Math.abs(mean), Math.abs(1 - mean));
    const values = [-deviation, deviation].map((step) => clamp(mean + step, 0, 1) ** gamma);
    return Number(((factor * sum(values)) / 2).toFixed(4));
  };
  const means = structuredClone(factors) as Record<string, number | number[]>;
  for (const map of MAP_NAMES) {
    const { gltf, planes, isColor } = specOf(map);
    if (!gltf?.factor) continue;
    const factor = means[gltf.factor];
    (planes as OutputName[]).forEach((plane, index) => {
      if (typeof factor === "number") means[gltf.factor!] = times(factor, plane);
      else factor[gltf.channel + index] = times(factor[gltf.channel + index], plane, isColor ? GAMMA : 1);
    });
  }
  return means as Required<GltfFactors>;
}
