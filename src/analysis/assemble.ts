import { kindOf } from "../asset/bands.js";
import { spectralDeviation } from "../asset/kinds/gabor.js";
import type { Band, Channel, Output, Outputs } from "../asset/types.js";
import { hash } from "../math/hash.js";
import { sum, TAU } from "../math/numbers.js";
import type { ChannelSplit } from "./channels/split-channels.js";
import type { MeasuredChannel } from "./measure-channels.js";
import { toDecimals, toDigits, withVariance } from "./rounding.js";

/**
 * Combines the measured channels with their fitted bands. `fitted` has one list of bands for each channel that needs
 * noise, in channel order.
 */
export function assembleChannels(measured: MeasuredChannel[], fitted: Band[][], stream: number): Channel[] {
  const lists = fitted.values();
  return measured.map(({ channel: { bands: waves, ...curves }, noise }) => {
    const bands = [...(noise ? withVariance(lists.next().value ?? [], noise.variance) : []), ...waves];
    return { ...curves, bands: bands.map((band) => Object.assign({ kind: band.kind, stream }, band)) };
  });
}

/**
 * Derives an asset's random stream number from its size and mean colour. Assets with the same stream place their
 * kernels with the same random numbers, and would look alike on one mesh. The colour is coarsely quantized, so that a
 * re-encoded photo nearly always gives the same pattern.
 */
export function streamOf({ red, green, blue }: Outputs, size: number[]): number {
  const facts = [...size, ...[red, green, blue].map(({ mean }) => Math.floor(mean * 8.5))];
  return 1 + (facts.reduce((state, fact) => hash(state + fact), 0) % 9999);
}

/** Rounds the output means and weights, and scales the height so that the fitted noise has the source's RMS slope. */
export function assembleOutputs({ outputs, slope }: ChannelSplit, channels: Channel[]): Outputs {
  const round = ({ mean, weights }: Output): Output => ({
    mean: toDecimals(mean, 4),
    weights: weights.map((weight) => toDecimals(weight, 5)),
  });
  const rounded = { ...outputs };
  for (const name of Object.keys(outputs) as (keyof Outputs)[]) rounded[name] = round(outputs[name]!);
  if (rounded.opacity) rounded.opacity.coverage = outputs.opacity!.coverage!.map((share) => toDecimals(share, 4));
  if (outputs.height) {
    const rise = (c: number): number => toDigits(slope / (slopeOf(channels[c].bands) || Infinity), 4);
    rounded.height = { mean: 0, weights: outputs.height.weights.map((weight, c) => weight && rise(c)) };
  }
  return rounded;
}

/** The root mean square gradient of the bands' sum. */
function slopeOf(bands: Band[]): number {
  const squares = bands.flatMap((band) => {
    const { bandwidth, gaussians } = kindOf(band).asKernels(band);
    return gaussians.map(
      ([x, y, amplitude]) => amplitude ** 2 * (x * x + y * y + 2 * spectralDeviation(bandwidth) ** 2),
    );
  });
  return TAU * Math.sqrt(sum(squares));
}
