/** The numbers of a terrain's borders, which the shaders know as GABOR_<name>. Lengths count in patches. */
export const BORDERS = {
  /** The width of the map of patches. */
  PATCHES_PER_MAP: 16,
  /** From that map to its coarse copy, which is turned and 11 times as large. */
  COARSE_COSINE: 0.0707,
  COARSE_SINE: 0.0531,
  /** The footprint, in maps, that filters half of a map's variance away. */
  HALF_LOST: 0.035,
  /** The least width of a border. */
  BORDER_PATCHES: 3,
  /** The standard deviation of a border's wandering, and how many of those it reaches at most. */
  WANDER_PATCHES: 1.2,
  WANDER_LIMIT: 2.5,
  /** A splat map wanders less, since it was painted where it is. */
  SPLAT_WANDER: 0.25,
  /** A pixel does not know how fast the slope changes. It is taken to change by this share of itself over one patch. */
  SLOPE_PER_PATCH: 0.07,
  /** The share of a border's variance that patches leave to the layers' reliefs, which decide at their edges. */
  RELIEF_SHARE: 0.04,
  /** Ground that is tilted less than this faces no direction. */
  LEAST_TILT: 0.06,
  /** The softness of an edge between two reliefs, in their standard deviations. */
  LEAST_BLUR: 0.15,
  /** Shares this near to 0 or 1 count as that. */
  MARGIN: 0.02,
  /** The normal density at the threshold for a share c is about this times c (1 − c). */
  WINNER_BIAS: 1.7,
  /** No byte is exactly a half, so paint this near to it counts as none. Full paint has the same slack. */
  PAINT_SLACK: 0.015,
  /** Level ground has an aspect only once its tilt exceeds this share of `LEAST_TILT`. */
  TILT_SLACK: 0.25,
  /** Where more layers meet than are drawn, one fades in while its strength is up to this share above the strongest that is left out. */
  CROWD_FADE: 0.15,
  /** A layer's strength is its share, times one plus this for each layer below it, so that equal shares have a winner. */
  CROWD_BIAS: 0.05,
};

/** The share of the patches' variance that is coarse: it makes wide borders ragged from afar. */
export const COARSE_SHARE = 0.35;

/** The base-2 logarithm of a cover over the rest. For a whole cover it is so large that no noise breaks that up. */
export function oddsOf(cover: number): number {
  return cover < 1 ? Math.log2(Math.max(cover, 1e-6) / Math.max(1 - cover, 1e-6)) : 1000;
}

/** The noise of a layer's patches: one of the map's four, with a sign. Layers that would have the same one read the map elsewhere. */
export function patchNoiseOf(index: number): Record<"component" | "sign" | "shift", number> {
  const turn = Math.max(0, index - 1);
  return { component: (index - 1) & 3, sign: turn & 4 ? -1 : 1, shift: 0.382 * (turn >> 3) };
}
