// The format of the glTF extension.
import { hasMap, MAP_NAMES, type MapName, type MAPS, specOf } from "../asset/maps.js";
import type { GaborAsset } from "../asset/types.js";
import type { Placement } from "../conversion/candidate.js";
import type { NoiseOptions } from "../synthesis/options.js";

/** Listed in `extensionsUsed` only: other viewers show the textures. */
export const GLTF_EXTENSION = "EXT_gabor_noise";

/** As many as Babylon has. */
const UV_SETS = 6;

/** On the root of the file. */
export interface GaborRootExtension {
  assets: GaborAsset[];
}

/**
 * On a material. The asset replaces baseColorTexture, on its UV set and transform. It also replaces each other
 * texture for which it has a map: see `texturesReplacedBy`.
 */
export interface GaborMaterialExtension {
  /** Index into the root's `assets`. */
  asset: number;
  options?: Omit<NoiseOptions, "vary"> & { bump?: number };
  /** Where the asset lies, if not where baseColorTexture does. */
  transform?: GltfTransform;
  /** What multiplies the asset, where the material's own factors have been changed for viewers that lack its images. */
  factors?: GltfFactors;
}

/** A material's factors. The last two are otherwise in its normalTexture and its occlusionTexture. */
export interface GltfFactors {
  baseColorFactor?: number[];
  metallicFactor?: number;
  roughnessFactor?: number;
  emissiveFactor?: number[];
  normalScale?: number;
  occlusionStrength?: number;
}

/** As KHR_texture_transform has it. */
export interface GltfTransform {
  offset?: number[];
  rotation?: number;
  scale?: number[];
  texCoord?: number;
}

export interface GltfTextureInfo {
  index: number;
  texCoord?: number;
  extensions?: {
    KHR_texture_transform?: GltfTransform;
  };
}

/** The part of a glTF material's JSON that is read here. */
export interface GltfMaterial {
  name?: string;
  alphaMode?: string;
  extensions?: Record<string, unknown>;
  pbrMetallicRoughness?: {
    baseColorTexture?: GltfTextureInfo;
    metallicRoughnessTexture?: GltfTextureInfo;
    baseColorFactor?: number[];
    metallicFactor?: number;
    roughnessFactor?: number;
  };
  normalTexture?: GltfTextureInfo & { scale?: number };
  occlusionTexture?: GltfTextureInfo & { strength?: number };
  emissiveTexture?: GltfTextureInfo;
  emissiveFactor?: number[];
}

type GltfRow = Extract<(typeof MAPS)[MapName], { gltf: object }>;
export type GltfTextureName = GltfRow["gltf"]["texture"];
export const GLTF_TEXTURE_NAMES = [
  ...new Set(MAP_NAMES.flatMap((map) => specOf(map).gltf?.texture ?? [])),
] as GltfTextureName[];

/** The maps that one of a material's textures holds, each with the channel of its first plane. */
export function mapsIn(texture: GltfTextureName): { map: MapName; channel: number }[] {
  return MAP_NAMES.flatMap((map) => {
    const { gltf } = specOf(map);
    return gltf?.texture === texture ? { map, channel: gltf.channel } : [];
  });
}

/** Whether an asset has a map of one of glTF's textures. Its height stands for the normal map. */
export function hasGltfMap({ outputs }: GaborAsset, map: MapName): boolean {
  return hasMap(outputs, map === "normal" ? "height" : map);
}

/** The object that has a texture's field: the material, or its pbrMetallicRoughness, which is made if it is missing. */
export function holderOf(
  material: GltfMaterial,
  name: GltfTextureName,
): Partial<Record<GltfTextureName, GltfTextureInfo>> {
  return name === "baseColorTexture" || name === "metallicRoughnessTexture"
    ? (material.pbrMetallicRoughness ??= {})
    : material;
}

export function textureOf(material: GltfMaterial, name: GltfTextureName): GltfTextureInfo | undefined {
  return holderOf({ ...material }, name)[name];
}

/** The textures that an asset takes the place of. */
export function texturesReplacedBy(asset: GaborAsset): GltfTextureName[] {
  return GLTF_TEXTURE_NAMES.filter((name) => mapsIn(name).some(({ map }) => hasGltfMap(asset, map)));
}

/** A texture's UV set and KHR_texture_transform, as the `transform` of a material's extension. */
export function transformOf(texture?: GltfTextureInfo): GltfTransform {
  return { ...(texture?.texCoord && { texCoord: texture.texCoord }), ...texture?.extensions?.KHR_texture_transform };
}

/** KHR_texture_transform's scale, rotation and offset. Then v is turned over: it runs down glTF's images and up ours. */
export function placementOf(texture?: GltfTextureInfo, own?: GltfTransform): Placement {
  const transform = own ?? texture?.extensions?.KHR_texture_transform ?? {};
  const { offset = [0, 0], rotation = 0, scale = [1, 1], texCoord: set = texture?.texCoord ?? 0 } = transform;
  if (!Number.isInteger(set) || set < 0 || set >= UV_SETS)
    throw new RangeError(`texCoord must be a whole number below ${UV_SETS}, not ${set}`);
  if (![offset?.[0], offset?.[1], rotation, scale?.[0], scale?.[1]].every(Number.isFinite))
    throw new RangeError("a transform has two numbers for its offset, one for its rotation and two for its scale");
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  return { set, u: [cos * scale[0], sin * scale[1], offset[0]], v: [sin * scale[0], -cos * scale[1], 1 - offset[1]] };
}
