import type { GaborAsset, Structure } from "../asset/types.js";

/**
 * Returns the asset with its occlusion `o` changed to `1 + strength × (o − 1)`, like glTF's
 * `occlusionTexture.strength`.
 */
export function withOcclusionStrength(asset: GaborAsset, strength: number): GaborAsset {
  if (!asset.outputs.occlusion || strength === 1) return asset;
  const { mean, weights } = asset.outputs.occlusion;
  const occlusion = { mean: 1 + strength * (mean - 1), weights: weights.map((weight) => strength * weight) };
  const faded = ({ occlusionStrength = 1, other, ...structure }: Structure): Structure => ({
    ...structure,
    occlusionStrength: strength * occlusionStrength,
    ...(other && { other: faded(other) }),
  });
  return {
    ...asset,
    outputs: { ...asset.outputs, occlusion },
    ...(asset.structure && { structure: faded(asset.structure) }),
  };
}
