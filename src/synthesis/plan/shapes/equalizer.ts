// Applies edits of an asset's noise spectrum to its tile of the photo, like an equalizer: attenuated frequencies also
// fade in the tile, and newly added power is laid over the tile as noise.
import { unmutedBands, powerSpectrum } from "../../../asset/bands.js";
import { curve } from "../../../asset/curves.js";
import { subbandPower, subbandsOfBins } from "../../../asset/structure/fitted.js";
import { COLOR_NAMES } from "../../../asset/maps.js";
import { POWER_STEPS } from "../../../asset/structure/format.js";
import type { Fitted, GaborAsset } from "../../../asset/types.js";
import { sum } from "../../../math/numbers.js";
import { createRaster, type Raster } from "../../../math/raster.js";
import type { Steps } from "../../../math/steps.js";
import { mergeOctave } from "../../../math/wavelet-transform.js";
import { NOISE_SIZE, noiseWith, spreadNoise } from "./grain-noise.js";

export interface Equalizer {
  /** The gain of each wavelet subband of the tile, in the order of a `Pyramid`. */
  gains: number[];
  /** For each channel and subband: the variance of the noise to add. */
  added: number[][];
}

/** Changes of power below this many quantization steps of `Fitted.power` are ignored as rounding error. */
const ROUNDING = 0.75;

/**
 * Compares the asset's edited spectrum with its spectrum as originally fitted, and returns the gain and the added noise
 * for each wavelet subband. If `share` is below 1, as in a morph, the tile keeps at most that fraction of its variance.
 */
export function equalizerFor(asset: GaborAsset, { power, outputs }: Fitted, share: number): Equalizer {
  const toVariance = (steps: number): number => 2 ** (-steps / POWER_STEPS);
  const before = asset.channels.map((_, c) => power[0].map((__, band) => (power[c] ? toVariance(power[c][band]) : 0)));
  const after = asset.channels.map((channel, c) =>
    subbandPower(asset, channel).map((steps, band) =>
      Math.abs(steps - power[c]?.[band]) < ROUNDING ? before[c][band] : toVariance(steps),
    ),
  );
  const shown = before.map((_, c) => sum(COLOR_NAMES.map((name) => (outputs[name].weights[c] ?? 0) ** 2)) + 1e-9);
  const ratios = power[0].map((_, band) => {
    const [old, now] = [before, after].map((all) => sum(all.map((own, c) => shown[c] * own[band])));
    // Only a rise in power that all channels have in common amplifies the photo's tile. Any other rise is added as
    // noise.
    const common =
      power.length > 1
        ? Math.min(...before.map((own, c) => (own[band] > 1e-4 ? after[c][band] / own[band] : Infinity)))
        : 1;
    return Math.min(now / old, share < 1 ? share : Math.max(1, common));
  });
  return {
    gains: ratios.map(Math.sqrt),
    added: after.map((own, c) => own.map((variance, band) => Math.max(0, variance - ratios[band] * before[c][band]))),
  };
}

/** Generates a channel's noise with the given variance in each subband. Returns undefined if it would be invisible. */
export function* addedNoise(
  asset: GaborAsset,
  channel: number,
  variances: number[],
  [width, height]: number[],
): Steps<Raster | undefined> {
  if (sum(variances) < 1e-4) return undefined;
  const { histogram } = asset.channels[channel];
  const { power } = powerSpectrum(unmutedBands(asset, asset.channels[channel]), NOISE_SIZE);
  const [subbands, totals] = [subbandsOfBins(NOISE_SIZE), variances.map(() => 1e-12)];
  subbands.forEach((subband, bin) => (totals[subband] += power[bin]));
  // Apply the variances to the FFT bins, because scaling each wavelet subband separately would cause aliasing.
  subbands.forEach((subband, bin) => (power[bin] *= variances[subband] / totals[subband]));
  const levels = (yield* noiseWith(power)).map((bands) =>
    bands.map((noise) => {
      const [across, down] = [width, height].map((side) => (side * noise.width) / NOISE_SIZE);
      return spreadNoise(noise, createRaster(across, down), 8 + channel);
    }),
  );
  const noise = levels.slice(1).reduce((low, details) => mergeOctave([low, ...details]), levels[0][0]);
  if (histogram) {
    const [bent, deviation] = [curve(histogram), Math.sqrt(sum(variances))];
    noise.values.forEach((value, at) => (noise.values[at] = deviation * bent(value / deviation)));
  }
  return noise;
}
