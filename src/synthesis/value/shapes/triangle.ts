import { hash } from "../../../math/hash.js";
import { STRIDE_X, STRIDE_Y } from "../../plan/table.js";

/** The three nodes of a triangular lattice around a point. The twin of `GaborTriangle` in the shaders. */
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
