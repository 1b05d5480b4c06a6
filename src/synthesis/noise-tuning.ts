// Constants that the CPU evaluator and the shaders must agree on. Unlike the constants in tuning.ts, they are needed
// only for an asset's noise, not for its shapes.

/**
 * Cached mode blends shifted copies of one noise tile. A copy is drawn only where its weight exceeds this fraction of
 * the largest weight, so most points need only one or two fetches.
 */
export const TILE_THRESHOLD = 0.4;

/**
 * Replaces `TILE_THRESHOLD` where scale or rotation vary, since each point then has more copies of the noise tile to
 * blend.
 */
export const WARP_THRESHOLD = 0.45;

/**
 * A lattice of kernels is skipped once anti-aliasing scales its amplitude below this factor. The lattice starts to fade
 * out at twice this factor.
 */
export const NEGLIGIBLE = 0.04;

/** The variance of the Gaussian filter for a footprint of one pixel. */
export const FILTER_VARIANCE = 0.16;

/**
 * The resolution of the lookup table from a pixel's footprint to the filtered noise's standard deviation, in columns
 * per doubling of the footprint.
 */
export const DEVIATIONS_PER_OCTAVE = 64;

/**
 * How one float packs a channel's mean and spread, given the first channel's noise: the integer part is the mean times
 * `MEAN_STEPS`, and the fraction is the spread divided by `SPREAD_RANGE`.
 */
export const [MEAN_STEPS, SPREAD_RANGE] = [256, 16];

/**
 * Fades out the finer, more expensive of the two lattices that kernels of varying size use. The fade runs from 1.8 to
 * 1.9 times that lattice's kernel size, where the lattice has under 2% of the variance.
 */
export const [FINER_FADE_START, FINER_FADE_RATE] = [9, 10];

/**
 * Added before `floor` to round a seamless texture's waves to whole cycles. With exactly 0.5, GPUs would disagree on
 * half cycles.
 */
export const WAVE_ROUNDING = 0.51;

/**
 * The offset of wavelet noise, in cells. The noise's variance is higher at the lattice nodes than between them, and
 * with this offset the photo's pixels get the mean variance.
 */
export const WAVELET_OFFSET = 0.25;
