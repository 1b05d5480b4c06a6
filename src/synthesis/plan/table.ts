// The one RGBA float table that the CPU evaluator and the shaders read.

export const TABLE_WIDTH = 1024;

/** A header of two texels for each grid, then for each wave. */
export const HEADER_ROW = 0;
export const FIRST_WAVE_HEADER = 384;
/** By the first channel's noise: its curve, and the other channels' mean and spread. */
export const LEADING_CURVE_ROW = 1;
/** By a channel's own noise: its curve. */
export const MINOR_CURVE_ROW = 2;
/** By the footprint: the standard deviation that filtering leaves of each channel. */
export const DEVIATION_ROW = 3;
/** From here on, one row of kernels for each grid; in a solid, as many rows again for their third frequency. */
export const FIRST_GRID_ROW = 4;

// After the grids come a row of headers for rings and wavelet octaves, and the octaves' coefficients, if there are any.
export const COEFFICIENTS = 16384;
/** From a coefficient to its neighbours. With these, no pattern recurs within 126 nodes on a plane, or 25 in space. */
export const COEFFICIENT_STEP_Y = 5573;
export const COEFFICIENT_STEP_Z = 14733;
/** Each block of nodes, so many on a side, has its own place among them. Its last nodes fade to the next. */
export const BLOCK = 64;
export const BLOCK_FADE = 8;

export function texelAt(column: number, row: number): number {
  return 4 * (row * TABLE_WIDTH + column);
}

/** The first number of a pair is kept in so many whole steps, and the second in a fraction that stays under a half. */
export const [PAIR_STEPS, PAIR_FRACTION] = [1023, 0.49];

/** Two numbers from −1 to 1 in one float, so that a kernel's frequency and four amplitudes take one fetch. */
export function packPair(first: number, second: number): number {
  return Math.round(first * PAIR_STEPS) + second * PAIR_FRACTION;
}

export function firstOf(packed: number): number {
  return Math.floor(packed + 0.5) * (1 / PAIR_STEPS);
}

export function secondOf(packed: number): number {
  return (packed - Math.floor(packed + 0.5)) * (1 / PAIR_FRACTION);
}

/** Time as a 32-bit fraction of the 1024 units after which the animation repeats: it never loses precision. */
export function clockOf(time: number): number {
  return ((time % 1024) * 2 ** 22) >>> 0;
}
