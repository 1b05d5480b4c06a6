// Constants that the CPU evaluator and the shaders must agree on. Unlike those in tuning.ts, only noise needs them.

/**
 * A copy of the cached tile is drawn only where its weight exceeds this fraction of the largest weight, so most points
 * need only one or two fetches.
 */
export const TILE_THRESHOLD = 0.4;

/** Replaces `TILE_THRESHOLD` where scale or rotation vary, since each point then has more copies around it. */
export const WARP_THRESHOLD = 0.45;

/**
 * A grid of kernels is skipped once filtering scales its amplitude below this factor. It starts to fade out at twice
 * this factor.
 */
export const NEGLIGIBLE = 0.04;

/** The variance of the Gaussian filter for a footprint of one pixel. */
export const FILTER_VARIANCE = 0.16;

/** The resolution of the table's row of standard deviations, in columns per doubling of the footprint. */
export const DEVIATIONS_PER_OCTAVE = 64;

/**
 * The packing of the table's curve row: the integer part of a float is a mean times `MEAN_STEPS`, and the fraction is a
 * spread divided by `SPREAD_RANGE`.
 */
export const [MEAN_STEPS, SPREAD_RANGE] = [256, 16];

/**
 * Fades out the finer, more expensive of the two lattices that varying kernels use. The fade runs from 1.8 to 1.9 times
 * that lattice's kernel size, where it has under 2% of the variance.
 */
export const [FINER_FADE_START, FINER_FADE_RATE] = [9, 10];

/**
 * Added before `floor` to round a seamless texture's waves to whole cycles. With exactly 0.5, GPUs would disagree on
 * half cycles.
 */
export const WAVE_ROUNDING = 0.51;

/**
 * The offset of wavelet noise, in cells. Its variance is higher at the nodes than between them, and with this offset
 * the photo's pixels get the mean variance.
 */
export const WAVELET_OFFSET = 0.25;
