import type { Layout, Structure } from "../types.js";

/** From the freest to the safest. */
export const LAYOUTS: readonly Layout[] = ["free", "rows", "repeat"];

/** The most courses in a tile, and the most joints of one course at which its copy may change. */
export const [MOST_COURSES, MOST_JOINTS] = [32, 64];
/** A run of a course starts at one of its first so many joints, which two random bits pick. */
export const STARTS = 4;

/** Whether a tile with these periods is shifted along neither axis. */
export function repeats(periods: readonly number[]): boolean {
  return periods.every((count) => count === 1);
}

export function layoutOf({ courses, periods = [0, 0] }: Pick<Structure, "courses" | "periods">): Layout {
  if (courses && repeats(periods)) return "repeat";
  return courses || periods.some(Boolean) ? "rows" : "free";
}

/** Of the two tiles of a morph, the one whose layout is drawn. */
export function leadingOf(structure: Structure): Structure {
  const { share = 1, other } = structure;
  return other && (other.share ?? 1) / (share + (other.share ?? 1) || 1) >= 0.5 ? other : structure;
}

/** Stands for each joint of a course that has none. No tile is this many texels long. */
export const NO_JOINT = 4095;
