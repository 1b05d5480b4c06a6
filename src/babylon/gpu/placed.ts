// Types that describe where a layer's plan is stored in the GPU textures.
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
 * Where a slice is stored: its index in a texture array, the offset to add to its mipmap level there, and whether that
 * array is the one for large tiles.
 */
export interface StoredSlice {
  slice: number;
  levelShift: number;
  isLarge: boolean;
}

/** Where a layer of shapes is stored: its slices, and the tile size in whose texels footprints are measured. */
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
