// Numbers that the CPU evaluator and both shaders must agree on, and that belong to no table or plan. The shaders know
// each as GABOR_<name>.

/** The logistic curve `1 / (1 + e^(−1.7 x))` is within 1% of the normal distribution, and far cheaper. */
export const LOGISTIC_SLOPE = 1.7;

/**
 * A long, thin footprint counts as at least this share of its diagonal. The root of its area alone would let noise
 * shimmer at a glancing angle, and the whole diagonal would blur the distance.
 */
export const GLANCING_SHARE = 0.35;

/**
 * Noise on a lattice is whole while a pixel spans less than a quarter of a cell, and gone from three quarters, before
 * it can alias. What is left of it is `LATTICE_FADE_START − LATTICE_FADE_RATE × footprint`.
 */
export const [LATTICE_FADE_START, LATTICE_FADE_RATE] = [1.5, 2];

/** The same for `detail`, by the footprint in pixels of the photo: whole up to 0.5, and gone from 0.9, where the photo takes over. */
export const [DETAIL_FADE_START, DETAIL_FADE_RATE] = [2.25, 2.5];

/** The standard deviations of the world noise's two octaves. Their squares sum to one. */
export const [SLOW_OCTAVE, FAST_OCTAVE] = [0.89, 0.456];
/** The slow octave slides along x and z by this much for each unit of height, so that the pattern changes with the height too. */
export const [SLOW_LEAN_X, SLOW_LEAN_Z] = [0.5, 0.2];
/** The fast octave is turned and leans another way, so that the two lattices never line up. */
export const [FAST_COSINE, FAST_SINE, FAST_LEAN] = [1.9, 1.3, 0.9];
/** How much finer that makes it: the length of its cosine and sine. */
export const FAST_FREQUENCY = 2.3;

/** Far positions reach the world noise as whole anchors of so many of its sizes. The numbers above are tenths, so each anchor is an even number of cells. */
export const NOISE_ANCHOR = 20;

/** Added to the first part of the coarse noise that mixes a fine map, which keeps the mix from turning wildly where all four are near zero. */
export const MIX_BIAS = 0.5;

/** Rows of a triangular lattice lie √3 / 2 cells apart. This is the square of that. */
export const ROW_SPACING_SQUARED = 0.75;

/** A copy's claim is this, less the squared distance from its piece to its node. That keeps every claim above zero. */
export const FULL_CLAIM = 2;
/** However far a plane's piece is from its centre, it claims this much, so that some plane always shows. */
export const LEAST_CLAIM = 0.5;

/** The size and the direction of a plane of shapes are rounded to these parts of one, which every GPU rounds alike. */
export const TURN_STEPS = 32;

/** The most by which a stone's own tone, or its random one, changes its brightness. A full byte of the map of tones stands for it. */
export const TONE_RANGE = 0.5;
/** Where a tile repeats, slow noise picks each stone's tone, and turns it by this many radians for each standard deviation. */
export const TONE_WANDER = 1.3;
/** The grain of courses counts its footprint at this share, so that it still shows where one pixel of the photo is one of the screen. */
export const GRAIN_REACH = 0.5;
/** Where instances meet, they share at most this part of each course without a bond. */
export const SHARED_LEAD = 0.35;

/** Where scale or rotation vary, copies of a tile come in so many sizes an octave and so many directions. */
export const [SIZES_PER_OCTAVE, DIRECTIONS] = [4, 32];

/** A triplanar plane counts only where the normal faces it by more than this share of the plane that it faces most. */
export const PLANE_THRESHOLD = 0.8;

/** In a tile of shapes: levels of the height's byte for each standard deviation. */
export const HEIGHT_LEVELS = 32;

/** The largest offset to a piece's centre, in cells. */
export const OFFSET_RANGE = 0.35;
