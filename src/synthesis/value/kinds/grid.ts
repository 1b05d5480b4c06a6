// What Gabor kernels and rings share. The twins of shaders/grid.glsl.
import { STRIDE_X, STRIDE_Y, STRIDE_Z } from "../../plan/strides.js";

/** One level of a grid. Positions count in its cells. */
export class Lattice {
  x = 0;
  y = 0;
  z = 0;
  radius = 0;
  seed = 0;
  weight = 1;
}

/** A filtered kernel is again a kernel, wider and of lower frequency. This is that effect on offsets and frequencies. */
export class Filter {
  shrinkXX = 1;
  shrinkXY = 0;
  shrinkYY = 1;
  /** How much the kernel's variance has grown along the axis where it has grown least. */
  narrowest = 1;

  /** `(a, b)` and `(c, d)`, times the root of `gain`, are the kernel's axes per pixel. Returns what is left of its height. */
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

/** From the node in hand to the point, in kernel radii. */
export const reach = /* @__PURE__ */ new Float64Array(3);

/** Visits just the nodes whose kernel covers the point, with `reach` set and the number to hash for each. */
export function visitLattice(
  { x, y, z, radius, seed }: Lattice,
  isVolume: boolean,
  visit: (node: number) => void,
): void {
  const depth = isVolume ? radius : 0;
  for (let k = Math.ceil(z - depth); k <= z + depth; k++) {
    reach[2] = (z - k) / radius;
    const room = Math.max(0, 1 - reach[2] * reach[2]);
    const span = radius * Math.sqrt(room);
    for (let j = Math.ceil(y - span); j < y + span; j++) {
      reach[1] = (y - j) / radius;
      const chord = radius * Math.sqrt(Math.max(0, room - reach[1] * reach[1]));
      const row = (seed + Math.imul(k, STRIDE_Z) + Math.imul(j, STRIDE_Y)) | 0;
      for (let i = Math.ceil(x - chord); i < x + chord; i++) {
        reach[0] = (x - i) / radius;
        visit((row + Math.imul(i, STRIDE_X)) | 0);
      }
    }
  }
}
