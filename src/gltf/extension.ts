// The glTF extension, and the rule for converting a material, shared by `gabor gltf` and the Babylon loader.
import { fullScale, type GaborImage } from "../asset/image.js";
import type { GaborAsset } from "../asset/types.js";
import type { NoiseOptions } from "../synthesis/options.js";

/** Listed in `extensionsUsed` only: other viewers show the textures. */
export const GLTF_EXTENSION = "EXT_gabor_noise";

/** On the root of the file. */
export interface GaborRootExtension {
  assets: GaborAsset[];
}

/**
 * On a material. The asset replaces baseColorTexture, on its UV set and transform. It also replaces normalTexture,
 * the roughness of metallicRoughnessTexture and occlusionTexture if it has the outputs height, roughness and occlusion.
 */
export interface GaborMaterialExtension {
  /** Index into the root's `assets`. */
  asset: number;
  options?: Omit<NoiseOptions, "vary"> & { bump?: number };
  /** Where the asset lies, if not where baseColorTexture does. */
  transform?: GltfTransform;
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

/** The part of a glTF material's JSON that the rule reads. */
export interface GltfMaterial {
  name?: string;
  alphaMode?: string;
  extensions?: Record<string, unknown>;
  pbrMetallicRoughness?: {
    baseColorTexture?: GltfTextureInfo;
    metallicRoughnessTexture?: GltfTextureInfo;
    metallicFactor?: number;
  };
  normalTexture?: GltfTextureInfo;
  occlusionTexture?: GltfTextureInfo;
}

export interface GltfMaps {
  albedo: GaborImage;
  normal?: GaborImage;
  roughness?: GaborImage;
  occlusion?: GaborImage;
}

/** Either an asset, or why the material keeps its textures. */
export type GltfConversion = { asset: GaborAsset; reason?: undefined } | { asset?: undefined; reason: string };

export interface GltfConverter {
  /** The pixels of a texture as they are stored: glTF ignores colour profiles. */
  readPixels(texture: GltfTextureInfo): Promise<GaborImage>;
  /** Fits the maps. glTF's normal maps follow the OpenGL convention. */
  fit(maps: GltfMaps): Promise<GaborAsset>;
  /** The worst verdict that is still converted. Default `"fair"`. */
  accept?: "good" | "fair" | "poor";
}

const VERDICTS = ["poor", "fair", "good"];
/** How far from full a channel may be on average and still count as full: JPEG leaves that much. */
const TOLERANCE = 0.02;

/**
 * Fits the textures of a material that noise can replace without loss. Dropping metallicRoughnessTexture leaves
 * metalness at `metallicFactor`, so roughness is fitted only if that factor is 0 or the texture's metalness is 1.
 */
export async function convertGltfMaterial(material: GltfMaterial, converter: GltfConverter): Promise<GltfConversion> {
  const { baseColorTexture: base, metallicRoughnessTexture, metallicFactor = 1 } = material.pbrMetallicRoughness ?? {};
  if (!base) return { reason: "It has no base colour texture." };
  if (material.extensions?.KHR_materials_pbrSpecularGlossiness)
    return { reason: "Its specular-glossiness textures take the place of its base colour texture." };
  const read = (texture?: GltfTextureInfo): Promise<GaborImage> | undefined =>
    texture && placement(texture) === placement(base) ? converter.readPixels(texture) : undefined;

  const albedo = await converter.readPixels(base);
  const blends = (material.alphaMode ?? "OPAQUE") !== "OPAQUE";
  if (blends && meanOf(albedo, 3) < 1) return { reason: "It uses the transparency of its base colour texture." };
  const maps: GltfMaps = { albedo: pick(albedo, [0, 1, 2]) };
  const normal = await read(material.normalTexture);
  if (normal) maps.normal = pick(normal, [0, 1, 2]);
  const packed = await read(metallicRoughnessTexture);
  if (packed && metallicFactor * (1 - meanOf(packed, 2)) <= TOLERANCE) maps.roughness = pick(packed, [1, 1, 1]);
  const occlusion = await read(material.occlusionTexture);
  if (occlusion) maps.occlusion = pick(occlusion, [0, 0, 0]);

  const asset = await converter.fit(maps);
  const { verdict = "good", reason = "" } = asset.suitability ?? {};
  return VERDICTS.indexOf(verdict) >= VERDICTS.indexOf(converter.accept ?? "fair") ? { asset } : { reason };
}

/** Equal for two textures that lie on the surface in the same way. */
function placement({ texCoord: ownSet = 0, extensions }: GltfTextureInfo): string {
  const { offset = [0, 0], rotation = 0, scale = [1, 1], texCoord = ownSet } = extensions?.KHR_texture_transform ?? {};
  return [texCoord, offset, rotation, scale].join();
}

function meanOf(image: GaborImage, channel: number): number {
  let total = 0;
  for (let i = channel; i < image.data.length; i += 4) total += image.data[i];
  return total / (image.width * image.height * fullScale(image));
}

/** An opaque image whose red, green and blue are the given channels. */
function pick(image: GaborImage, channels: number[]): GaborImage {
  const [from, opaque] = [image.data, fullScale(image)];
  const data = opaque > 255 ? new Uint16Array(from.length) : new Uint8Array(from.length);
  for (let i = 0; i < data.length; i += 4) {
    for (let c = 0; c < 3; c++) data[i + c] = from[i + channels[c]];
    data[i + 3] = opaque;
  }
  return { width: image.width, height: image.height, data };
}
