import { clamp } from "../../math/numbers.js";
import { halved } from "../plan/mipmaps.js";
import { mipLevelCount, type Texels } from "../plan/texels.js";

/** Samples texels on the CPU as a GPU would: repeating and trilinear. Mipmap levels are built on first use. */
export class Mipmaps {
  private readonly levels: Texels[];
  private readonly last: number;

  constructor(texels: Texels) {
    this.levels = [texels];
    this.last = mipLevelCount(texels) - 1;
  }

  /**
   * Samples one texture array slice, and adds `weight × (byte − 128)` to `sums`. `u` and `v` are in tiles, the
   * footprint in texels.
   */
  add(slice: number, u: number, v: number, footprint: number, weight: number, sums: Float64Array): void {
    const detail = footprint > 1 ? clamp(Math.log2(footprint), 0, this.last) : 0;
    const finer = Math.floor(detail);
    addBilinear(this.level(finer), slice, u, v, weight * (1 + finer - detail), sums);
    if (detail > finer) addBilinear(this.level(finer + 1), slice, u, v, weight * (detail - finer), sums);
  }

  private level(level: number): Texels {
    return (this.levels[level] ??= halved(this.level(level - 1)));
  }
}

function addBilinear(
  { width, height, channels, bytes }: Texels,
  slice: number,
  u: number,
  v: number,
  weight: number,
  sums: Float64Array,
): void {
  const x = (u - Math.floor(u) + 1) * width - 0.5;
  const y = (v - Math.floor(v) + 1) * height - 0.5;
  for (let corner = 0; corner < 4; corner++) {
    const i = (x | 0) + (corner & 1);
    const j = (y | 0) + (corner >> 1);
    const share = weight * (1 - Math.abs(x - i)) * (1 - Math.abs(y - j));
    const at = channels * ((slice * height + (j % height)) * width + (i % width));
    for (let c = 0; c < channels; c++) sums[c] += share * (bytes[at + c] - 128);
  }
}
