import type { Layout, Structure } from "../types.js";

/** The ways to lay out copies of a tile, from the most random to the least likely to cut lines or stones. */
export const LAYOUTS: readonly Layout[] = ["free", "rows", "repeat"];

/** The most courses (rows of stones) in a tile, and the most joints between stones that are stored per course. */
export const [MAX_COURSES, MAX_JOINTS] = [32, 64];
/**
 * A copy of a course (a row of stones) may start at any of the first `STARTS` joints listed for that course. Two random
 * bits choose the joint.
 */
export const STARTS = 4;

/**
 * Returns whether a tile simply repeats, without random shifts along either axis. `periods` counts the periods of the
 * tile's pattern along each axis.
 */
export function repeats(periods: readonly number[]): boolean {
  return periods.every((count) => count === 1);
}

export function layoutOf({ courses, periods = [0, 0] }: Pick<Structure, "courses" | "periods">): Layout {
  if (courses && repeats(periods)) return "repeat";
  return courses || periods.some(Boolean) ? "rows" : "free";
}

/** Returns the tile whose layout is drawn: in a morph of two tiles, the tile with more of the variance. */
export function dominantTileOf(structure: Structure): Structure {
  const { share = 1, other } = structure;
  return other && (other.share ?? 1) / (share + (other.share ?? 1) || 1) >= 0.5 ? other : structure;
}

/** The sentinel for a joint position in a course (a row of stones) without joints. It exceeds the side of any tile. */
export const NO_JOINT = 4095;
