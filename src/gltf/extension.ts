// The JSON format of the EXT_gabor_noise glTF extension.
import { hasMap, MAP_NAMES, type MapName, type MAPS, specOf } from "../asset/maps.js";
import type { GaborAsset } from "../asset/types.js";
import type { Placement } from "../conversion/candidate.js";
import type { NoiseOptions } from "../synthesis/options.js";

/**
 * The extension's name. It is listed in `extensionsUsed` but not in `extensionsRequired`, because viewers without the
 * extension show the material's ordinary textures.
 */
export const GLTF_EXTENSION = "EXT_gabor_noise";

/** The number of UV sets that Babylon supports. */
const UV_SETS = 6;

/** The extension's data at the root of a glTF file. */
export interface GaborRootExtension {
  assets: GaborAsset[];
}

/**
 * The extension's data on a material. The asset replaces baseColorTexture, using that texture's UV set and transform.
 * The asset also replaces every other texture for which the asset has a map: see `texturesReplacedBy`.
 */
export interface GaborMaterialExtension {
  /** Index into the root's `assets`. */
  asset: number;
  options?: Omit<NoiseOptions, "vary"> & { bump?: number };
  /** The asset's UV set and transform. Defaults to those of baseColorTexture. */
  transform?: GltfTransform;
  /**
   * The factors that multiply the asset. Present when the images were removed, and the material's core glTF factors
   * were changed so that viewers without the extension show the asset's mean values.
   */
  factors?: GltfFactors;
}

/**
 * A material's factors. In core glTF, `normalScale` is in normalTexture and `occlusionStrength` in occlusionTexture.
 */
export interface GltfFactors {
  baseColorFactor?: number[];
  metallicFactor?: number;
  roughnessFactor?: number;
  emissiveFactor?: number[];
  normalScale?: number;
  occlusionStrength?: number;
}

/** A UV transform, with the fields of KHR_texture_transform. */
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

/** Lists the maps packed in one of a material's glTF textures, each with the index of its first colour channel. */
export function mapsIn(texture: GltfTextureName): { map: MapName; channel: number }[] {
  return MAP_NAMES.flatMap((map) => {
    const { gltf } = specOf(map);
    return gltf?.texture === texture ? { map, channel: gltf.channel } : [];
  });
}

/** Whether an asset can supply the given map of a glTF material. The normal map is derived from the asset's height. */
export function hasGltfMap({ outputs }: GaborAsset, map: MapName): boolean {
  return hasMap(outputs, map === "normal" ? "height" : map);
}

/**
 * Returns the object that holds the named texture field: the material itself or the material's pbrMetallicRoughness. A
 * missing pbrMetallicRoughness is created.
 */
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

/** Lists the glTF textures that an asset replaces. */
export function texturesReplacedBy(asset: GaborAsset): GltfTextureName[] {
  return GLTF_TEXTURE_NAMES.filter((name) => mapsIn(name).some(({ map }) => hasGltfMap(asset, map)));
}

/** Converts a texture's UV set and KHR_texture_transform to the `transform` field of the material's Gabor extension. */
export function transformOf(texture?: GltfTextureInfo): GltfTransform {
  return { ...(texture?.texCoord && { texCoord: texture.texCoord }), ...texture?.extensions?.KHR_texture_transform };
}

/**
 * Converts a texture's KHR_texture_transform, or `own` if given, to an affine UV mapping. Also flips v, which runs down
 * the image in glTF and up the image in this library.
 */
export function placementOf(texture?: GltfTextureInfo, own?: GltfTransform): Placement {
  const transform = own ?? texture?.extensions?.KHR_texture_transform ?? {};
  const { offset = [0, 0], rotation = 0, scale = [1, 1], texCoord: set = texture?.texCoord ?? 0 } = transform;
  if (!Number.isInteger(set) || set < 0 || set >= UV_SETS)
    throw new RangeError(`texCoord must be a whole number below ${UV_SETS}, not ${set}`);
  if (![offset?.[0], offset?.[1], rotation, scale?.[0], scale?.[1]].every(Number.isFinite))
    throw new RangeError("a transform needs two numbers for its offset, one for its rotation and two for its scale");
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  return { set, u: [cos * scale[0], sin * scale[1], offset[0]], v: [sin * scale[0], -cos * scale[1], 1 - offset[1]] };
}
