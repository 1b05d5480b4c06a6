/**
 * The constants for the borders between terrain layers, named GABOR_<name> in the shaders. Lengths are in units of a
 * rule's `patchSize`.
 */
export const BORDERS = {
  /** The width of the patch noise texture, in patches. */
  PATCHES_PER_MAP: 16,
  /** The scaled cosine and sine that map the patch noise to its coarse copy, which is rotated and 11 times as large. */
  COARSE_COSINE: 0.0707,
  COARSE_SINE: 0.0531,
  /**
   * The footprint at which filtering removes half of the patch noise's variance, as a fraction of the texture's width.
   */
  HALF_VARIANCE_FOOTPRINT: 0.035,
  /** The minimum width of a border between layers, in patches. */
  BORDER_PATCHES: 3,
  /** The standard deviation of a border's random displacement in patches, and its limit in standard deviations. */
  WANDER_PATCHES: 1.2,
  WANDER_LIMIT: 2.5,
  /**
   * The random displacement of splat map lookups, in patches. It is small, so that paint stays near where it was put.
   */
  SPLAT_WANDER: 0.25,
  /** The assumed relative change of the slope across one patch. A pixel cannot measure the real rate of change. */
  SLOPE_PER_PATCH: 0.07,
  /** The share of a border's variance that is left to the layers' height maps, which shape the edges of the patches. */
  RELIEF_SHARE: 0.04,
  /** Ground whose tilt (the sine of its slope) is below this threshold fades out of a rule's `aspect` condition. */
  MIN_TILT: 0.06,
  /** The minimum softness of a height-blended edge between two layers, in standard deviations of their heights. */
  MIN_BLUR: 0.15,
  /** A layer's share within this margin of 0 or 1 is snapped to 0 or 1. */
  MARGIN: 0.02,
  /**
   * At the threshold that gives a layer the share c, the normal distribution's density is about this times c (1 − c).
   */
  WINNER_BIAS: 1.7,
  /**
   * The dead zone around a paint value of 0.5, which means no paint but has no exact byte. Full paint has the same
   * tolerance.
   */
  PAINT_SLACK: 0.015,
  /** Ground has no aspect (downhill direction) until its tilt exceeds this fraction of `MIN_TILT`. */
  TILT_SLACK: 0.25,
  /**
   * Where more layers overlap than a pixel can draw, a layer fades in until its strength exceeds that of the strongest
   * omitted layer by this fraction.
   */
  CROWD_FADE: 0.15,
  /** Breaks ties when layers are ranked: a layer's strength is its share times (1 + this × its index). */
  CROWD_BIAS: 0.05,
};

/** The share of the patch noise's variance that is low-frequency. It makes wide borders look ragged from afar. */
export const COARSE_SHARE = 0.35;

/** Returns log2(cover / (1 − cover)). For a cover of 1 the result is so large that no noise can open holes in it. */
export function oddsOf(cover: number): number {
  return cover < 1 ? Math.log2(Math.max(cover, 1e-6) / Math.max(1 - cover, 1e-6)) : 1000;
}

/**
 * Returns the noise for a layer's patches: one of the patch texture's four channels, a sign, and a texture offset that
 * separates layers with the same channel and sign.
 */
export function patchNoiseOf(index: number): Record<"component" | "sign" | "shift", number> {
  const turn = Math.max(0, index - 1);
  return { component: (index - 1) & 3, sign: turn & 4 ? -1 : 1, shift: 0.382 * (turn >> 3) };
}
