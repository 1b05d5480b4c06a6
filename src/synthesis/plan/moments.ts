import { kindOf } from "../../asset/bands.js";
import { spectralDeviation } from "../../asset/kinds/gabor.js";
import { lerp, sum, TAU } from "../../math/numbers.js";
import { DEVIATIONS_PER_OCTAVE } from "../noise-tuning.js";
import type { Placed } from "./grids.js";
import type { Mixing } from "./slots.js";
import { DEVIATION_ROW, TABLE_WIDTH, texelAt } from "./table.js";

/** The same for a mipmap's box and bilinear tent together. */
export const TILE_FILTER_VARIANCE = 0.25;

/** An asset without a height gets one from its brightness, with this root mean square slope. */
export const DEFAULT_SLOPE = 0.3;

/** The row is computed at every so many columns, and interpolated. */
const DEVIATION_STRIDE = 32;

/** One Gaussian of the spectrum. */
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

/** What a round Gaussian filter leaves of a lobe. */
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

/** The root mean square slope of `Σ weights[c] × (noise of channel c)`, per pixel, after a round Gaussian filter. */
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

/** Each channel's standard deviation after a round Gaussian filter. */
export function deviationsOf(lobes: readonly Lobe[], mixing: Mixing, filterVariance = 0): number[] {
  const own = [0, 0, 0, 0];
  for (const lobe of lobes) own[lobe.channel] += filtered(lobe, filterVariance).variance;
  return mixing.map((row) => Math.sqrt(sum(row.map((weight, from) => weight * weight * own[from]))));
}

/** `filterVariance` is that of the filter for a footprint of one pixel. */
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
