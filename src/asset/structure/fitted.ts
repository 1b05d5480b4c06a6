import { unmutedBands, powerSpectrum } from "../bands.js";
import { curve, CURVE_REACH, sampleCurve } from "../curves.js";
import type { Channel, Fitted, GaborAsset } from "../types.js";
import { MAX_STORED_POWER, OCTAVES, POWER_STEPS } from "./format.js";

const SPECTRUM_SIZE = 128;
const KNOTS = 9;

/**
 * Takes a snapshot of the asset's noise parameters. Later edits to the noise are measured against the snapshot, so that
 * the same edits can be applied to the asset's coded tile.
 */
export function fittedOf(asset: GaborAsset): Fitted {
  const { red, green, blue } = asset.outputs;
  return {
    outputs: { red, green, blue },
    histograms: asset.channels.map(histogramOf),
    power: asset.channels.map((channel) => subbandPower(asset, channel).map((steps) => Math.round(steps) + 0)),
  };
}

/** Returns the channel's histogram curve, resampled and rounded as `Fitted` stores it. */
export function histogramOf({ histogram = [-CURVE_REACH, CURVE_REACH] }: Channel): number[] {
  return sampleCurve(curve(histogram), KNOTS).map((knot) => Math.round(100 * knot) / 100 + 0);
}

/**
 * Returns the variance `v` of a channel's bands (before `mix` adds other channels) in each wavelet subband, as
 * `−4 log₂ v`, in `Pyramid` order.
 */
export function subbandPower(asset: GaborAsset, channel: Channel): number[] {
  const { power } = powerSpectrum(unmutedBands(asset, channel), SPECTRUM_SIZE);
  const sums = new Array<number>(1 + 3 * OCTAVES).fill(0);
  subbandsOfBins(SPECTRUM_SIZE).forEach((subband, bin) => (sums[subband] += power[bin]));
  return sums.map((variance) =>
    Math.max(-MAX_STORED_POWER, Math.min(MAX_STORED_POWER, -POWER_STEPS * Math.log2(variance))),
  );
}

/**
 * For each bin of a square spectrum, returns the index of the wavelet subband that receives most of that bin's power.
 * Subbands are numbered in `Pyramid` order, from coarse to fine.
 */
export function subbandsOfBins(size: number): Uint8Array {
  // For each frequency along one axis, find the wavelet level whose high-pass band contains that frequency, or 0 for
  // the low-pass band.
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
