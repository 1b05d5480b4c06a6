// The twins of shaders/lattice.glsl.
import { cosTurns } from "../../math/fast.js";
import { hash } from "../../math/hash.js";
import { clamp } from "../../math/numbers.js";
import { STRIDE_X, STRIDE_Y } from "../plan/strides.js";
import { LATTICE_FADE_RATE, LATTICE_FADE_START } from "../tuning.js";

/** The three nodes of a triangular lattice around a point. */
export class Triangle {
  /** Barycentric. */
  readonly shares = new Float64Array(3);
  /** Each node's hash. */
  readonly bits = new Int32Array(3);
  /** From each node to the point, along the lattice's two axes. */
  readonly across = new Float64Array(3);
  readonly down = new Float64Array(3);

  /** The point counts in cells. Each row of nodes lies half a cell to the left of the one before. */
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

/** Gabor noise of unit variance, from one kernel at each node. The point counts in cells. */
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

/** What a footprint of so many cells leaves of that noise. */
export function fadeOf(footprint: number): number {
  return clamp(LATTICE_FADE_START - LATTICE_FADE_RATE * footprint, 0, 1);
}
