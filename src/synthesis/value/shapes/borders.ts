// How borders between copies, and between planes of copies, are drawn. The shaders have the same constants.
import type { LayoutPlan } from "../../plan/shapes/shape-plan.js";

/** A copy counts from this share of the point on, and fully from twice as much. */
export const LEAST_SHARE = 0.11;
/** Borders soften by this for each texel of the footprint, or they would shimmer, and up to a limit. */
export const SOFTENING = 0.01;
export const MOST_SOFTNESS = 0.2;
/** From this footprint on, in texels, borders take no notice of pieces, which saves their fetches. They fade from half of it. */
export const PIECES_UNTIL = 16;

export function softnessAt({ softness }: LayoutPlan, footprint: number): number {
  return Math.min(MOST_SOFTNESS, softness + SOFTENING * Math.max(0, footprint - 1));
}

/** What a plane's claim loses for each cell between the point and its piece's centre. */
export const RIM_COST = 3;

/** Pieces reach this many texels further for each cell from their node. Borders lie about half a cell from it. */
export const RIM_TEXELS = 5;

/**
 * Between two pieces the offset to the centre passes through zero, as if a hairline there were the middle of a piece. So
 * under a flow map, where planes overlap all along a road, the offset is also read so many texels further along x and
 * along y, and the longest counts. That costs two fetches, which other fields are spared.
 */
export const PROBE_TEXELS = 4;
