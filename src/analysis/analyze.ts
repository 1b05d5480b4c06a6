import type { GaborImage } from "../asset/image.js";
import { stringifyGabor } from "../asset/stringify.js";
import type { Band, GaborAsset } from "../asset/types.js";
import { assembleChannels, assembleOutputs, streamOf } from "./assemble.js";
import { FITS } from "./fits/methods.js";
import { layOut } from "./layout.js";
import { resolveAnalyzeOptions, type AnalyzeOptions } from "./options.js";
import { openSource, type MaterialImages } from "./source.js";
import { within, type Steps } from "./steps.js";
import { judgeSuitability } from "./suitability.js";
import { measureTargets } from "./targets.js";
import { placeWindows } from "./windows.js";

/** Rises whenever the same input would give another asset, so that caches of fits can tell. */
export const FIT_REVISION = 1;

/** The most that a file may take by default, less room for a name and a credit. */
const PHOTO_BYTES = 8000 - 300;
const MATERIAL_BYTES = 10000 - 300;

/**
 * Fits noise to a photo, or to the maps of a material. The same input always gives the same asset.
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

/** `analyze` in slices. It yields its progress, and leaves calling `onProgress` to whoever drives it. */
export function* analyzeSteps(input: GaborImage | MaterialImages, given?: AnalyzeOptions): Steps<GaborAsset> {
  const options = resolveAnalyzeOptions(given);
  const { name, method } = options;
  const fit = FITS[method];
  const source = openSource(input, options.crop);
  yield 0;
  const windows = placeWindows(source);
  yield 0.02;
  const layout = yield* within(0.02, 0.2, layOut(source, windows, options.colorSpace ?? fit.colorSpace, options));
  const suitability = yield* within(0.2, 0.25, judgeSuitability(layout.layers, windows));
  const targets = yield* within(0.25, 0.65, measureTargets(layout, windows, fit, options));

  const assemble = (fitted: Band[][]): GaborAsset => {
    const { size } = source;
    const channels = assembleChannels(targets, fitted, streamOf(layout.outputs, size));
    return {
      format: "gabor",
      version: 1,
      size,
      method,
      suitability,
      outputs: assembleOutputs(layout, channels),
      channels,
    };
  };
  const isMaterial = Object.keys(layout.outputs).length > 3;
  const room = (isMaterial ? MATERIAL_BYTES : PHOTO_BYTES) - stringifyGabor(assemble([])).length;
  const spectra = targets.flatMap(({ noise }) => (noise ? [noise.spectrum] : []));
  const fitted = spectra.length > 0 ? yield* within(0.65, 0.99, fit.fitBands(spectra, { options, room })) : [];
  const { format, version, ...rest } = assemble(fitted);
  return { format, version, ...(name !== undefined && { name }), ...rest };
}
