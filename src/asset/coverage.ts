// A cut-out's coverage: the share of its area that passes an alpha test. Filtering keeps the mean opacity but not the
// coverage, so an asset records the coverage of its photo at several cutoffs.
import { meanOf } from "../math/statistics.js";
import type { OpacityOutput } from "./types.js";

/** The cutoffs of `outputs.opacity.coverage`. The first and the last tell the wholly clear and the wholly solid from the rest. */
export const CUTOFFS = [0.02, 1 / 7, 2 / 7, 3 / 7, 4 / 7, 5 / 7, 6 / 7, 0.98];

/** A surface is translucent, and no cut-out, if more than this share of it is neither nearly clear nor nearly solid. */
const MOST_PARTIAL = 0.35;

export function measureCoverage(opacities: Float32Array): number[] {
  return CUTOFFS.map((cutoff) => meanOf(opacities.map((opacity) => Number(opacity >= cutoff))));
}

/** An opacity without a recorded coverage counts as clear or solid everywhere, unless the opacity is constant. */
export function coverageOf({ mean, weights, coverage }: OpacityOutput): number[] {
  return coverage ?? CUTOFFS.map((cutoff) => (weights.some(Boolean) ? mean : Number(mean >= cutoff)));
}

/** Whether a surface with this coverage needs alpha blending, where a cut-out needs only an alpha test. */
export function isTranslucent(coverage: number[]): boolean {
  return coverage[1] - coverage.at(-2)! > MOST_PARTIAL || (coverage[0] > 0 && coverage[3] === 0);
}
