import type { GaborImage } from "../asset/image.js";
import { magnified } from "../asset/preparation.js";
import { stringifyGabor } from "../asset/stringify.js";
import type { Band, GaborAsset, Suitability } from "../asset/types.js";
import { within, type Steps } from "../math/steps.js";
import { assembleChannels, assembleOutputs, streamOf } from "./assemble.js";
import { FITS } from "./bands/methods.js";
import { type Budget, budgetFor, bytesForBands, labelBytesOf } from "./budget.js";
import { splitChannels } from "./channels/split-channels.js";
import { measureChannels } from "./measure-channels.js";
import { type AnalyzeOptions, resolveAnalyzeOptions, type ResolvedAnalyzeOptions } from "./options.js";
import { judgePhoto, worseOf } from "./photo-verdict.js";
import { type Prepared, preparePhoto } from "./prepare/prepare.js";
import type { MaterialImages, Overview, Source } from "./prepare/source.js";
import { addStructure } from "./structure/add-structure.js";
import { judgeNoiseRendering } from "./structure/judge/look-at-noise.js";
import { judgeNoise } from "./suitability.js";
import { placeWindows } from "./windows/place-windows.js";

/**
 * The version of the fit, which is part of every cache key. Raise it whenever the same input gives a different asset.
 */
export const FIT_REVISION = 8;

/**
 * The progress fractions reported after preparing the photo and after fitting its noise. The fractions are fixed,
 * because it is not known in advance whether shapes (a coded tile of the photo) will be fitted afterwards.
 */
const [PREPARING, NOISE_PROGRESS] = [0.05, 0.6];

/**
 * Fits Gabor noise to a photo, or to the maps of a material, and adds the photo's shapes (a coded tile) if noise alone
 * would not look like the photo. The same input always gives the same asset.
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
 * The generator form of `analyze`. It yields its progress and does not call `onProgress`, which is the caller's job.
 * `labelBytes` of the file's size are reserved for a name and a credit that the caller adds afterwards.
 */
export function* analyzeSteps(
  input: GaborImage | MaterialImages,
  given?: AnalyzeOptions,
  labelBytes = 0,
  overview?: Overview,
): Steps<GaborAsset> {
  const options = resolveAnalyzeOptions(given);
  const { name, maxBytes } = options;
  yield 0;
  const [photo, whole] = yield* within(0, PREPARING, prepareSources(input, overview, options));
  const { source } = photo;
  const isMaterial = Object.values(source.maps).filter(Boolean).length > 1;
  const budget = budgetFor(options, isMaterial, Math.max(labelBytes, labelBytesOf(name)));
  const progress = options.structure ? NOISE_PROGRESS : 0.99;
  const fault = judgePhoto(photo);
  const { noise, wantsShapes } = yield* within(PREPARING, progress, fitNoise(photo, fault, options, budget));
  const shaped = wantsShapes
    ? yield* within(progress, 0.99, addStructure(noise, [source, whole], options, budget))
    : undefined;

  const asset = shaped ? { ...shaped, suitability: worseOf(shaped.suitability!, fault) } : noise;
  const { format, version, ...rest } = asset;
  const excess = budget.isStrict ? stringifyGabor(asset).length - budget.file : 0;
  if (excess > 0)
    throw new Error(`Cannot fit the image in ${maxBytes} bytes: raise maxBytes to about ${Number(maxBytes) + excess}`);
  if (!shaped && options.structure === true)
    throw new Error(`Cannot fit the shapes in ${maxBytes} bytes: raise maxBytes, or remove the structure option`);
  return { format, version, ...(name !== undefined && { name }), ...rest };
}

/**
 * Prepares the photo for fitting. If `input` is only a part of a very large photo, also returns the prepared
 * low-resolution overview of the whole photo.
 */
function* prepareSources(
  input: GaborImage | MaterialImages,
  overview: Overview | undefined,
  options: ResolvedAnalyzeOptions,
): Steps<[Prepared, Source?]> {
  if (!overview) return [yield* preparePhoto(input, options)];
  const whole = yield* preparePhoto(overview.maps, options);
  const pixel = overview.size[0] / overview.maps.albedo.width;
  const { corners, leftOut } = whole.record ?? {};
  // A snapshot (a photo that needed rectifying or cleaning) is fitted from its overview. The full-resolution crop from
  // the photo's middle may be all shadow, and holds little extra detail.
  if (corners ?? leftOut) return [{ ...whole, record: magnified(whole.record, pixel) }];
  const part = yield* preparePhoto(input, { ...options, clean: false });
  return [
    { ...part, facts: whole.facts, source: { ...part.source, size: overview.size } },
    { ...whole.source, pixel },
  ];
}

/**
 * Fits the noise-only asset and decides whether shapes (a coded tile of the photo) should be added. `fault` is the
 * verdict on any problem with the photo itself, such as a slant.
 */
function* fitNoise(
  { source, record }: Prepared,
  fault: Suitability | undefined,
  options: ResolvedAnalyzeOptions,
  budget: Budget,
): Steps<{ noise: GaborAsset; wantsShapes: boolean }> {
  const { method, structure } = options;
  const fit = FITS[method];
  yield 0;
  const windows = placeWindows(source);
  yield 0.02;
  const split = yield* within(0.02, 0.2, splitChannels(source, windows, options.colorSpace ?? fit.colorSpace, options));
  let suitability = yield* within(0.2, 0.25, judgeNoise(split.candidates, windows));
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
      suitability: worseOf(withCause(suitability, options), fault),
      ...(record && { preparation: record }),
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
  // A photo that looks like noise locally may still have lines longer than any kernel, so render the fitted noise and
  // compare it with the photo.
  const broken =
    suitability.verdict === "good" &&
    structure !== true &&
    (yield* within(0.95, 0.95, judgeNoiseRendering(noise, source)));
  if (!broken) return { noise, wantsShapes: wantsShapes() };
  suitability = broken;
  // Fit the bands again, with a recomputed byte budget, to leave room for the shapes (the coded tile) or for the new
  // verdict's longer `reason` text.
  return { noise: yield* fitBands(0.95, 1), wantsShapes: wantsShapes() };
}

/**
 * If a noise-tuning option such as `kappa` implicitly turned the shapes (the coded tile) off, names that option in the
 * reason of a "fair" or "poor" verdict.
 */
function withCause(verdict: Suitability, { shapesOffBy }: ResolvedAnalyzeOptions): Suitability {
  if (!shapesOffBy || verdict.verdict === "good") return verdict;
  return {
    ...verdict,
    reason: `${verdict.reason} Setting ${shapesOffBy} switched the shapes off: set structure to keep them.`,
  };
}
