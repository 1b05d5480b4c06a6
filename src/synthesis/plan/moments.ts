import { kindOf } from "../../asset/bands.js";
import { spectralDeviation } from "../../asset/kinds/gabor.js";
import { lerp, sum, TAU } from "../../math/numbers.js";
import { DEVIATIONS_PER_OCTAVE } from "../noise-tuning.js";
import type { Placed } from "./grids.js";
import type { Mixing } from "./slots.js";
import { DEVIATION_ROW, TABLE_WIDTH, texelAt } from "./table.js";

/**
 * The variance of mipmapped sampling (a box plus a bilinear tent) for a footprint of one pixel. It replaces
 * `FILTER_VARIANCE` when noise is drawn from a precomputed tile (`mode: "cached"`).
 */
export const TILE_FILTER_VARIANCE = 0.25;

/** The root mean square slope of the height that is derived from brightness when an asset has no height. */
export const DEFAULT_SLOPE = 0.3;

/**
 * The table row of the filtered noise's standard deviations is computed at this interval of columns, and interpolated
 * in between.
 */
const DEVIATION_STRIDE = 32;

/** One Gaussian lobe of an asset's power spectrum. */
export interface Lobe {
  channel: number;
  variance: number;
  frequency: readonly number[];
  squaredFrequency: number;
  squaredWidth: number;
}

export function lobesOf(bands: readonly Placed[]): Lobe[] {
  return bands.flatMap(({ band, channel }) => {
    const { bandwidth, gaussians } = kindOf(band).asKernels(band);
    const squaredWidth = spectralDeviation(bandwidth) ** 2;
    return gaussians.map(([x, y, amplitude]) => {
      return { channel, variance: amplitude ** 2, frequency: [x, y], squaredFrequency: x * x + y * y, squaredWidth };
    });
  });
}

/** Returns a lobe as it is after an isotropic Gaussian low-pass filter. */
function filtered(lobe: Lobe, filterVariance: number): Lobe {
  const { variance, squaredFrequency, squaredWidth } = lobe;
  const widening = 1 + 2 * TAU ** 2 * filterVariance * squaredWidth;
  return {
    channel: lobe.channel,
    frequency: lobe.frequency,
    variance: (variance * Math.exp((-(TAU ** 2) * filterVariance * squaredFrequency) / widening)) / widening,
    squaredFrequency: squaredFrequency / widening ** 2,
    squaredWidth: squaredWidth / widening,
  };
}

/** Returns the RMS slope per pixel of `Σ weights[c] × (noise of channel c)`, after an isotropic Gaussian filter. */
export function slopeOf(
  lobes: readonly Lobe[],
  mixing: Mixing,
  weights: readonly number[],
  filterVariance = 0,
): number {
  const own = [0, 1, 2, 3].map((from) => sum(weights.map((weight, to) => weight * mixing[to][from])));
  const squares = lobes
    .map((lobe) => filtered(lobe, filterVariance))
    .map((lobe) => own[lobe.channel] ** 2 * lobe.variance * (lobe.squaredFrequency + 2 * lobe.squaredWidth));
  return TAU * Math.sqrt(sum(squares));
}

/** Returns each channel's standard deviation after an isotropic Gaussian filter. */
export function deviationsOf(lobes: readonly Lobe[], mixing: Mixing, filterVariance = 0): number[] {
  const own = [0, 0, 0, 0];
  for (const lobe of lobes) own[lobe.channel] += filtered(lobe, filterVariance).variance;
  return mixing.map((row) => Math.sqrt(sum(row.map((weight, from) => weight * weight * own[from]))));
}

/**
 * Writes the table row with each channel's standard deviation after filtering, for every footprint. `filterVariance` is
 * the filter's variance for a footprint of one pixel.
 */
export function writeDeviationRow(
  lobes: readonly Lobe[],
  mixing: Mixing,
  filterVariance: number,
  table: Float32Array,
): void {
  const samples = Array.from({ length: TABLE_WIDTH / DEVIATION_STRIDE + 1 }, (_, i) =>
    deviationsOf(lobes, mixing, filterVariance * (4 ** ((i * DEVIATION_STRIDE) / DEVIATIONS_PER_OCTAVE) - 1)),
  );
  for (let column = 0; column < TABLE_WIDTH; column++)
    for (let channel = 0; channel < 4; channel++) {
      const i = Math.floor(column / DEVIATION_STRIDE);
      const deviation = lerp(samples[i][channel], samples[i + 1][channel], column / DEVIATION_STRIDE - i);
      table[texelAt(column, DEVIATION_ROW) + channel] = Math.max(1e-3, Math.min(1, deviation));
    }
}
