// Types that describe where a layer's tables and tiles are stored in the GPU textures.
import type { Plan } from "../../synthesis/plan/plan.js";
import type { ShapePlan } from "../../synthesis/plan/shapes/shape-plan.js";

/** Where a noise layer is stored: its first row in the table texture, and its first slice in the tile array (or −1). */
export interface PlacedNoise {
  kind: "noise";
  plan: Plan;
  row: number;
  tileSlice: number;
}

/**
 * Where one image of a tile is stored: its slice index in a texture array, the offset to add to the mipmap level when
 * sampling the slice, and whether the array is the separate texture array for large tiles.
 */
export interface StoredSlice {
  slice: number;
  levelShift: number;
  isLarge: boolean;
}

/**
 * Where the tile of a shape layer is stored in the texture arrays. `size` is the size of the material's largest tile,
 * in whose texels the shader measures pixel footprints.
 */
export interface PlacedShapes {
  kind: "shapes";
  plan: ShapePlan;
  slices: StoredSlice[];
  pieces: StoredSlice;
  size: number[];
  /** The column and row of the table texture at which the layer's courses (rows of bricks or planks) start. */
  firstCourse: number[];
}

export type PlacedLayer = PlacedNoise | PlacedShapes;
