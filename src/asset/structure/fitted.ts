import { audibleBands, powerSpectrum } from "../bands.js";
import { curve, CURVE_REACH, sampleCurve } from "../curves.js";
import type { Channel, Fitted, GaborAsset } from "../types.js";
import { FAINTEST, OCTAVES, POWER_STEPS } from "./format.js";

const SPECTRUM_SIZE = 128;
const KNOTS = 9;

/** What the shapes must remember of the noise, to follow its edits. */
export function fittedOf(asset: GaborAsset): Fitted {
  const { red, green, blue } = asset.outputs;
  return {
    outputs: { red, green, blue },
    histograms: asset.channels.map(histogramOf),
    power: asset.channels.map((channel) => subbandPower(asset, channel).map((steps) => Math.round(steps) + 0)),
  };
}

/** The channel's curve, at the knots that `Fitted` keeps. */
export function histogramOf({ histogram = [-CURVE_REACH, CURVE_REACH] }: Channel): number[] {
  return sampleCurve(curve(histogram), KNOTS).map((knot) => Math.round(100 * knot) / 100 + 0);
}

/** The variance of a channel's own noise in each subband, in the order of a `Pyramid`, as steps below one. */
export function subbandPower(asset: GaborAsset, channel: Channel): number[] {
  const { power } = powerSpectrum(audibleBands(asset, channel), SPECTRUM_SIZE);
  const sums = new Array<number>(1 + 3 * OCTAVES).fill(0);
  subbandsOfBins(SPECTRUM_SIZE).forEach((subband, bin) => (sums[subband] += power[bin]));
  return sums.map((variance) => Math.max(-FAINTEST, Math.min(FAINTEST, -POWER_STEPS * Math.log2(variance))));
}

/** For each frequency of a square spectrum: the subband that holds most of it, in the order of a `Pyramid`. */
export function subbandsOfBins(size: number): Uint8Array {
  // Each frequency along an axis lies in the high-pass half of one level, or of none.
  const levels = Array.from({ length: size }, (_, bin) => {
    const cycles = Math.min(bin, size - bin) / size;
    return Math.max(0, Math.min(OCTAVES, OCTAVES + 2 + Math.floor(Math.log2(cycles))));
  });
  const subbands = new Uint8Array(size * size);
  let bin = 0;
  for (const y of levels)
    for (const x of levels) subbands[bin++] = x + y && 3 * Math.max(x, y) - (x > y ? 2 : x < y ? 1 : 0);
  return subbands;
}
