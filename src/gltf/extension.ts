// The glTF extension, and the rule for converting a material, shared by `gabor gltf` and the Babylon loader.
import { fullScale, type GaborImage } from "../asset/image.js";
import { hasMap, type MapName, MAPS } from "../asset/maps.js";
import type { GaborAsset } from "../asset/types.js";
import type { NoiseOptions } from "../synthesis/options.js";

/** Listed in `extensionsUsed` only: other viewers show the textures. */
export const GLTF_EXTENSION = "EXT_gabor_noise";

/** On the root of the file. */
export interface GaborRootExtension {
  assets: GaborAsset[];
}

/**
 * On a material. The asset replaces baseColorTexture, on its UV set and transform. It also replaces each other
 * texture for which it has a map: see `GLTF_TEXTURES`.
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
  emissiveTexture?: GltfTextureInfo;
  emissiveFactor?: number[];
}

/** For each of a material's textures: the map in its red, green and blue. A colour or a normal map takes all three. */
export const GLTF_TEXTURES = {
  baseColorTexture: ["albedo"],
  normalTexture: ["normal"],
  metallicRoughnessTexture: [undefined, "roughness", "metalness"],
  occlusionTexture: ["occlusion"],
  emissiveTexture: ["emission"],
} as const satisfies Record<string, readonly (MapName | undefined)[]>;

export type GltfTextureName = keyof typeof GLTF_TEXTURES;
export const GLTF_TEXTURE_NAMES = Object.keys(GLTF_TEXTURES) as GltfTextureName[];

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

/** The textures that an asset takes the place of. Its height stands for the normal map. */
export function texturesReplacedBy({ outputs }: GaborAsset): GltfTextureName[] {
  return GLTF_TEXTURE_NAMES.filter((name) =>
    GLTF_TEXTURES[name].some((map) => map && hasMap(outputs, map === "normal" ? "height" : map)),
  );
}

export type GltfMaps = { albedo: GaborImage } & Partial<Record<MapName, GaborImage>>;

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

/** Fits those of a material's textures that lie on the surface as its base colour does. The others stay. */
export async function convertGltfMaterial(material: GltfMaterial, converter: GltfConverter): Promise<GltfConversion> {
  const { baseColorTexture: base, metallicFactor = 1 } = material.pbrMetallicRoughness ?? {};
  if (!base) return { reason: "It has no base colour texture." };
  if (material.extensions?.KHR_materials_pbrSpecularGlossiness)
    return { reason: "Its specular-glossiness textures take the place of its base colour texture." };
  const read = (texture?: GltfTextureInfo): Promise<GaborImage> | undefined =>
    texture && placement(texture) === placement(base) ? converter.readPixels(texture) : undefined;

  const albedo = await converter.readPixels(base);
  const blends = (material.alphaMode ?? "OPAQUE") !== "OPAQUE";
  if (blends && meanOf(albedo, 3) < 1) return { reason: "It uses the transparency of its base colour texture." };
  const maps = {} as GltfMaps;
  for (const name of GLTF_TEXTURE_NAMES) {
    const image = name === "baseColorTexture" ? albedo : await read(textureOf(material, name));
    GLTF_TEXTURES[name].forEach((map, channel) => {
      // Without a map of it, metalness is left at `metallicFactor`. That is right if the factor is 0, or the map is full.
      if (!image || !map || (map === "metalness" && metallicFactor * (1 - meanOf(image, channel)) <= TOLERANCE)) return;
      maps[map] = pick(image, MAPS[map].planes.length > 1 ? [0, 1, 2] : [channel, channel, channel]);
    });
  }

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
