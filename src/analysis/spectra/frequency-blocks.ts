import type { PowerGrid } from "../../asset/kinds/kind.js";

/**
 * A grouping of a spectrum's bins into blocks. Single bins are too noisy to compare, so spectra are adjusted per block.
 */
export interface Blocks {
  /** The number of blocks along each axis. */
  side: number;
  /** Maps a bin's index along an axis to its block's index. */
  blockOf: Int32Array;
}

function blocksBy(size: number, side: number, distance: (bins: number) => number): Blocks {
  const blockOf = new Int32Array(size).map(
    (_, bin) => (bin <= size / 2 ? distance(bin) : -distance(size - bin)) & (side - 1),
  );
  return { side, blockOf };
}

/** Groups bins into equal blocks that match the bins of a smaller FFT of `side` points. */
export function evenBlocks(size: number, side: number): Blocks {
  return blocksBy(size, side, (bins) => Math.round((bins * side) / size));
}

/** Groups bins into blocks that widen with frequency, three per octave. */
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

/** Multiplies each block of a spectrum by its gain, in place, and normalizes the spectrum to sum to one. */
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
