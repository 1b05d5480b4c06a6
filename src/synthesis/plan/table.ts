// The layout of the RGBA float table that holds an asset's kernels and curves, for the CPU evaluator and the shaders.

export const TABLE_WIDTH = 1024;

/**
 * The table's row of headers: two texels for each lattice of kernels, then, from `FIRST_WAVE_HEADER`, two for each
 * wave.
 */
export const HEADER_ROW = 0;
export const FIRST_WAVE_HEADER = 384;
/**
 * The row indexed by the first channel's noise. It holds the first channel's transfer curve, and the other channels'
 * means and spreads given that noise.
 */
export const LEADING_CURVE_ROW = 1;
/** The row that holds the curve of each channel after the first, indexed by that channel's own noise. */
export const MINOR_CURVE_ROW = 2;
/** The row indexed by the pixel footprint. It holds each channel's standard deviation after filtering. */
export const DEVIATION_ROW = 3;
/**
 * The first row of kernels. Each lattice of kernels has one row, and solid noise adds another for the frequencies'
 * third component.
 */
export const FIRST_GRID_ROW = 4;

// The number of wavelet coefficients. In the table they follow the rows of kernels and one row of ring and octave
// headers.
export const COEFFICIENTS = 16384;
/**
 * The index strides from a wavelet coefficient to its neighbours along y and z. With these strides, no pattern repeats
 * within 126 nodes in 2D, or 25 in 3D.
 */
export const COEFFICIENT_STEP_Y = 5573;
export const COEFFICIENT_STEP_Z = 14733;
/**
 * The side of a block of wavelet nodes. Each block reads the coefficients at its own random offset, and its last
 * `BLOCK_FADE` nodes cross-fade into the next block.
 */
export const BLOCK = 64;
export const BLOCK_FADE = 8;

export function texelAt(column: number, row: number): number {
  return 4 * (row * TABLE_WIDTH + column);
}

/**
 * The scales of `packPair`: the first number becomes an integer of up to `PAIR_STEPS`, and the second a fraction of up
 * to `PAIR_FRACTION`, which stays under a half.
 */
export const [PAIR_STEPS, PAIR_FRACTION] = [1023, 0.49];

/** Packs two numbers from −1 to 1 into one float, so that a kernel's frequency and four amplitudes take one fetch. */
export function packPair(first: number, second: number): number {
  return Math.round(first * PAIR_STEPS) + second * PAIR_FRACTION;
}

export function firstOf(packed: number): number {
  return Math.floor(packed + 0.5) * (1 / PAIR_STEPS);
}

export function secondOf(packed: number): number {
  return (packed - Math.floor(packed + 0.5)) * (1 / PAIR_FRACTION);
}

/**
 * Converts time to a 32-bit fixed-point fraction of the animation's period, 1024 units, so it never loses precision.
 */
export function clockOf(time: number): number {
  return ((time % 1024) * 2 ** 22) >>> 0;
}
