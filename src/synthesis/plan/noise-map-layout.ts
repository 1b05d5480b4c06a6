// One small texture of Gaussian noise that all materials share, for `variation`, `detail` and a terrain's borders.
// A fetch of it gives four independent noises of several octaves each.

export const NOISE_MAP_SIZE = 256;
/** Levels of a byte for each standard deviation. 128 is zero. */
export const NOISE_MAP_LEVELS = 32;

export const SLICES = {
  /** Five octaves of equal variance, each of which fades in with the distance from the origin. */
  OCTAVES_SLICE: 0,
  /** Grain, the slope of its relief along x and y, and a second grain. */
  GRAIN_SLICE: 1,
  /** Patches about 16 texels wide, with ragged edges. */
  PATCH_SLICE: 2,
};
