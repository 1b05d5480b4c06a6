import type { PowerGrid } from "../../asset/kinds/kind.js";
import { clamp, sum } from "../../math/numbers.js";
import { covarianceMatrix, dot } from "../../math/statistics.js";
import { blockSums, rescaleBlocks, wideningBlocks } from "../spectra/frequency-blocks.js";

/** A weaker correlation is within what chance gives a photo's slow variation. */
const LEAST_MIX = 0.04;
/** A channel's own noise keeps this share of its variance, and of its power at every frequency. */
const LEAST_OWN = 0.02;
const LEAST_OWN_POWER = 0.1;

/**
 * How much of each noise every channel takes, so that they correlate as their samples do: a Cholesky factor, whose
 * rows have unit length. `order` lists the channels, each of which takes only from those before it. `linearity` is
 * the correlation of each channel's values with its noise, which its histogram lowers.
 */
export function mixingFactors(samples: Float32Array[], linearity: number[], order: number[]): number[][] {
  const products = covarianceMatrix(samples);
  const sizes = products.map((row, c) => Math.sqrt(row[c]) * linearity[c]);
  const factors = samples.map(() => samples.map(() => 0));
  order.forEach((c, rank) => {
    const row = factors[c];
    for (const k of order.slice(0, rank)) {
      const room = Math.sqrt(Math.max(0, 1 - LEAST_OWN - dot(row, row)));
      const factor = clamp(
        (products[c][k] / (sizes[c] * sizes[k]) - dot(row, factors[k])) / factors[k][k],
        -room,
        room,
      );
      row[k] = Math.abs(factor) >= LEAST_MIX ? factor : 0;
    }
    row[c] = Math.sqrt(1 - dot(row, row));
  });
  return factors;
}

/** Leaves in each spectrum what the channel does not already get from the others. All sum to one, before and after. */
export function unmixSpectra(spectra: PowerGrid[], factors: number[][], order: number[]): void {
  for (const c of order) {
    const sources = order.filter((k) => k !== c && Math.abs(factors[c][k]) > 0.15);
    if (sources.length === 0) continue;
    const blocks = wideningBlocks(spectra[c].size);
    const taken = sources.map((k) => blockSums(spectra[k], blocks).map((part) => part * factors[c][k] ** 2));
    const sums = blockSums(spectra[c], blocks);
    const gains = sums.map((whole, at) =>
      Math.max(LEAST_OWN_POWER, 1 - sum(taken.map((parts) => parts[at])) / whole || 0),
    );
    rescaleBlocks(spectra[c], blocks, sums, gains);
  }
}
