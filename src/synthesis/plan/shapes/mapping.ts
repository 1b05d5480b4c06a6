import type { ShapePlan } from "./shape-plan.js";

/** A 2×2 matrix, by rows. */
export type Matrix = readonly [number, number, number, number];

/** Far positions reach the shaders as a count of so many tiles, into which every lattice fits, and a small float. */
export const TILES_PER_ANCHOR = 2;

export function product([a, b, c, d]: Matrix, [e, f, g, h]: Matrix): Matrix {
  return [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h];
}

/** From some units to tiles, given the way from them to pixels of the photo. */
export function toTiles({ span: [width, height], rotation }: ShapePlan, toPixels: Matrix): Matrix {
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  return product([cos / width, -sin / width, sin / height, cos / height], toPixels);
}

/**
 * For a seamless texture, whose sides are the matrix's columns: the nearest ones that cross whole rows of a regular
 * pattern, so that the rows go on over its edges. If it shows too few rows for that, they stay as they are.
 */
export function onWholeRows({ shifts, isRegular }: ShapePlan, sides: Matrix): Matrix {
  const [a, b, c, d] = sides.map((part, i) =>
    isRegular[i >> 1] ? (Math.sign(part) * Math.round(Math.abs(part) * shifts[i >> 1])) / shifts[i >> 1] : part,
  );
  const change = (a * d - b * c) / (sides[0] * sides[3] - sides[1] * sides[2]);
  return change > 0.25 && change < 4 ? [a, b, c, d] : sides;
}
