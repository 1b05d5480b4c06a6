import { clamp } from "../../math/numbers.js";
import type { Tile } from "../plan/tile.js";

/** A tile as a GPU samples it: repeating, trilinear, with mipmaps that are made when first needed. */
export class Mipmaps {
  private readonly levels: Float32Array[];

  constructor(private readonly tile: Tile) {
    this.levels = [new Float32Array(tile.texels).map((byte) => byte - 128)];
  }

  /** Adds `weight` times a layer's four values, in levels of a byte. Positions and footprint count in texels. */
  add(layer: number, x: number, y: number, footprint: number, weight: number, sums: Float64Array): void {
    const detail = clamp(Math.log2(footprint), 0, Math.log2(this.tile.size));
    const finer = Math.floor(detail);
    this.addLevel(finer, layer, x, y, weight * (1 + finer - detail), sums);
    if (detail > finer) this.addLevel(finer + 1, layer, x, y, weight * (detail - finer), sums);
  }

  private addLevel(level: number, layer: number, x: number, y: number, weight: number, sums: Float64Array): void {
    const texels = this.level(level);
    const size = this.tile.size >> level;
    const [u, v] = [x / (1 << level) - 0.5, y / (1 << level) - 0.5];
    for (let corner = 0; corner < 4; corner++) {
      const [i, j] = [Math.floor(u) + (corner & 1), Math.floor(v) + (corner >> 1)];
      const share = weight * (1 - Math.abs(u - i)) * (1 - Math.abs(v - j));
      const at = 4 * ((layer * size + (j & (size - 1))) * size + (i & (size - 1)));
      for (let c = 0; c < 4; c++) sums[c] += share * texels[at + c];
    }
  }

  private level(level: number): Float32Array {
    if (this.levels[level]) return this.levels[level];
    const finer = this.level(level - 1);
    const row = 4 * (this.tile.size >> level);
    return (this.levels[level] = new Float32Array(finer.length / 4).map((_, i) => {
      const at = 4 * row * Math.floor(i / row) + 2 * ((i % row) & ~3) + (i & 3);
      return (finer[at] + finer[at + 4] + finer[at + 2 * row] + finer[at + 2 * row + 4]) / 4;
    }));
  }
}
