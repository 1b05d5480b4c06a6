// The layout of the small Gaussian noise texture that all materials share, for `variation`, `detail` and a terrain's
// borders. One fetch gives four independent noises of several octaves each.

export const NOISE_MAP_SIZE = 256;
/** The quantization of the noise maps, in byte values per standard deviation. The byte 128 means zero. */
export const NOISE_MAP_LEVELS = 32;

export const SLICES = {
  /**
   * The texture array slice for `variation`: five octaves of equal variance, each fading in with the distance from the
   * origin.
   */
  OCTAVES_SLICE: 0,
  /** The slice for `detail`: a fine noise, the slope of that noise's relief along x and y, and a second fine noise. */
  GRAIN_SLICE: 1,
  /** The slice for a terrain's borders: patches about 16 texels wide, with ragged edges. */
  PATCH_SLICE: 2,
};
