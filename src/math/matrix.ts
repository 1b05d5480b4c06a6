/** A 2×2 matrix in row-major order. */
export type Matrix = readonly [number, number, number, number];

export function product([a, b, c, d]: Matrix, [e, f, g, h]: Matrix): Matrix {
  return [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h];
}
