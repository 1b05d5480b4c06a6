// Like tuning.ts, these are numbers that the CPU evaluator and both shaders must agree on. Only noise needs them.

/** A copy of the cached tile counts only where its share exceeds this much of the largest, so most points need one or two fetches. */
export const TILE_THRESHOLD = 0.4;

/** The same where scale or rotation vary, and each point has more copies around it. */
export const WARP_THRESHOLD = 0.45;

/** A grid that filtering leaves less than this of is skipped. It fades out from twice as much. */
export const NEGLIGIBLE = 0.04;

/** The variance of the Gaussian filter for a footprint of one pixel. */
export const FILTER_VARIANCE = 0.16;

/** Columns of the row of deviations for each doubling of the footprint. */
export const DEVIATIONS_PER_OCTAVE = 64;

/** In a row of curves, a mean is stored in steps of one over the first, with a spread over the second as its fraction. */
export const [MEAN_STEPS, SPREAD_RANGE] = [256, 16];

/** Where kernels vary, the finer of two lattices is dear. It fades out as the size passes from 1.8 to 1.9 times its own, where it has under 2% of the variance. */
export const [FINER_FADE_START, FINER_FADE_RATE] = [9, 10];

/** A seamless texture rounds each wave to whole cycles. With exactly a half, GPUs would round half cycles either way. */
export const WAVE_ROUNDING = 0.51;

/** Wavelet noise has more variance at its nodes than between them. Shifted by this much of a cell, the photo's pixels get the mean. */
export const WAVELET_OFFSET = 0.25;
