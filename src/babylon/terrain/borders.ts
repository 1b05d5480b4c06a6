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
   * The pixel footprint at which filtering removes half of the patch noise's variance, as a fraction of the noise
   * texture's width.
   */
  HALF_VARIANCE_FOOTPRINT: 0.035,
  /** The minimum width of a border between layers, in patches. */
  BORDER_PATCHES: 3,
  /** The standard deviation of a border's random displacement in patches, and its limit in standard deviations. */
  WANDER_PATCHES: 1.2,
  WANDER_LIMIT: 2.5,
  /**
   * The random displacement of splat map lookups, in units of `patchSize`. The value is small, so that paint stays near
   * where it was put.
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
   * Height blending keeps the higher of two height maps, which raises the mean height. For a layer with the share c,
   * the shader subtracts about `WINNER_BIAS` × c × (1 − c): the normal distribution's density at the blend's threshold.
   */
  WINNER_BIAS: 1.7,
  /**
   * The dead zone around a paint map value of 0.5, which means "not painted" but cannot be stored exactly in a byte.
   * The values 0 and 1 (fully erased and fully painted) have the same tolerance.
   */
  PAINT_SLACK: 0.015,
  /** Ground has no aspect (downhill direction) until its tilt exceeds this fraction of `MIN_TILT`. */
  TILT_SLACK: 0.25,
  /**
   * Where more layers overlap than a pixel can draw, the layers are ranked by strength (visible share). A layer is
   * fully drawn once its strength exceeds that of the strongest omitted layer by this fraction, and is faded out below
   * that.
   */
  CROWD_FADE: 0.15,
  /** Breaks ties when layers are ranked: a layer's strength is its share times (1 + this × its index). */
  CROWD_BIAS: 0.05,
};

/**
 * The share of the patch noise's variance that is low-frequency. The low frequencies make wide borders look ragged from
 * afar.
 */
export const COARSE_SHARE = 0.35;

/**
 * Returns log2(cover / (1 − cover)), where `cover` is the fraction of the ground that a layer covers. For a `cover` of
 * 1 the result is so large that no noise can open holes in the layer.
 */
export function oddsOf(cover: number): number {
  return cover < 1 ? Math.log2(Math.max(cover, 1e-6) / Math.max(1 - cover, 1e-6)) : 1000;
}

/**
 * Chooses the noise that breaks a layer's border into patches: one of the patch texture's four channels, a sign, and a
 * texture offset that separates layers with the same channel and sign.
 */
export function patchNoiseOf(index: number): Record<"component" | "sign" | "shift", number> {
  const turn = Math.max(0, index - 1);
  return { component: (index - 1) & 3, sign: turn & 4 ? -1 : 1, shift: 0.382 * (turn >> 3) };
}
