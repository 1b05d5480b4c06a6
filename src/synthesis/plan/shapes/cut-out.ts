// The opacity of a tile.
import { CUTOFFS } from "../../../asset/coverage.js";
import { clamp, lerp, spreadIndex } from "../../../math/numbers.js";
import type { Raster } from "../../../math/raster.js";
import { meanOf } from "../../../math/statistics.js";

/** The bounds of `featureWidthOf`. A cut-out with wide leaves may have thin twigs too. */
const FEATURE_WIDTHS = [1.5, 6] as const;
const SAMPLES = 16384;
/** A steeper curve would turn the smooth outlines into staircases of texels. */
const MOST_GAIN = 2.5;
/** A cutoff moves at most this share of the way to clear or to solid. A tile may simply cover less than its whole photo. */
const MOST_SHIFT = 0.3;

/**
 * Coding blurs a cut-out's edges and leaves ripples in its holes. Histogram matching gives the opacities the photo's
 * `coverage` again, in place.
 */
export function restoreCoverage(opacities: Float32Array, coverage: readonly number[]): void {
  // A cutoff that all of the photo passes, or none of it, says nothing of where the opacities lie.
  if (coverage.some((share) => share === 0 || share === 1)) return;
  const count = Math.min(SAMPLES, opacities.length);
  const sorted = new Float32Array(count).map((_, i) => opacities[spreadIndex(i, opacities.length)]).sort();
  const last = CUTOFFS.length - 1;
  // The decoded opacity that is to become each cutoff. The steps between these are widened from the middle outwards.
  const knots = CUTOFFS.map((cutoff, i) =>
    clamp(
      sorted[Math.round((1 - coverage[i]) * (count - 1))],
      lerp(cutoff, 0, MOST_SHIFT),
      lerp(cutoff, 1, MOST_SHIFT),
    ),
  );
  const [middle, leastStep] = [last >> 1, 1 / last / MOST_GAIN];
  for (let i = middle + 1; i <= last; i++) knots[i] = Math.max(knots[i], knots[i - 1] + leastStep);
  for (let i = middle - 1; i >= 0; i--) knots[i] = Math.min(knots[i], knots[i + 1] - leastStep);
  for (let at = 0; at < opacities.length; at++) {
    let knot = 0;
    while (knot < last - 1 && opacities[at] > knots[knot + 1]) knot++;
    opacities[at] = clamp((knot + (opacities[at] - knots[knot]) / (knots[knot + 1] - knots[knot])) / last, 0, 1);
  }
}

/** The width in texels of the solid parts, or of the holes if those are the rarer: twice their area over their perimeter. */
export function featureWidthOf({ width, values }: Raster): number {
  let perimeter = 1e-9;
  for (let at = width; at < values.length; at++)
    perimeter += Math.sqrt((values[at] - values[at - 1]) ** 2 + (values[at] - values[at - width]) ** 2);
  const mean = meanOf(values);
  return clamp((2 * Math.min(mean, 1 - mean) * values.length) / perimeter, ...FEATURE_WIDTHS);
}
