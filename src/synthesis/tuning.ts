// Constants that the CPU evaluator and the GLSL and WGSL shaders must agree on, and that belong to no more specific
// module. In the shaders each is named GABOR_<name>.

/** The slope of the logistic curve `1 / (1 + e^(−1.7 x))`, a cheap approximation of the normal CDF to within 1%. */
export const LOGISTIC_SLOPE = 1.7;

/**
 * The least filter width of a long, thin pixel footprint, as a fraction of its diagonal. The square root of its area
 * alone would let noise shimmer at a glancing angle, and the full diagonal would blur distant ground.
 */
export const GLANCING_SHARE = 0.35;

/**
 * Fades lattice noise out before it aliases: its gain is `LATTICE_FADE_START − LATTICE_FADE_RATE × footprint`, clamped.
 * The gain is 1 while a pixel spans less than a quarter of a cell, and 0 from three quarters.
 */
export const [LATTICE_FADE_START, LATTICE_FADE_RATE] = [1.5, 2];

/**
 * Fades the option `detail` out as the footprint grows: `detail` has full strength up to a footprint of 0.5 pixels of
 * the photo, and is gone from 0.9 pixels, where the photo's own detail is enough.
 */
export const [DETAIL_FADE_START, DETAIL_FADE_RATE] = [2.25, 2.5];

/** The standard deviations of the world noise's two octaves. Their squares sum to one. */
export const [LOW_OCTAVE, HIGH_OCTAVE] = [0.89, 0.456];
/** The shear of the world noise's low octave along x and z per unit of height, so the noise varies with height too. */
export const [SLOW_LEAN_X, SLOW_LEAN_Z] = [0.5, 0.2];
/** The rotation and shear of the world noise's high octave, chosen so that the two octaves' lattices never line up. */
export const [FAST_COSINE, FAST_SINE, FAST_LEAN] = [1.9, 1.3, 0.9];
/**
 * The frequency of the world noise's high octave relative to the low octave: the length of `(FAST_COSINE, FAST_SINE)`.
 */
export const FAST_FREQUENCY = 2.3;

/**
 * The size of the world-space noise's anchor, in widths of the noise's patches. Distant positions reach the shader as
 * whole anchors plus a remainder. The octaves' coefficients are multiples of 0.1, so an anchor is an even number of
 * lattice cells.
 */
export const NOISE_ANCHOR = 20;

/**
 * The bias added to the first channel of the coarse noise in `mixByCoarse`. It keeps the mix from changing abruptly
 * where all four coarse channels are near zero.
 */
export const MIX_BIAS = 0.5;

/** The squared distance between the rows of a triangular lattice, which are √3 / 2 cells apart. */
export const ROW_SPACING_SQUARED = 0.75;

/**
 * The largest blend priority of a copy of the tile. A copy's priority is this value minus the squared distance from the
 * copy's lattice node to the centre of the piece (such as a stone) under the pixel, and is always positive.
 */
export const MAX_PRIORITY = 2;
/**
 * The least blend priority of a plane of tile copies, however far the pixel is from the centre of the stone or other
 * piece under it. This ensures that some plane always shows.
 */
export const MIN_PRIORITY = 0.5;

/**
 * Where the tile's scale or rotation varies, the scale and the rotation's cosine and sine are rounded to multiples of 1
 * / `TURN_STEPS`, so all GPUs agree.
 */
export const TURN_STEPS = 32;

/**
 * The largest brightness offset (tone) of a stone, as a fraction of its brightness. This is the full scale of the map
 * that stores each stone's original and random tones.
 */
export const TONE_RANGE = 0.5;
/**
 * In a repeating tile, low-frequency noise sets the angle that mixes each stone's original and random brightness
 * offsets. This is that angle in radians per standard deviation of the noise.
 */
export const TONE_WANDER = 1.3;
/**
 * The fine noise on rows of stones fades out as the pixel's footprint grows. This factor scales that footprint, so that
 * the noise still shows when one pixel of the photo covers one screen pixel.
 */
export const GRAIN_REACH = 0.5;
/**
 * The largest fraction of a row of stones that all mesh instances share at the wrap seam, so that their edges match. It
 * applies to rows without a regular masonry bond.
 */
export const SHARED_LEAD = 0.35;

/** The quantization of varying scale and rotation for copies of a tile: steps per octave, and steps per full turn. */
export const [SIZES_PER_OCTAVE, DIRECTIONS] = [4, 32];

/**
 * A triplanar plane is drawn only where the normal's component perpendicular to that plane exceeds this fraction of the
 * normal's largest component.
 */
export const PLANE_THRESHOLD = 0.8;

/** The quantization of the height in the photo's tile, in byte values per standard deviation. */
export const HEIGHT_LEVELS = 32;

/** The largest storable offset from a texel to the centre of its piece (a region such as a stone), in lattice cells. */
export const OFFSET_RANGE = 0.35;
