// A triangular lattice and the noise made from it. The CPU version of shaders/lattice.glsl.
import { cosTurns } from "../../math/fast.js";
import { hash } from "../../math/hash.js";
import { clamp } from "../../math/numbers.js";
import { STRIDE_X, STRIDE_Y } from "../plan/strides.js";
import { LATTICE_FADE_RATE, LATTICE_FADE_START } from "../tuning.js";

/** The three nodes of a triangular lattice around a point. */
export class Triangle {
  /** The point's barycentric weight for each of the three nodes. */
  readonly shares = new Float64Array(3);
  /** Each node's hash. */
  readonly bits = new Int32Array(3);
  /** The offset from each node to the point, along the lattice's first axis. `down` is along the second. */
  readonly across = new Float64Array(3);
  readonly down = new Float64Array(3);

  /** Finds the triangle around a point, given in cells. Each row of nodes is half a cell left of the previous row. */
  moveTo(x: number, y: number, seed: number): void {
    const left = Math.floor(x + y / 2);
    const top = Math.floor(y);
    const across = x + y / 2 - left;
    const down = y - top;
    for (let corner = 0; corner < 3; corner++) {
      const i = corner === 1 ? Number(across >= down) : corner >> 1;
      const j = corner - i;
      this.bits[corner] = hash((seed + Math.imul(left + i, STRIDE_X) + Math.imul(top + j, STRIDE_Y)) | 0);
      this.across[corner] = across - i;
      this.down[corner] = down - j;
    }
    this.shares[0] = 1 - Math.max(across, down);
    this.shares[1] = Math.abs(across - down);
    this.shares[2] = Math.min(across, down);
  }
}

const triangle = /* @__PURE__ */ new Triangle();

/** Returns Gabor noise of unit variance, made of one kernel at each lattice node. The point is in cells. */
export function latticeNoise(x: number, y: number, seed: number): number {
  triangle.moveTo(x, y, seed);
  const { shares, across, down } = triangle;
  let total = 0;
  let squares = 0;
  for (let corner = 0; corner < 3; corner++) {
    const bits = triangle.bits[corner];
    const cycles = ((bits & 7) - 3.5) * across[corner] + (((bits >>> 3) & 7) - 3.5) * down[corner];
    const window = shares[corner] * shares[corner] * (3 - 2 * shares[corner]);
    total += window * cosTurns(cycles / 8 + ((bits >>> 6) & 31) / 32);
    squares += window * window;
  }
  return total * Math.sqrt(2 / squares);
}

/** Returns the gain, from 1 to 0, that fades `latticeNoise` out before it aliases. The footprint is in cells. */
export function fadeOf(footprint: number): number {
  return clamp(LATTICE_FADE_START - LATTICE_FADE_RATE * footprint, 0, 1);
}
