// Corrects and measures the opacity map of a cut-out's tile, such as leaves or a fence.
import { CUTOFFS } from "../../../asset/coverage.js";
import { clamp, lerp, goldenRatioIndex } from "../../../math/numbers.js";
import type { Raster } from "../../../math/raster.js";
import { meanOf } from "../../../math/statistics.js";

/** The range, in texels, to which `featureWidthOf` is clamped. A cut-out with wide leaves may have thin twigs too. */
const FEATURE_WIDTHS = [1.5, 6] as const;
const SAMPLES = 16384;
/** The largest slope of the opacity remapping curve. A steeper curve would make smooth outlines jagged. */
const MAX_GAIN = 2.5;
/**
 * The most that the remapping may move an alpha cutoff, as a fraction of its distance to 0 or to 1. The shift is
 * limited because the tile's true coverage may differ from that of the whole photo.
 */
const MAX_SHIFT = 0.3;

/**
 * Remaps the opacities in place, by histogram matching, so that they have the photo's `coverage` again. This is needed
 * because compression blurs a cut-out's edges and leaves ringing in its holes.
 */
export function restoreCoverage(opacities: Float32Array, coverage: readonly number[]): void {
  // A coverage of exactly 0 or 1 at some cutoff gives no quantile to match, so leave the opacities unchanged.
  if (coverage.some((share) => share === 0 || share === 1)) return;
  const count = Math.min(SAMPLES, opacities.length);
  const sorted = new Float32Array(count).map((_, i) => opacities[goldenRatioIndex(i, opacities.length)]).sort();
  const last = CUTOFFS.length - 1;
  // Each knot is the decoded opacity that will map to one cutoff. Knots that are too close together are then pushed
  // apart, from the middle outwards.
  const knots = CUTOFFS.map((cutoff, i) =>
    clamp(sorted[Math.round((1 - coverage[i]) * (count - 1))], lerp(cutoff, 0, MAX_SHIFT), lerp(cutoff, 1, MAX_SHIFT)),
  );
  const [middle, leastStep] = [last >> 1, 1 / last / MAX_GAIN];
  for (let i = middle + 1; i <= last; i++) knots[i] = Math.max(knots[i], knots[i - 1] + leastStep);
  for (let i = middle - 1; i >= 0; i--) knots[i] = Math.min(knots[i], knots[i + 1] - leastStep);
  for (let at = 0; at < opacities.length; at++) {
    let knot = 0;
    while (knot < last - 1 && opacities[at] > knots[knot + 1]) knot++;
    opacities[at] = clamp((knot + (opacities[at] - knots[knot]) / (knots[knot + 1] - knots[knot])) / last, 0, 1);
  }
}

/**
 * Estimates the width in texels of a cut-out's solid parts, or of its holes if the holes cover less area. The estimate
 * is twice that area divided by the length of the outlines.
 */
export function featureWidthOf({ width, values }: Raster): number {
  let perimeter = 1e-9;
  for (let at = width; at < values.length; at++)
    perimeter += Math.sqrt((values[at] - values[at - 1]) ** 2 + (values[at] - values[at - width]) ** 2);
  const mean = meanOf(values);
  return clamp((2 * Math.min(mean, 1 - mean) * values.length) / perimeter, ...FEATURE_WIDTHS);
}
