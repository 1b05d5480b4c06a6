import { LUMA } from "../asset/image.js";
import type { PowerGrid } from "../asset/kinds/kind.js";
import type { Channel, Wave } from "../asset/types.js";
import { sum, TAU } from "../math/numbers.js";
import { dot } from "../math/statistics.js";
import { matchBrightness } from "./brightness.js";
import { separate, toCurves, type Distribution } from "./curves.js";
import type { ChannelSpectrum, Fit } from "./fits/fit.js";
import { correctForHistogram, hermiteShares } from "./histogram-correction.js";
import { VISIBLE, type Layout } from "./layout.js";
import { mixingFactors, unmixSpectra } from "./mixing.js";
import type { ResolvedAnalyzeOptions } from "./options.js";
import { roundAmplitude, toDecimals } from "./rounding.js";
import { measureSpectra, scaleTo } from "./spectrum.js";
import { within, type Steps } from "./steps.js";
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

/** Everything about the channels that does not depend on the noise model. The layers' planes are used up. */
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
  const noisy = [...layers.keys()].filter((c) => distributions[c].own > 0);
  const planes = noisy.map((c) => layers[c].plane);
  const spectra = yield* within(0.2, 0.8, channelSpectra(layout, distributions, noisy, windows));
  const waves =
    noisy.length > 0
      ? yield* within(0.8, 0.8, extractWaves(planes, spectra, windows, options.waves ? fit.waves : 0))
      : [];

  const scores = layers.map((_, c) => scoresWith(waves[noisy.indexOf(c)] ?? []));
  const targets: Target[] = distributions.map((distribution, c) => ({
    channel: { ...toCurves(distribution, scores[c], scores[0], fit.knots[c === 0 ? 0 : 1]), bands: [] },
  }));
  const linearity = [];
  for (const [n, c] of noisy.entries()) {
    yield 0.9;
    const { histogram } = targets[c].channel;
    const shares = histogram && waves[n].length === 0 ? hermiteShares(histogram) : [1];
    if (waves[n].length > 0) scaleTo(spectra[n], 1);
    correctForHistogram(spectra[n], shares);
    linearity.push(Math.sqrt(shares[0]));
  }

  // Height comes first, so that it takes from no other channel.
  const isHeight = (n: number): number => Number(layers[noisy[n]].role === "height");
  const order = [...noisy.keys()].sort((a, b) => isHeight(b) - isHeight(a));
  const factors = mixingFactors(
    noisy.map((c) => layers[c].values),
    linearity,
    order,
  );
  yield 0.95;
  unmixSpectra(spectra, factors, order);

  const shown = noisy.map((c) => distributions[c].own * (layers[c].role === "color" ? 1 : DATA_IMPORTANCE));
  const most = Math.max(0, ...shown.filter((_, n) => !isHeight(n)));
  noisy.forEach((c, n) => {
    const { channel } = targets[c];
    const own = factors[n][n];
    const mix = layers.map((_, k) =>
      k === c || !noisy.includes(k) ? 0 : factors[n][noisy.indexOf(k)] / factors[noisy.indexOf(k)][noisy.indexOf(k)],
    );
    if (mix.some(Boolean)) channel.mix = mix.map((weight) => toDecimals(weight, 2));
    const steady = waves[n].map(([x, y, amplitude, phase]): Wave => [x, y, roundAmplitude(own * amplitude), phase]);
    if (steady.length > 0) channel.bands.push({ kind: "waves", waves: steady });
    const variance = own ** 2 * Math.max(0, 1 - sum(waves[n].map((wave) => wave[2] ** 2)));
    // For height, what shows is the slope: a tenth of it at the highest frequencies.
    const faintest = isHeight(n) ? (0.1 * layout.slope) / (TAU / 2) : VISIBLE;
    const floor = (faintest / distributions[c].own) ** 2 / variance;
    const importance = isHeight(n) ? 1 : shown[n] / most;
    if (variance > 1e-4) targets[c].noise = { spectrum: { ...spectra[n], importance, floor }, variance };
  });
  return targets;
}

function* channelSpectra(
  { layers, outputs, brightness }: Layout,
  distributions: Distribution[],
  noisy: number[],
  windows: Windows,
): Steps<PowerGrid[]> {
  const planes = noisy.map((c) => layers[c].plane);
  const colors = noisy.filter((c) => layers[c].role === "color");
  if (colors.length < 2 || !brightness?.deviation) return yield* measureSpectra(planes, windows);
  const [wanted, ...spectra] = yield* measureSpectra([brightness.plane, ...planes], windows);
  const minors = colors.slice(1).map((c) => {
    const weight = dot(
      LUMA,
      [outputs.red, outputs.green, outputs.blue].map(({ weights }) => weights[c]),
    );
    return ((weight * distributions[c].own) / layers[c].deviation / brightness.deviation) ** 2;
  });
  yield 1;
  matchBrightness(spectra.slice(0, colors.length), [Math.max(0, 1 - sum(minors)), ...minors], wanted);
  return spectra;
}
