import type { GaborImage } from "../asset/image.js";
import { stringifyGabor } from "../asset/stringify.js";
import type { Band, GaborAsset } from "../asset/types.js";
import { within, type Steps } from "../math/steps.js";
import { assembleChannels, assembleOutputs, streamOf } from "./assemble.js";
import { FITS } from "./bands/methods.js";
import { type Budget, budgetFor, bytesForBands, labelBytesOf } from "./budget.js";
import { splitChannels } from "./channels/split-channels.js";
import { measureChannels } from "./measure-channels.js";
import { isNormalMap, NORMAL_MAP_VERDICT } from "./normal-map.js";
import { type AnalyzeOptions, resolveAnalyzeOptions, type ResolvedAnalyzeOptions } from "./options.js";
import { addStructure } from "./structure/add-structure.js";
import { lookAtNoise } from "./structure/judge/look-at-noise.js";
import { judgeNoise } from "./suitability.js";
import { placeWindows } from "./windows/place-windows.js";
import { type MaterialImages, openSource, type Overview, type Source } from "./windows/source.js";

/** Rises whenever the same input would give another asset, so that caches of fits can tell. */
export const FIT_REVISION = 5;

/** How much of the progress is the noise's. Whether shapes follow is not known from the start. */
const NOISE_PROGRESS = 0.6;

/**
 * Fits noise to a photo, or to the maps of a material, and adds its shapes where they would be missed. The same input
 * always gives the same asset.
 *
 * @example
 * const asset = analyze({ width, height, data }, { name: "sand" });
 * console.log(asset.suitability?.verdict, stringifyGabor(asset).length);
 */
export function analyze(source: GaborImage | MaterialImages, options?: AnalyzeOptions): GaborAsset {
  const steps = analyzeSteps(source, options);
  for (let step = steps.next(); ; step = steps.next()) {
    options?.onProgress?.(step.done ? 1 : step.value);
    if (step.done) return step.value;
  }
}

/**
 * `analyze` in slices. It yields its progress, and leaves calling `onProgress` to whoever drives it. `labelBytes` stay
 * free for a name and a credit that the caller adds.
 */
export function* analyzeSteps(
  input: GaborImage | MaterialImages,
  given?: AnalyzeOptions,
  labelBytes = 0,
  overview?: Overview,
): Steps<GaborAsset> {
  const options = resolveAnalyzeOptions(given);
  const { name, maxBytes } = options;
  const source = { ...openSource(input, options), ...(overview && { size: overview.size }) };
  const isMaterial = Object.values(source.maps).filter(Boolean).length > 1;
  const budget = budgetFor(options, isMaterial, Math.max(labelBytes, labelBytesOf(name)));
  const progress = options.structure ? NOISE_PROGRESS : 0.99;
  const { noise, wantsShapes } = yield* within(0, progress, fitNoise(source, options, budget));
  const whole = overview && {
    ...openSource(overview.maps, options),
    pixel: overview.size[0] / overview.maps.albedo.width,
  };
  const shaped = wantsShapes
    ? yield* within(progress, 0.99, addStructure(noise, [source, whole], options, budget.file))
    : undefined;

  const isMistaken = isNormalMap(source.maps.albedo, source.area);
  const asset = { ...(shaped ?? noise), ...(isMistaken && { suitability: { ...NORMAL_MAP_VERDICT } }) };
  const { format, version, ...rest } = asset;
  const excess = maxBytes ? stringifyGabor(asset).length - budget.file : 0;
  if (excess > 0)
    throw new Error(`Cannot fit the image in ${maxBytes} bytes: raise maxBytes to about ${maxBytes! + excess}`);
  if (!shaped && options.structure === true)
    throw new Error(`Cannot fit the shapes in ${maxBytes} bytes: raise maxBytes, or leave out structure`);
  return { format, version, ...(name !== undefined && { name }), ...rest };
}

function* fitNoise(
  source: Source,
  options: ResolvedAnalyzeOptions,
  budget: Budget,
): Steps<{ noise: GaborAsset; wantsShapes: boolean }> {
  const { method, structure } = options;
  const fit = FITS[method];
  yield 0;
  const windows = placeWindows(source);
  yield 0.02;
  const split = yield* within(0.02, 0.2, splitChannels(source, windows, options.colorSpace ?? fit.colorSpace, options));
  let suitability = yield* within(0.2, 0.25, judgeNoise(split.images, windows));
  const wantsShapes = (): boolean => (structure === "auto" ? suitability.verdict !== "good" : structure);
  const measured = yield* within(0.25, 0.65, measureChannels(split, windows, fit, options));

  const assemble = (fitted: Band[][]): GaborAsset => {
    const { size } = source;
    const channels = assembleChannels(measured, fitted, streamOf(split.outputs, size));
    return {
      format: "gabor",
      version: 1,
      size,
      method,
      suitability,
      outputs: assembleOutputs(split, channels),
      channels,
    };
  };
  const spectra = measured.flatMap(({ noise }) => (noise ? [noise.spectrum] : []));
  const roomFor = (): ReturnType<typeof bytesForBands> =>
    bytesForBands(budget, stringifyGabor(assemble([])).length, wantsShapes());
  function* fitBands(from: number, to: number): Steps<GaborAsset> {
    return assemble(
      spectra.length > 0 ? yield* within(from, to, fit.fitBands(spectra, { options, ...roomFor() })) : [],
    );
  }
  const noise = yield* fitBands(0.65, 0.95);
  // A photo whose every part passes for noise may still have lines that are longer than any kernel.
  const broken =
    suitability.verdict === "good" && structure !== true && (yield* within(0.95, 0.95, lookAtNoise(noise, source)));
  if (!broken) return { noise, wantsShapes: wantsShapes() };
  suitability = broken;
  return { noise: wantsShapes() ? yield* fitBands(0.95, 1) : { ...noise, suitability }, wantsShapes: wantsShapes() };
}
