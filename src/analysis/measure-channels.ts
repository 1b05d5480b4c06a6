import type { Channel, Wave } from "../asset/types.js";
import { sum } from "../math/numbers.js";
import { within, type Steps } from "../math/steps.js";
import type { ChannelSpectrum, Fit } from "./bands/fit.js";
import { mixingFactors, unmixSpectra } from "./channels/mixing.js";
import { importanceOf, VISIBLE, type ChannelImage, type ChannelSplit } from "./channels/split-channels.js";
import { separate, toCurves, type Distribution } from "./histograms/channel-curves.js";
import type { ResolvedAnalyzeOptions } from "./options.js";
import { roundAmplitude, toDecimals } from "./rounding.js";
import { correctForHistogram, hermiteShares } from "./spectra/histogram-correction.js";
import { measureChannelSpectra } from "./spectra/match-brightness.js";
import { normalize } from "./spectra/periodogram.js";
import { extractWaves } from "./waves/extract.js";
import { scoresWith } from "./waves/scores.js";
import type { Windows } from "./windows/place-windows.js";

/**
 * A channel whose histogram curves, mixing weights and cosine waves are known, together with the target spectrum and
 * variance of the noise still to be fitted.
 */
export interface MeasuredChannel {
  channel: Channel;
  noise?: { spectrum: ChannelSpectrum; variance: number };
}

/**
 * Measures what is needed before the bands can be fitted: each channel's histogram curves, cosine waves, mixing weights
 * and spectrum. Overwrites the pixels of `split.images`.
 */
export function* measureChannels(
  split: ChannelSplit,
  windows: Windows,
  fit: Fit,
  options: ResolvedAnalyzeOptions,
): Steps<MeasuredChannel[]> {
  const { images } = split;
  const distributions: Distribution[] = options.histogram
    ? yield* within(0, 0.2, separate(images, windows, fit.knots[1]))
    : images.map(({ deviation }) => ({ own: deviation }));
  // The channels that need a noise, because they vary in a way that the first channel does not predict. `spectra`,
  // `waves` and `factors` below are indexed like this list.
  const noisy = images.map((image, c) => ({ ...image, c, own: distributions[c].own })).filter(({ own }) => own > 0);
  const spectra = yield* within(0.2, 0.8, measureChannelSpectra(noisy, split, windows));
  const planes = noisy.map(({ plane }) => plane);
  yield 0.8;
  const waves = yield* within(0.8, 0.8, extractWaves(planes, spectra, windows, options.waves ? fit.waves : 0));

  const scores = images.map((_, c) => scoresWith(waves[noisy.findIndex((image) => image.c === c)] ?? []));
  const measured = distributions.map((distribution, c): MeasuredChannel => ({
    channel: { ...toCurves(distribution, scores[c], scores[0], fit.knots[c === 0 ? 0 : 1]), bands: [] },
  }));
  const linearity = [];
  for (const [n, { c }] of noisy.entries()) {
    yield 0.9;
    const { histogram } = measured[c].channel;
    // The histogram correction assumes Gaussian noise, so skip it for a channel with waves.
    const shares = histogram && waves[n].length === 0 ? hermiteShares(histogram) : [1];
    if (waves[n].length > 0) normalize(spectra[n]);
    correctForHistogram(spectra[n], shares);
    linearity.push(Math.sqrt(shares[0]));
  }

  // Order height first, so that no other channel's noise is mixed into it.
  const order = [...noisy.keys()].sort((a, b) => Number(isHeight(noisy[b])) - Number(isHeight(noisy[a])));
  const samples = noisy.map(({ values }) => values);
  const factors = mixingFactors(samples, linearity, order);
  yield 0.95;
  unmixSpectra(spectra, factors, order);

  const shown = noisy.map((image) => (isHeight(image) ? 0 : image.own * importanceOf(image)));
  noisy.forEach((image, n) => {
    const target = measured[image.c];
    const mix = images.map(() => 0);
    for (const [k, { c }] of noisy.entries()) if (k !== n) mix[c] = toDecimals(factors[n][k] / factors[k][k], 2);
    if (mix.some(Boolean)) target.channel.mix = mix;

    const size = factors[n][n];
    const steady = waves[n].map(([x, y, amplitude, phase]): Wave => [x, y, roundAmplitude(size * amplitude), phase]);
    if (steady.length > 0) target.channel.bands.push({ kind: "waves", waves: steady });
    const variance = size ** 2 * (1 - sum(waves[n].map((wave) => wave[2] ** 2)));
    // Height is visible only through its slope, which at the Nyquist frequency is π times the height's amplitude. A
    // slope of a tenth of the material's RMS slope is barely visible.
    const faintest = isHeight(image) ? (0.1 * split.slope) / Math.PI : VISIBLE;
    const floor = (faintest / image.own) ** 2 / variance;
    const importance = isHeight(image) ? 1 : shown[n] / Math.max(...shown);
    if (variance > 1e-4) target.noise = { spectrum: { ...spectra[n], importance, floor }, variance };
  });
  return measured;
}

function isHeight({ map }: ChannelImage): boolean {
  return map === "height";
}
