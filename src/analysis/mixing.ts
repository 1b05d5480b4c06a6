import type { PowerGrid } from "../asset/kinds/kind.js";
import { clamp } from "../math/numbers.js";
import { covarianceMatrix, dot } from "../math/statistics.js";
import { scaleTo } from "./spectrum.js";

/** A weaker correlation is within what chance gives a photo's slow variation. */
const LEAST_MIX = 0.04;
/** A channel's own noise keeps this share of its variance, and of its power at every frequency. */
const LEAST_OWN = 0.02;
const LEAST_OWN_POWER = 0.1;
const BLOCKS = 32;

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
    const { power } = spectra[c];
    const sources = order.filter((k) => k !== c && Math.abs(factors[c][k]) > 0.15);
    if (sources.length === 0) continue;
    const { size } = spectra[c];
    // Single bins are too noisy to subtract, so blocks of them are scaled. They widen with frequency.
    const blockOf = Int32Array.from({ length: size }, (_, bin) => {
      const signed = bin <= size / 2 ? bin : bin - size;
      return BLOCKS / 2 + Math.sign(signed) * Math.floor(2 * Math.log2(1 + Math.abs(signed) / 4));
    });
    const blockSums = (of: Float32Array): Float64Array => {
      const sums = new Float64Array(BLOCKS * BLOCKS);
      for (let y = 0; y < size; y++)
        for (let x = 0; x < size; x++) sums[blockOf[y] * BLOCKS + blockOf[x]] += of[y * size + x];
      return sums;
    };
    const taken = sources.map((k) => blockSums(spectra[k].power).map((part) => part * factors[c][k] ** 2));
    const gains = blockSums(power).map((whole, at) =>
      Math.max(LEAST_OWN_POWER, taken.reduce((left, parts) => left - parts[at] / whole, 1) || 0),
    );
    for (let y = 0; y < size; y++)
      for (let x = 0; x < size; x++) power[y * size + x] *= gains[blockOf[y] * BLOCKS + blockOf[x]];
    scaleTo(spectra[c], 1);
  }
}
