// Lattice traversal and filtering, shared by Gabor kernels and rings. The CPU version of shaders/grid.glsl.
import { STRIDE_X, STRIDE_Y, STRIDE_Z } from "../../plan/strides.js";

/**
 * A lattice of kernels at one level of detail, and the current point's position in that lattice. The position and the
 * kernels' radius are in lattice cells.
 */
export class Lattice {
  x = 0;
  y = 0;
  z = 0;
  radius = 0;
  seed = 0;
  weight = 1;
}

/**
 * The effect of Gaussian filtering on a kernel, which gives another kernel, wider and of lower frequency. The `shrink`
 * fields are the symmetric matrix that is applied to the kernel's offsets and frequencies.
 */
export class Filter {
  shrinkXX = 1;
  shrinkXY = 0;
  shrinkYY = 1;
  /** The factor by which filtering has grown the kernel's variance, along the axis of least growth. */
  narrowest = 1;

  /**
   * Computes the filter for the covariance `blur`, and returns the factor by which the filter scales the kernel's peak.
   * `(a, b)` and `(c, d)`, times the square root of `gain`, are the kernel's axes per pixel.
   */
  widen(a: number, b: number, c: number, d: number, gain: number, blur: ArrayLike<number>): number {
    const xx = 1 + gain * (a * a * blur[0] + 2 * a * b * blur[1] + b * b * blur[2]);
    const xy = gain * (a * c * blur[0] + (a * d + b * c) * blur[1] + b * d * blur[2]);
    const yy = 1 + gain * (c * c * blur[0] + 2 * c * d * blur[1] + d * d * blur[2]);
    const determinant = xx * yy - xy * xy;
    this.shrinkXX = yy / determinant;
    this.shrinkXY = -xy / determinant;
    this.shrinkYY = xx / determinant;
    this.narrowest = (xx + yy) / 2 - Math.sqrt(((xx - yy) / 2) ** 2 + xy * xy);
    return 1 / Math.sqrt(determinant);
  }
}

/** The offset from the current lattice node to the point, in kernel radii. `visitLattice` sets it. */
export const nodeOffset = /* @__PURE__ */ new Float64Array(3);

/**
 * Calls `visit` for each node whose kernel covers the point, with the node's hash input, after setting `nodeOffset`.
 */
export function visitLattice(
  { x, y, z, radius, seed }: Lattice,
  isVolume: boolean,
  visit: (node: number) => void,
): void {
  const depth = isVolume ? radius : 0;
  for (let k = Math.ceil(z - depth); k <= z + depth; k++) {
    nodeOffset[2] = (z - k) / radius;
    const room = Math.max(0, 1 - nodeOffset[2] * nodeOffset[2]);
    const span = radius * Math.sqrt(room);
    for (let j = Math.ceil(y - span); j < y + span; j++) {
      nodeOffset[1] = (y - j) / radius;
      const chord = radius * Math.sqrt(Math.max(0, room - nodeOffset[1] * nodeOffset[1]));
      const row = (seed + Math.imul(k, STRIDE_Z) + Math.imul(j, STRIDE_Y)) | 0;
      for (let i = Math.ceil(x - chord); i < x + chord; i++) {
        nodeOffset[0] = (x - i) / radius;
        visit((row + Math.imul(i, STRIDE_X)) | 0);
      }
    }
  }
}
