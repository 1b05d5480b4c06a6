// The description of a textured material. From this description the converter decides whether to replace the material's
// textures with an asset. The description has the same form for a glTF file and for a Babylon scene.
import type { GaborImage } from "../asset/image.js";
import type { MapName } from "../asset/maps.js";

/** How a texture is mapped onto a mesh: its UV set and UV transform. */
export interface Placement {
  /** The zero-based index of the UV set. */
  set: number;
  /**
   * The rows of the affine UV transform: each row holds the weight of the mesh's u, the weight of the mesh's v, and an
   * offset. The image's top is at v = 1.
   */
  u: [number, number, number];
  v: [number, number, number];
}

/** The geometry of one mesh or primitive that uses the material. */
export interface Surface {
  positions: ArrayLike<number>;
  /** The coordinates of the requested UV set, before any texture transform. */
  uvs: ArrayLike<number>;
  /** The vertex indices, three per triangle. */
  indices: ArrayLike<number>;
  /** The 4 × 4 world matrix of each instance of the geometry, with the translation at indices 12, 13 and 14. */
  worlds: ArrayLike<number>[];
}

export interface ImageHandle {
  /** A cache key, equal for all handles that read the same pixels. */
  key: string;
  read(): Promise<GaborImage>;
  /** Returns the size of the image's file in bytes. Absent if the image has no file. */
  countBytes?(): Promise<number>;
}

/** How to extract one map, such as roughness, from an image's channels. */
export interface Reading {
  /** The indices of the image's channels that become the map's red, green and blue. */
  channels: readonly number[];
  /** A factor applied to the extracted values. Default 1. */
  gain?: number;
  /** Whether to invert red, and whether to invert green, to convert a normal map to OpenGL's convention. */
  inverts?: readonly boolean[];
}

/** One of a material's textures. */
export interface Slot {
  /** The name of the material property that holds the texture, such as `normalTexture`. */
  name: string;
  image: ImageHandle;
  placement: Placement;
  /** The maps that the texture holds. Empty if an asset cannot replace the texture. */
  maps: Partial<Record<MapName, Reading>>;
  /** Whether the texture's sampler clamps, along u and along v. */
  clamps?: readonly boolean[];
  /** Whether the texture is magnified with nearest-neighbour filtering. */
  isPixelated?: boolean;
}

export interface Candidate {
  name?: string;
  /** If set, the reason why the material cannot be converted, whatever its images show. */
  obstacle?: string;
  slots: Slot[];
  /** The material's metallic factor, which multiplies its metalness map. */
  metallic: number;
  /** Returns the geometry of the material's meshes that have this UV set. */
  surfaces(set: number): Promise<Surface[]>;
}

export const COLOR: Reading = { channels: [0, 1, 2] };

export function grey(channel: number, gain?: number): Reading {
  return { channels: [channel, channel, channel], gain };
}
