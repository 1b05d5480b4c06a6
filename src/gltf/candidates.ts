// Describes a glTF file's materials as `Candidate`s, so that the converter can decide which materials become Gabor
// assets.
import type { GLTF } from "@gltf-transform/core";
import { MAPS } from "../asset/maps.js";
import { type Candidate, COLOR, grey, type ImageHandle, type Slot } from "../conversion/candidate.js";
import { getOrCompute } from "../math/remembered.js";
import {
  GLTF_EXTENSION,
  GLTF_TEXTURE_NAMES,
  type GltfMaterial,
  type GltfTextureInfo,
  mapsIn,
  placementOf,
  textureOf,
} from "./extension.js";
import { type GltfScene, type ReadAccessor, surfacesIn } from "./surfaces.js";

export type GltfFile = GltfScene &
  Pick<GLTF.IGLTF, "animations" | "samplers" | "textures"> & { materials?: GltfMaterial[] };

export interface GltfReader {
  readAccessor: ReadAccessor;
  /** Returns a handle to a glTF image. Its pixels are read as stored, since glTF ignores colour profiles. */
  imageOf(index: number): ImageHandle;
}

const [CLAMP_TO_EDGE, NEAREST] = [33071, 9728];
/** The glTF extensions that give a texture an alternative image source. */
export const IMAGE_EXTENSIONS = ["EXT_texture_webp", "EXT_texture_avif", "KHR_texture_basisu"];

/** Returns the indices of all of a texture's images, with the most widely supported format first. */
export function sourcesOf({ source, extensions = {} }: GLTF.ITexture = {}): number[] {
  const others = IMAGE_EXTENSIONS.map((name) => (extensions[name] as GLTF.ITexture | undefined)?.source);
  return [source, ...others].filter((index) => index !== undefined);
}

/**
 * Finds every texture reference in some glTF JSON, with its field name. A reference is recognized by a field name that
 * ends in "Texture", a convention that glTF extensions follow too.
 */
export function textureInfosIn(json: unknown): [name: string, info: GltfTextureInfo][] {
  if (typeof json !== "object" || json === null) return [];
  return Object.entries(json).flatMap(([name, value]): [string, GltfTextureInfo][] => {
    if (name === "extras" || name === GLTF_EXTENSION) return [];
    return /texture$/i.test(name) && Number.isInteger(value?.index) ? [[name, value]] : textureInfosIn(value);
  });
}

/**
 * Returns a function that gives the reason why a material cannot be converted, whatever its textures show, or undefined
 * if there is no such reason.
 */
export function obstaclesIn({ animations = [], materials = [] }: GltfFile): (material: number) => string | undefined {
  const pointers = animations.flatMap(({ channels }) =>
    channels.map(
      ({ target }) => (target.extensions?.KHR_animation_pointer as { pointer?: string } | undefined)?.pointer ?? "",
    ),
  );
  const replaced = /^\/materials\/(\d+)\/(pbrMetallicRoughness\/\w+|normal|occlusion|emissive)Texture\//;
  const animated = new Set(pointers.map((pointer) => replaced.exec(pointer)?.[1]));
  return (index) => {
    if (materials[index].extensions?.KHR_materials_pbrSpecularGlossiness)
      return "It uses the specular-glossiness model.";
    return animated.has(`${index}`) ? "One of its textures is animated." : undefined;
  };
}

/** Scans the file once, and returns a function that describes the material at an index as a `Candidate`. */
export function candidatesIn(file: GltfFile, { readAccessor, imageOf }: GltfReader): (material: number) => Candidate {
  const [surfacesOf, obstacleOf] = [surfacesIn(file, readAccessor), obstaclesIn(file)];
  const images = new Map<number, ImageHandle>();
  const slotOf = (name: string, info: GltfTextureInfo, maps: Slot["maps"]): Slot => {
    const texture = file.textures?.[info.index];
    const [source] = sourcesOf(texture);
    if (source === undefined) throw new Error(`Its ${name} has no PNG, JPEG, WebP, AVIF or KTX2 image.`);
    const { wrapS, wrapT, magFilter } = file.samplers?.[texture!.sampler ?? -1] ?? {};
    const clamps = [wrapS, wrapT].map((mode) => mode === CLAMP_TO_EDGE);
    return {
      name,
      image: getOrCompute(images, source, () => imageOf(source)),
      placement: placementOf(info),
      maps,
      clamps,
      isPixelated: magFilter === NEAREST,
    };
  };
  const slotsOf = (material: GltfMaterial): Slot[] => [
    ...GLTF_TEXTURE_NAMES.flatMap((name) => {
      const info = textureOf(material, name);
      const isOpaque = (material.alphaMode ?? "OPAQUE") === "OPAQUE";
      const maps = mapsIn(name)
        .filter(({ map }) => map !== "opacity" || !isOpaque)
        .map(({ map, channel }) => [map, MAPS[map].planes.length > 1 ? COLOR : grey(channel)]);
      return info ? slotOf(name, info, Object.fromEntries(maps)) : [];
    }),
    ...textureInfosIn(material.extensions).map(([name, info]) => slotOf(name, info, {})),
  ];
  return (index) => {
    const material = file.materials![index];
    const candidate: Candidate = {
      name: material.name,
      obstacle: material.extensions?.[GLTF_EXTENSION] ? "It already has an asset." : obstacleOf(index),
      slots: [],
      metallic: material.pbrMetallicRoughness?.metallicFactor ?? 1,
      surfaces: (set) => surfacesOf(index, set),
    };
    try {
      return { ...candidate, slots: slotsOf(material) };
    } catch (error) {
      return { ...candidate, obstacle: (error as Error).message };
    }
  };
}
