// How borders between copies, and between planes of copies, are drawn. The shaders have the same constants.
import type { ShapePlan } from "../../plan/shapes/shape-plan.js";

/** A copy counts from this share of the point on, and fully from twice as much. */
export const LEAST_SHARE = 0.11;
/** Borders soften by this for each texel of the footprint, or they would shimmer, and up to a limit. */
export const SOFTENING = 0.01;
export const MOST_SOFTNESS = 0.2;
/** From this footprint on, in texels, borders take no notice of pieces, which saves their fetches. They fade from half of it. */
export const PIECES_UNTIL = 16;

export function softnessAt({ softness }: ShapePlan, footprint: number): number {
  return Math.min(MOST_SOFTNESS, softness + SOFTENING * Math.max(0, footprint - 1));
}

/**
 * Where scale or rotation vary, a plane counts only where its share exceeds this much of the largest. Rows cannot go on
 * from one plane to the next, so a regular pattern keeps to one for longer.
 */
export const [SHAPE_THRESHOLD, ROW_THRESHOLD] = [0.3, 0.9];

/** What a plane's claim loses for each cell between the point and its piece's centre. */
export const RIM_COST = 3;

/** Pieces reach this many texels further for each cell from their node. Borders lie about half a cell from it. */
export const RIM_TEXELS = 5;
