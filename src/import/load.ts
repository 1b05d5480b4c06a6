import { parseGabor } from "../asset/parse.js";
import type { GaborAsset } from "../asset/types.js";
import { validateAsset } from "../asset/validate.js";
import { abortable } from "./abortable.js";
import { blame, MapError } from "./errors.js";
import type { Job, MapName } from "./job.js";
import type { LoadGaborOptions } from "./load-options.js";
import { type ImageSource, isPixels, pathOf, readBytes, stemOf } from "./read-source.js";
import { sniff } from "./sniff.js";

export type { LoadGaborOptions };

/** The maps of a material, which are fitted together so that they stay correlated. */
export interface MaterialSources {
  albedo: ImageSource;
  normal?: ImageSource;
  roughness?: ImageSource;
  height?: ImageSource;
  occlusion?: ImageSource;
}

/** An image or a .gabor.json, the maps of a material, or an asset that is already parsed. */
export type GaborSource = ImageSource | MaterialSources | GaborAsset;

export const MAP_NAMES: readonly MapName[] = ["albedo", "normal", "roughness", "height", "occlusion"];

/**
 * Loads a .gabor.json, or fits one to an image in a Web Worker. A file's type is taken from its content.
 *
 * @example
 * const asset = await loadGaborAsync("sand.jpg", { onProgress: (fraction) => console.log(fraction) });
 */
export async function loadGaborAsync(source: GaborSource, options: LoadGaborOptions = {}): Promise<GaborAsset> {
  const { signal, onProgress } = options;
  signal?.throwIfAborted();
  const report = (fraction: number): unknown => fraction < 1 && onProgress?.(fraction);
  const isAsset = (source as GaborAsset | null)?.format === "gabor";
  const asset = isAsset
    ? validateAsset(source)
    : await abortable(load(source, { ...options, onProgress: report }), signal);
  onProgress?.(1);
  return asset;
}

async function load(source: GaborSource, options: LoadGaborOptions): Promise<GaborAsset> {
  const isMaterial = !isPixels(source) && MAP_NAMES.some((map) => (source as MaterialSources | null)?.[map]);
  const sources = (isMaterial ? source : { albedo: source }) as MaterialSources;
  try {
    const maps = await readMaps(sources, options.signal);
    const { albedo } = maps;
    if (!isMaterial && ArrayBuffer.isView(albedo) && sniff(albedo) === "asset") return parseGabor(albedo);
    const { convert } = await import("./convert.js");
    const path = pathOf(sources.albedo);
    return await convert(maps, { ...options, name: options.name ?? (path && stemOf(path)) });
  } catch (error) {
    const map = error instanceof MapError ? (error.map as MapName) : "albedo";
    throw blame(pathOf(sources[map]) ?? (isMaterial ? `the ${map} map` : "the source"), error);
  }
}

async function readMaps(sources: MaterialSources, signal?: AbortSignal): Promise<Job["maps"]> {
  const stray = Object.keys(sources).find((map) => !MAP_NAMES.includes(map as MapName));
  if (stray) throw new Error(`a material has no map "${stray}", only ${MAP_NAMES.join(", ")}`);
  const reads = MAP_NAMES.filter((map) => map === "albedo" || sources[map]).map(async (map) => {
    const source = sources[map];
    if (isPixels(source)) return [map, { width: source.width, height: source.height, data: source.data }];
    try {
      if (source === undefined) throw new Error("it is missing");
      return [map, await readBytes(source, signal)];
    } catch (cause) {
      throw new MapError(map, cause);
    }
  });
  return Object.fromEntries(await Promise.all(reads));
}
