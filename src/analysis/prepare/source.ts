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
 * The maps of one material: `albedo`, and any of `normal`, `roughness`, `height`, `occlusion`, `metalness`, `emission` and `opacity`.
 * They show the same surface, but may differ in size. Grey maps are read from green. A normal map is in tangent space, in
 * either convention.
 */
export interface MaterialImages extends Partial<Record<MapName, GaborImage>> {
  albedo: GaborImage;
}

/** What there is to fit. Places count in pixels of the albedo. */
export interface Source {
  maps: MaterialImages;
  /** What the asset's `size` will be. */
  size: [number, number];
  /** The part of the maps that is fitted. */
  area: Crop;
  /** For each pixel of the albedo: 1 if it is used, and 0 if it is left out. Absent if all of the area is used. */
  mask?: Uint8Array;
  /** Along x and along y: whether the area goes on at its opposite edge. Absent if it does along neither. */
  wraps?: boolean[];
  /** What the colour at a place is multiplied by, to even out the light. Absent if the light is even. */
  gainAt?: (x: number, y: number) => number;
  /** In an overview: how many of the photo's pixels one of the albedo's is wide. */
  pixel?: number;
}

/** All of a photo that is too large to hold, at a lower resolution. Its noise is fitted to a part at the full one. */
export interface Overview {
  maps: MaterialImages;
  /** The photo's own width and height. */
  size: [number, number];
}
