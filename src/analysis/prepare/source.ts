import type { GaborImage } from "../../asset/image.js";
import type { MapName } from "../../asset/maps.js";

/** A rectangle in pixels, from the top left corner. */
export interface Crop {
  x: number;
  y: number;
  width: number;
  height: number;
}

/**
 * The maps of one material: `albedo`, and any of `normal`, `roughness`, `height`, `occlusion`, `metalness`, `emission`
 * and `opacity`. They show the same surface, but may differ in size. Grey maps are read from green. A normal map is in
 * tangent space, in the OpenGL or the DirectX convention.
 */
export interface MaterialImages extends Partial<Record<MapName, GaborImage>> {
  albedo: GaborImage;
}

/** The input of a fit: a material's maps and the part of them to use. Positions are in pixels of the albedo. */
export interface Source {
  maps: MaterialImages;
  /** The width and height to store as the asset's `size`. */
  size: [number, number];
  /** The part of the maps that is fitted. */
  area: Crop;
  /** For each pixel of the albedo: 1 if it is used, and 0 if it is left out. Absent if all of the area is used. */
  mask?: Uint8Array;
  /** Whether the area tiles seamlessly along x and along y. Absent means along neither. */
  wraps?: boolean[];
  /** Returns the colour multiplier that evens out the lighting at a position. Absent if the lighting is even. */
  gainAt?: (x: number, y: number) => number;
  /** For a downsampled overview: the width of one of its pixels, in pixels of the original photo. */
  pixel?: number;
}

/**
 * A downsampled copy of a photo too large to hold in memory. The noise is fitted not to this copy but to a
 * full-resolution crop of the photo.
 */
export interface Overview {
  maps: MaterialImages;
  /** The width and height of the original photo, in pixels. */
  size: [number, number];
}
