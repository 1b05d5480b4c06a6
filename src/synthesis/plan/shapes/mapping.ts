import { type Matrix, product } from "../../../math/matrix.js";
import type { Coursing } from "./courses.js";
import type { ShapePlan } from "./shape-plan.js";

/**
 * The size of an anchor, in tiles. To keep precision, distant positions reach the shaders as an integer count of
 * anchors plus a small float. Every lattice fits a whole number of times into an anchor.
 */
export const TILES_PER_ANCHOR = 2;

/** Returns the matrix from some unit to tiles, given the matrix `toPixels` from that unit to pixels of the photo. */
export function toTiles({ span: [width, height], rotation }: ShapePlan, toPixels: Matrix): Matrix {
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  return product([cos / width, -sin / width, sin / height, cos / height], toPixels);
}

/**
 * The periods after which a wrapping pattern's courses (rows of stones or planks) repeat. Matches `GaborClosure` in the
 * shaders.
 */
export interface Closure {
  /** The periods in tiles, along the courses and across them. 0 means that the pattern does not wrap on that axis. */
  lengths: number[];
  /** The number of rows of stones that one wrap period spans. */
  courses: number;
}

export const OPEN: Closure = { lengths: [0, 0], courses: 0 };

/** A period's vector counts as parallel to a tile axis if the ratio of its two components is below this tolerance. */
const ALIGNMENT_TOLERANCE = 1e-4;

/**
 * Adjusts `matrix` for a pattern that wraps after `period` along each input axis, so that each period spans a whole
 * number of rows and the rows continue across the seams. If a period holds too few rows, the matrix is returned
 * unchanged.
 */
export function snapToWholeRows(
  plan: ShapePlan,
  matrix: Matrix,
  period: readonly number[],
): { matrix: Matrix; closure: Closure } {
  const { shifts, isRegular, warps } = plan;
  const coursing = warps ? undefined : plan.coursing;
  // Each column of `sides` is the vector of one period, in tiles.
  const sides = matrix.map((part, i) =>
    Math.abs(part) > ALIGNMENT_TOLERANCE * Math.abs(matrix[i ^ 2]) ? part * period[i & 1] : 0,
  );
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
  // Rows of stones that are not aligned with the wrap axes repeat after each whole tile.
  const [x, y] = [0, 2].map((row) => (isAligned ? lengths[row] + lengths[row + 1] : 1));
  const [along, across] = coursing.isUpright ? [y, x] : [x, y];
  const closure = { lengths: [along, across], courses: nearestCourseEnd(coursing, across).courses };
  return { matrix: [a, b, c, d], closure };
}

/**
 * Returns the boundary between courses (rows of stones) that is nearest to `length`, measured in tiles from the tile's
 * top, and the number of courses before that boundary. Most brick bonds repeat every two courses, so courses stay in
 * pairs if the tile has an even number.
 */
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
