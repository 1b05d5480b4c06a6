// A textured material as the decision sees it, whether it comes from a glTF file or from a Babylon scene.
import type { GaborImage } from "../asset/image.js";
import type { MapName } from "../asset/maps.js";

/** Where a texture lies on a mesh. */
export interface Placement {
  /** The UV set, from 0. */
  set: number;
  /** The texture's u and v, each as weights of the set's u, its v, and 1. The top of the image is at v = 1. */
  u: [number, number, number];
  v: [number, number, number];
}

/** Some triangles of a material. */
export interface Surface {
  positions: ArrayLike<number>;
  /** Of the UV set that was asked for, before any transform. */
  uvs: ArrayLike<number>;
  /** Three for each triangle. */
  indices: ArrayLike<number>;
  /** A 4 × 4 matrix for each place in the world where the triangles are drawn, with the translation at 12, 13 and 14. */
  worlds: ArrayLike<number>[];
}

export interface ImageHandle {
  /** Equal for handles that read the same pixels. */
  key: string;
  read(): Promise<GaborImage>;
  /** The size of the image's file, if the image has one. */
  countBytes?(): Promise<number>;
}

/** How a map is taken from an image. */
export interface Reading {
  /** The image's channels that become red, green and blue. */
  channels: readonly number[];
  /** Multiplies the values. */
  gain?: number;
  /** For a normal map that is not in OpenGL's convention: whether red, and whether green, points the other way. */
  inverts?: readonly boolean[];
}

/** One of a material's textures. */
export interface Slot {
  /** The property that holds the texture, such as `normalTexture`. */
  name: string;
  image: ImageHandle;
  placement: Placement;
  /** The maps that the texture holds. It has none if an asset cannot stand for it. */
  maps: Partial<Record<MapName, Reading>>;
  /** Whether its sampler clamps, along u and along v. */
  clamps?: readonly boolean[];
  /** Whether it is magnified without filtering. */
  isPixelated?: boolean;
}

export interface Candidate {
  name?: string;
  /** Why the material needs its textures whatever they show, if it does. */
  obstacle?: string;
  slots: Slot[];
  /** What multiplies the metalness map. */
  metallic: number;
  /** Those that have this UV set. */
  surfaces(set: number): Promise<Surface[]>;
}

export const COLOR: Reading = { channels: [0, 1, 2] };

export function grey(channel: number, gain?: number): Reading {
  return { channels: [channel, channel, channel], gain };
}
