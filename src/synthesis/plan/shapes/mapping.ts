import { type Matrix, product } from "../../../math/matrix.js";
import type { Coursing } from "./courses.js";
import type { ShapePlan } from "./shape-plan.js";

/** Far positions reach the shaders as a count of so many tiles, into which every lattice fits, and a small float. */
export const TILES_PER_ANCHOR = 2;

/** From some units to tiles, given the way from them to pixels of the photo. */
export function toTiles({ span: [width, height], rotation }: ShapePlan, toPixels: Matrix): Matrix {
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  return product([cos / width, -sin / width, sin / height, cos / height], toPixels);
}

/** Where courses close on themselves. The twin of `GaborClosure` in the shaders. */
export interface Closure {
  /** In tiles, along the courses and across them, or 0 where they go on. */
  lengths: number[];
  /** How many courses lie in one period across. */
  courses: number;
}

export const OPEN: Closure = { lengths: [0, 0], courses: 0 };

/** A side that leans by less than this runs along an axis of the tile. */
const LEAN = 1e-4;

/**
 * For a pattern that closes after `period` along each axis of the matrix's input: the nearest matrix with which those
 * periods cross whole rows, so that the rows go on over the seams. If they hold too few rows for that, it stays as it is.
 */
export function onWholeRows(
  plan: ShapePlan,
  matrix: Matrix,
  period: readonly number[],
): { matrix: Matrix; closure: Closure } {
  const { shifts, isRegular, warps } = plan;
  const coursing = warps ? undefined : plan.coursing;
  // Each column is one period, in tiles.
  const sides = matrix.map((part, i) => (Math.abs(part) > LEAN * Math.abs(matrix[i ^ 2]) ? part * period[i & 1] : 0));
  const isAligned = !(sides[0] && sides[2]) && !(sides[1] && sides[3]);
  const lengths = sides.map((side, i) => {
    if (!side || !isRegular[i >> 1]) return Math.abs(side);
    if (!coursing || !isAligned) return Math.round(Math.abs(side) * shifts[i >> 1]) / shifts[i >> 1];
    if (i >> 1 !== Number(coursing.isUpright)) return nearestCourseEnd(coursing, Math.abs(side)).length;
    return Math.max(1, Math.round(Math.abs(side) * coursing.shifts)) / coursing.shifts;
  });
  const [a, b, c, d] = matrix.map((part, i) => (period[i & 1] ? (Math.sign(part) * lengths[i]) / period[i & 1] : part));
  const change = (a * d - b * c) / (matrix[0] * matrix[3] - matrix[1] * matrix[2]);
  if (!(change > 0.25 && change < 4)) return { matrix, closure: OPEN };
  if (!coursing) return { matrix: [a, b, c, d], closure: OPEN };
  // Courses at a slant close with each whole tile.
  const [x, y] = [0, 2].map((row) => (isAligned ? lengths[row] + lengths[row + 1] : 1));
  const [along, across] = coursing.isUpright ? [y, x] : [x, y];
  const closure = { lengths: [along, across], courses: nearestCourseEnd(coursing, across).courses };
  return { matrix: [a, b, c, d], closure };
}

/** Counted from the top of the tile, in tiles. Most bonds recur after two courses, so those stay in pairs. */
function nearestCourseEnd({ list }: Coursing, length: number): { length: number; courses: number } {
  const step = list.length % 2 ? 1 : 2;
  const tiles = Math.floor(length);
  const ends = Array.from({ length: list.length / step + 1 }, (_, i) => ({
    length: tiles + (list[step * i - 1]?.bottom ?? 0),
    courses: tiles * list.length + step * i,
  }));
  const miss = (end: { length: number }): number => Math.abs(Math.log(end.length / length));
  return ends.filter(({ courses }) => courses > 0).reduce((best, end) => (miss(end) < miss(best) ? end : best));
}
