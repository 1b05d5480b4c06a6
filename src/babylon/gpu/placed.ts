// Where the plan of a layer lies in the textures.
import type { Plan } from "../../synthesis/plan/plan.js";
import type { ShapePlan } from "../../synthesis/plan/shapes/shape-plan.js";

/** A layer of noise: its first row in the table, and its first slice in the tiles, or −1. */
export interface PlacedNoise {
  kind: "noise";
  plan: Plan;
  row: number;
  tileSlice: number;
}

/** A slice's index in its array, what is added to its mipmap levels there, and whether that is the array of large tiles. */
export interface StoredSlice {
  slice: number;
  levelShift: number;
  isLarge: boolean;
}

/** A layer of shapes: where its slices lie, and the size in whose texels its footprints count. */
export interface PlacedShapes {
  kind: "shapes";
  plan: ShapePlan;
  slices: StoredSlice[];
  pieces: StoredSlice;
  size: number[];
  /** The column and the row of the table at which any courses start. */
  firstCourse: number[];
}

export type PlacedLayer = PlacedNoise | PlacedShapes;
