import { cosTurns } from "../../../math/fast.js";
import { clamp } from "../../../math/numbers.js";
import { STRIDE_LEVEL } from "../../plan/table.js";
import { Triangle } from "./triangle.js";

const triangle = /* @__PURE__ */ new Triangle();

/**
 * Gabor noise of unit variance that is slower than the tile, from one kernel at each node of a lattice. The point and
 * the footprint count in its cells. The twin of `gaborSlow` in the shaders.
 */
export function slowNoise(x: number, y: number, seed: number, footprint: number): number {
  triangle.moveTo(x, y, (seed + STRIDE_LEVEL) | 0);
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
  return total * Math.sqrt(2 / squares) * clamp(1.5 - 2 * footprint, 0, 1);
}
