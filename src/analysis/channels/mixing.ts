import type { PowerGrid } from "../../asset/kinds/kind.js";
import { clamp, sum } from "../../math/numbers.js";
import { covarianceMatrix, dot } from "../../math/statistics.js";
import { blockSums, rescaleBlocks, wideningBlocks } from "../spectra/frequency-blocks.js";

/** Mixing factors below this are set to zero, since a photo's low frequencies correlate that much by chance. */
const MIN_MIX = 0.04;
/**
 * The minimum fractions of a channel's variance, and of its power at any frequency, that come from the channel's own
 * noise and not from the channels mixed into it.
 */
const MIN_OWN = 0.02;
const MIN_OWN_POWER = 0.1;

/**
 * Returns how much of each independent noise goes into each channel, so that the channels correlate as their samples
 * do: a Cholesky factor with unit-length rows. A channel mixes in only the channels before it in `order`. `linearity`
 * is the correlation of each channel's values with the underlying Gaussian noise. A nonlinear histogram curve lowers
 * that correlation.
 */
export function mixingFactors(samples: Float32Array[], linearity: number[], order: number[]): number[][] {
  const products = covarianceMatrix(samples);
  const sizes = products.map((row, c) => Math.sqrt(row[c]) * linearity[c]);
  const factors = samples.map(() => samples.map(() => 0));
  order.forEach((c, rank) => {
    const row = factors[c];
    for (const k of order.slice(0, rank)) {
      const room = Math.sqrt(Math.max(0, 1 - MIN_OWN - dot(row, row)));
      const factor = clamp(
        (products[c][k] / (sizes[c] * sizes[k]) - dot(row, factors[k])) / factors[k][k],
        -room,
        room,
      );
      row[k] = Math.abs(factor) >= MIN_MIX ? factor : 0;
    }
    row[c] = Math.sqrt(1 - dot(row, row));
  });
  return factors;
}

/**
 * Subtracts from each channel's spectrum, in place, the power that it gets by mixing in other channels. Each spectrum
 * sums to one before and after.
 */
export function unmixSpectra(spectra: PowerGrid[], factors: number[][], order: number[]): void {
  for (const c of order) {
    const sources = order.filter((k) => k !== c && Math.abs(factors[c][k]) > 0.15);
    if (sources.length === 0) continue;
    const blocks = wideningBlocks(spectra[c].size);
    const taken = sources.map((k) => blockSums(spectra[k], blocks).map((part) => part * factors[c][k] ** 2));
    const sums = blockSums(spectra[c], blocks);
    const gains = sums.map((whole, at) =>
      Math.max(MIN_OWN_POWER, 1 - sum(taken.map((parts) => parts[at])) / whole || 0),
    );
    rescaleBlocks(spectra[c], blocks, sums, gains);
  }
}
