import { sampleCurve } from "../asset/curves.js";
import type { GaborImage } from "../asset/image.js";
import type { Channel, GaborAsset } from "../asset/types.js";
import { dot, meanOf } from "../math/statistics.js";
import { colorAxes } from "./color-space.js";
import { dependenceOf, quantileCurve, rankingOf, removeDependence } from "./distribution.js";
import { FITS } from "./fits/methods.js";
import { resolveAnalyzeOptions, type AnalyzeOptions } from "./options.js";
import { combine, readPlane } from "./planes.js";
import { toDecimals, withVariance } from "./rounding.js";
import { openSource, type MaterialImages } from "./source.js";
import { measureSpectra } from "./spectrum.js";
import { within, type Steps } from "./steps.js";
import { placeWindows, sampled } from "./windows.js";

/** Rises whenever the same input would give another asset, so that caches of fits can tell. */
export const FIT_REVISION = 1;

/** Fits noise to a photo, or to the maps of a material. */
export function analyze(source: GaborImage | MaterialImages, options?: AnalyzeOptions): GaborAsset {
  const steps = analyzeSteps(source, options);
  for (let step = steps.next(); ; step = steps.next()) {
    options?.onProgress?.(step.done ? 1 : step.value);
    if (step.done) return step.value;
  }
}

/** `analyze` in slices. It yields its progress and leaves calling `onProgress` to whoever drives it. */
export function* analyzeSteps(input: GaborImage | MaterialImages, given?: AnalyzeOptions): Steps<GaborAsset> {
  const options = resolveAnalyzeOptions(given);
  const fit = FITS[options.method];
  if (!fit) throw new Error(`The method "${options.method}" is not available`);
  const source = openSource(input, options.crop);
  const windows = placeWindows(source);
  const rgb = [0, 1, 2].map((component) => readPlane(source.maps.albedo, component, windows));
  yield 0.05;
  const means = rgb.map((plane) => meanOf(sampled(plane, windows)));
  const axes = colorAxes(rgb, windows, options.colorSpace ?? fit.colorSpace).filter(
    (axis, c) => c === 0 || axis.deviation > 0.002,
  );
  const planes = axes.map(({ direction, deviation }) => {
    const weights = direction.map((part) => part / (deviation || 1));
    return combine(rgb, weights, -dot(weights, means));
  });
  const ranking = rankingOf(sampled(planes[0], windows));
  const channels = planes.map((plane, c): Channel => {
    const knots = (f: (z: number) => number): number[] =>
      sampleCurve(f, fit.knots[c ? 1 : 0]).map((knot) => toDecimals(knot, 2));
    if (!options.histogram) return { bands: [] };
    if (c === 0) return { histogram: knots(quantileCurve(sampled(plane, windows))), bands: [] };
    const follows = dependenceOf(sampled(plane, windows), ranking, fit.knots[1]);
    removeDependence(plane, planes[0], ranking, follows);
    return {
      histogram: knots(quantileCurve(sampled(plane, windows))),
      given: { mean: knots(follows.mean), spread: knots(follows.spread) },
      bands: [],
    };
  });
  const grids = yield* within(0.1, 0.4, measureSpectra(planes, windows));
  const spectra = grids.map((grid, c) => ({ ...grid, importance: axes[c].deviation / axes[0].deviation || 1 }));
  const bands = yield* within(0.4, 0.99, fit.fitBands(spectra, { options, room: 6300 }));
  channels.forEach((channel, c) => (channel.bands = withVariance(bands[c], 1)));
  const [red, green, blue] = means.map((mean, k) => ({
    mean: toDecimals(mean, 4),
    weights: axes.map(({ direction, deviation }) => toDecimals(direction[k] * deviation, 5)),
  }));
  return {
    format: "gabor",
    version: 1,
    ...(options.name !== undefined && { name: options.name }),
    size: source.size,
    method: options.method,
    outputs: { red, green, blue },
    channels,
  };
}
