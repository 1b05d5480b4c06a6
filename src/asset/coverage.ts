// Alpha coverage: the fraction of a cut-out texture's area that passes an alpha test. Filtering keeps the mean opacity
// but not the coverage, so an asset records the coverage of its photo at several cutoffs.
import { meanOf } from "../math/statistics.js";
import type { OpacityOutput } from "./types.js";

/**
 * The alpha cutoffs at which `outputs.opacity.coverage` is measured. The first and the last cutoff separate fully
 * transparent and fully opaque pixels from the rest.
 */
export const CUTOFFS = [0.02, 1 / 7, 2 / 7, 3 / 7, 4 / 7, 5 / 7, 6 / 7, 0.98];

/** A surface counts as translucent, not as a cut-out, if more than this fraction of its area is partly transparent. */
const MAX_PARTIAL = 0.35;

export function measureCoverage(opacities: Float32Array): number[] {
  return CUTOFFS.map((cutoff) => meanOf(opacities.map((opacity) => Number(opacity >= cutoff))));
}

/**
 * Returns the fraction of the area that passes an alpha test at each of `CUTOFFS`. If the asset recorded no coverage, a
 * varying opacity is assumed to be 0 or 1 at every pixel, and a constant opacity is compared with each cutoff.
 */
export function coverageOf({ mean, weights, coverage }: OpacityOutput): number[] {
  return coverage ?? CUTOFFS.map((cutoff) => (weights.some(Boolean) ? mean : Number(mean >= cutoff)));
}

/** Returns whether a surface with this alpha coverage needs alpha blending. A cut-out needs only an alpha test. */
export function isTranslucent(coverage: number[]): boolean {
  return coverage[1] - coverage.at(-2)! > MAX_PARTIAL || (coverage[0] > 0 && coverage[3] === 0);
}
