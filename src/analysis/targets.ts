import type { Channel, Wave } from "../asset/types.js";
import { sum } from "../math/numbers.js";
import { measureChannelSpectra } from "./brightness.js";
import { separate, toCurves, type Distribution } from "./curves.js";
import type { ChannelSpectrum, Fit } from "./fits/fit.js";
import { correctForHistogram, hermiteShares } from "./histogram-correction.js";
import { VISIBLE, type Layer, type Layout } from "./layout.js";
import { mixingFactors, unmixSpectra } from "./mixing.js";
import type { ResolvedAnalyzeOptions } from "./options.js";
import { roundAmplitude, toDecimals } from "./rounding.js";
import { normalize } from "./spectrum.js";
import { within, type Steps } from "../math/steps.js";
import { extractWaves } from "./waves/extract.js";
import { scoresWith } from "./waves/scores.js";
import type { Windows } from "./windows.js";

/** A channel that is complete but for its noise, and what that noise should be. */
export interface Target {
  channel: Channel;
  noise?: { spectrum: ChannelSpectrum; variance: number };
}

/** How much a data map's variation shows, against that of a colour. */
const DATA_IMPORTANCE = 0.3;

/** Everything about the channels that does not depend on the noise model. The layers are used up. */
export function* measureTargets(
  layout: Layout,
  windows: Windows,
  fit: Fit,
  options: ResolvedAnalyzeOptions,
): Steps<Target[]> {
  const { layers } = layout;
  const distributions: Distribution[] = options.histogram
    ? yield* within(0, 0.2, separate(layers, windows, fit.knots[1]))
    : layers.map(({ deviation }) => ({ own: deviation }));
  // The layers that have noise of their own. Spectra, waves and factors go by this list.
  const noisy = layers.map((layer, c) => ({ ...layer, c, own: distributions[c].own })).filter(({ own }) => own > 0);
  const spectra = yield* within(0.2, 0.8, measureChannelSpectra(noisy, layout, windows));
  const planes = noisy.map(({ plane }) => plane);
  yield 0.8;
  const waves = yield* within(0.8, 0.8, extractWaves(planes, spectra, windows, options.waves ? fit.waves : 0));

  const scores = layers.map((_, c) => scoresWith(waves[noisy.findIndex((layer) => layer.c === c)] ?? []));
  const targets = distributions.map((distribution, c): Target => ({
    channel: { ...toCurves(distribution, scores[c], scores[0], fit.knots[c === 0 ? 0 : 1]), bands: [] },
  }));
  const linearity = [];
  for (const [n, { c }] of noisy.entries()) {
    yield 0.9;
    const { histogram } = targets[c].channel;
    // The correction holds for Gaussian noise, which a sum with waves is not.
    const shares = histogram && waves[n].length === 0 ? hermiteShares(histogram) : [1];
    if (waves[n].length > 0) normalize(spectra[n]);
    correctForHistogram(spectra[n], shares);
    linearity.push(Math.sqrt(shares[0]));
  }

  // Height comes first, so that it takes from no other channel.
  const order = [...noisy.keys()].sort((a, b) => Number(isHeight(noisy[b])) - Number(isHeight(noisy[a])));
  const samples = noisy.map(({ values }) => values);
  const factors = mixingFactors(samples, linearity, order);
  yield 0.95;
  unmixSpectra(spectra, factors, order);

  const shown = noisy.map((layer) =>
    isHeight(layer) ? 0 : layer.own * (layer.role === "color" ? 1 : DATA_IMPORTANCE),
  );
  noisy.forEach((layer, n) => {
    const target = targets[layer.c];
    const mix = layers.map(() => 0);
    for (const [k, { c }] of noisy.entries()) if (k !== n) mix[c] = toDecimals(factors[n][k] / factors[k][k], 2);
    if (mix.some(Boolean)) target.channel.mix = mix;

    const size = factors[n][n];
    const steady = waves[n].map(([x, y, amplitude, phase]): Wave => [x, y, roundAmplitude(size * amplitude), phase]);
    if (steady.length > 0) target.channel.bands.push({ kind: "waves", waves: steady });
    const variance = size ** 2 * (1 - sum(waves[n].map((wave) => wave[2] ** 2)));
    // Height shows by its slope, which at the highest frequency is π times itself; a tenth of the whole is faint.
    const faintest = isHeight(layer) ? (0.1 * layout.slope) / Math.PI : VISIBLE;
    const floor = (faintest / layer.own) ** 2 / variance;
    const importance = isHeight(layer) ? 1 : shown[n] / Math.max(...shown);
    if (variance > 1e-4) target.noise = { spectrum: { ...spectra[n], importance, floor }, variance };
  });
  return targets;
}

function isHeight({ role }: Layer): boolean {
  return role === "height";
}
