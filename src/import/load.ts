import { parseGabor } from "../asset/parse.js";
import type { GaborAsset } from "../asset/types.js";
import { validateAsset } from "../asset/validate.js";
import { abortable } from "./abortable.js";
import { loadError } from "./errors.js";
import type { LoadGaborOptions } from "./load-options.js";
import { isMaterial, type MaterialSources } from "./material-sources.js";
import { platform } from "./platform.js";
import { type ImageSource, isPixels, openFile, pathOf, readWhole } from "./read-source.js";
import { isZip, sniff } from "./sniff.js";

export type { LoadGaborOptions, MaterialSources };

/**
 * Anything that `loadGaborAsync` can load: an image, a .gabor.json, a material's maps, a parsed asset, or a downloaded
 * texture set (a ZIP, several files, or in Node a folder) whose maps are identified by their file names.
 */
export type GaborSource = ImageSource | MaterialSources | GaborAsset | readonly ImageSource[] | FileList;

/**
 * Loads a .gabor.json, or fits an asset to an image in a Web Worker. A file's type is detected from its content.
 *
 * @example
 * const asset = await loadGaborAsync("sand.jpg", { onProgress: (fraction) => console.log(fraction) });
 */
export async function loadGaborAsync(source: GaborSource, options: LoadGaborOptions = {}): Promise<GaborAsset> {
  return (await loadAssets(source, options, true))[0];
}

/**
 * Like `loadGaborAsync`, but returns an asset for each material in a ZIP, a folder or a list of files.
 *
 * @example
 * const [bark, moss] = await loadGaborAssetsAsync("forest.zip");
 */
export function loadGaborAssetsAsync(source: GaborSource, options: LoadGaborOptions = {}): Promise<GaborAsset[]> {
  return loadAssets(source, options, false);
}

async function loadAssets(source: GaborSource, options: LoadGaborOptions, onlyOne: boolean): Promise<GaborAsset[]> {
  const { signal, onProgress } = options;
  signal?.throwIfAborted();
  const report = (fraction: number): unknown => fraction < 1 && onProgress?.(fraction);
  const assets =
    (source as GaborAsset | null)?.format === "gabor"
      ? [validateAsset(source)]
      : await abortable(load(source, { ...options, onProgress: report }, onlyOne), signal);
  onProgress?.(1);
  return assets;
}

async function load(source: GaborSource, options: LoadGaborOptions, onlyOne: boolean): Promise<GaborAsset[]> {
  // Import the decoding and fitting code on demand, so that loading a .gabor.json does not fetch it.
  const fit = (): Promise<typeof import("./load-images.js")> => import("./load-images.js");
  if (isList(source))
    return source.length === 1
      ? load(source[0], options, onlyOne)
      : (await fit()).loadFiles([...source], options, onlyOne);
  if (isMaterial(source) || isPixels(source))
    return [
      await (await fit()).loadMaterial(isPixels(source) ? { albedo: source } : source, options, isPixels(source)),
    ];
  const path = pathOf(source);
  let bytes;
  try {
    const listed =
      typeof source === "string" || source instanceof URL ? await platform.listFolder?.(String(source)) : undefined;
    if (listed) return (await fit()).loadFiles(listed, options, onlyOne, path);
    const file = await openFile(source, options.signal);
    if (isZip(await file.read(0, 4))) return (await fit()).loadZip(file, path, options, onlyOne);
    bytes = await readWhole(file);
    if (sniff(bytes) === "asset") return [parseGabor(bytes)];
  } catch (cause) {
    throw loadError(path ?? "the source", cause);
  }
  return [await (await fit()).loadMaterial({ albedo: bytes }, options, true, { albedo: path })];
}

function isList(source: unknown): source is ArrayLike<ImageSource> & Iterable<ImageSource> {
  return Array.isArray(source) || Object.prototype.toString.call(source) === "[object FileList]";
}
