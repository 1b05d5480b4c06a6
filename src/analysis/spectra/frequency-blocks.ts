import type { PowerGrid } from "../../asset/kinds/kind.js";

/** A spectrum's bins in square blocks. Single bins are too noisy to compare, so spectra are adjusted by the block. */
export interface Blocks {
  /** Blocks along an axis. */
  side: number;
  /** The block of each bin along an axis. */
  blockOf: Int32Array;
}

function blocksBy(size: number, side: number, distance: (bins: number) => number): Blocks {
  const blockOf = new Int32Array(size).map(
    (_, bin) => (bin <= size / 2 ? distance(bin) : -distance(size - bin)) & (side - 1),
  );
  return { side, blockOf };
}

/** The bins of a smaller FFT. */
export function evenBlocks(size: number, side: number): Blocks {
  return blocksBy(size, side, (bins) => Math.round((bins * side) / size));
}

/** Blocks that widen with frequency, three to an octave. */
export function wideningBlocks(size: number): Blocks {
  return blocksBy(size, 64, (bins) => Math.floor(3 * Math.log2(1 + bins / 6)));
}

export function blockSums({ size, power }: PowerGrid, { side, blockOf }: Blocks): Float64Array {
  const sums = new Float64Array(side * side);
  const line = new Float64Array(size);
  for (let y = 0; y < size; y++) {
    for (let x = 0, at = y * size; x < size; x++, at++) line[x] += power[at];
    if (blockOf[y + 1] === blockOf[y]) continue;
    for (let x = 0; x < size; x++) sums[blockOf[y] * side + blockOf[x]] += line[x];
    line.fill(0);
  }
  return sums;
}

/** Multiplies each block by its gain, and then all of them alike so that the spectrum sums to one. */
export function rescaleBlocks(
  { size, power }: PowerGrid,
  { side, blockOf }: Blocks,
  sums: Float64Array,
  gains: Float64Array,
): void {
  const total = gains.reduce((sum, gain, at) => sum + gain * sums[at], 0) || 1;
  const line = new Float64Array(size);
  for (let y = 0; y < size; y++) {
    if (blockOf[y - 1] !== blockOf[y])
      for (let x = 0; x < size; x++) line[x] = gains[blockOf[y] * side + blockOf[x]] / total;
    for (let x = 0, at = y * size; x < size; x++, at++) power[at] *= line[x];
  }
}
