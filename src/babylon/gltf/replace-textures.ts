import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { IGLTF, IMaterial } from "@babylonjs/loaders/glTF/2.0/glTFLoaderInterfaces.js";
import type { GaborAsset } from "../../asset/types.js";
import { type GltfTextureInfo, type GltfTransform, holderOf, texturesReplacedBy } from "../../gltf/extension.js";
import { GaborPlacementPlugin, type Placement } from "../loaders/placement-plugin.js";
import type { GaborOptions } from "../options.js";
import { GaborMaterialPlugin } from "../plugin.js";

/** As many as Babylon has. */
const UV_SETS = 6;

/** Why Babylon needs a material's textures whatever they show, if it does. */
export function needForTextures({ animations = [] }: IGLTF, { index, extensions }: IMaterial): string | undefined {
  if (extensions?.KHR_materials_pbrSpecularGlossiness) return "It uses the specular-glossiness model.";
  const replaced = new RegExp(`^/materials/${index}/(pbrMetallicRoughness/\\w+|normal|occlusion|emissive)Texture/`);
  const pointers = animations.flatMap(({ channels }) =>
    channels.map(
      ({ target }) => (target.extensions?.KHR_animation_pointer as { pointer?: string } | undefined)?.pointer,
    ),
  );
  return pointers.some((pointer) => pointer && replaced.test(pointer)) ? "One of its textures is animated." : undefined;
}

/** A copy of the material without the textures that the asset stands for, so that they are never fetched. */
export function withoutReplacedTextures(material: IMaterial, asset: GaborAsset): IMaterial {
  const rest = { ...material, pbrMetallicRoughness: { ...material.pbrMetallicRoughness } };
  for (const name of texturesReplacedBy(asset)) holderOf(rest, name)[name] = undefined;
  return rest;
}

/** Draws the asset where the material's base colour texture lies, and as strongly as its other textures count. */
export function addNoise(
  target: Material,
  material: IMaterial,
  asset: GaborAsset,
  options: GaborOptions,
  transform?: GltfTransform,
): void {
  const placement = placementOf(material.pbrMetallicRoughness?.baseColorTexture, transform);
  const bump = options.bump ?? (asset.outputs.height && material.normalTexture?.scale);
  const occluded = withOcclusionStrength(asset, material.occlusionTexture?.strength ?? 1);
  new GaborMaterialPlugin(target, { ...options, bump, asset: occluded });
  new GaborPlacementPlugin(target, placement);
}

/** KHR_texture_transform's scale, rotation and offset. Then v is turned over: it runs down glTF's images and up ours. */
function placementOf(texture?: GltfTextureInfo, own?: GltfTransform): Placement {
  const transform = own ?? texture?.extensions?.KHR_texture_transform ?? {};
  const { offset = [0, 0], rotation = 0, scale = [1, 1], texCoord: set = texture?.texCoord ?? 0 } = transform;
  if (!Number.isInteger(set) || set < 0 || set >= UV_SETS)
    throw new RangeError(`texCoord must be a whole number below ${UV_SETS}, not ${set}`);
  if (![offset?.[0], offset?.[1], rotation, scale?.[0], scale?.[1]].every(Number.isFinite))
    throw new RangeError("a transform has two numbers for its offset, one for its rotation and two for its scale");
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  return { set, u: [cos * scale[0], sin * scale[1], offset[0]], v: [sin * scale[0], -cos * scale[1], 1 - offset[1]] };
}

function withOcclusionStrength(asset: GaborAsset, strength: number): GaborAsset {
  if (!asset.outputs.occlusion || strength === 1) return asset;
  const { mean, weights } = asset.outputs.occlusion;
  const occlusion = { mean: 1 + strength * (mean - 1), weights: weights.map((weight) => strength * weight) };
  return { ...asset, outputs: { ...asset.outputs, occlusion } };
}
