// Loads the sources to which an asset must first be fitted: a photo, a material's maps, or a downloaded texture set
// (ZIP, folder or files).
import type { GaborAsset } from "../asset/types.js";
import { loadError, MapError } from "./errors.js";
import { fitMaps } from "./fit/fit-maps.js";
import type { Job } from "./fit/job.js";
import type { LoadGaborOptions } from "./load-options.js";
import { SOURCE_NAMES, type MaterialSources } from "./material-sources.js";
import type { SeekableFile } from "./platform.js";
import { type ImageSource, isPixels, pathOf, readBytes } from "./read-source.js";
import type { Files } from "./sets/find.js";
import { nameOf, type Paths, readingsOf } from "./sets/given-maps.js";
import type { MaterialSet } from "./sets/group.js";

/**
 * Reads a material's maps and fits an asset to them. The file names in `paths` appear in error messages and determine
 * how packed maps are unpacked.
 */
export async function loadMaterial(
  sources: MaterialSources,
  options: LoadGaborOptions,
  isPhoto = false,
  paths: Paths = pathsOf(sources),
  readings = readingsOf(paths),
): Promise<GaborAsset> {
  try {
    const maps = await readMaps(sources, options);
    return await fitMaps({ maps, readings }, { ...options, name: options.name ?? nameOf(paths) });
  } catch (error) {
    if (error instanceof MapError && error.map === "mask") throw loadError(pathOf(options.mask) ?? "the mask", error);
    const faulty = error instanceof MapError ? (error.map as keyof Paths) : "albedo";
    const map = faulty === "roughness" && sources.gloss ? "gloss" : faulty;
    throw loadError(paths[map] ?? (isPhoto ? "the source" : `the ${map} map`), error);
  }
}

function pathsOf(sources: MaterialSources): Paths {
  return Object.fromEntries(SOURCE_NAMES.filter((map) => sources[map]).map((map) => [map, pathOf(sources[map])]));
}

async function readMaps(sources: MaterialSources, { mask, signal }: LoadGaborOptions): Promise<Job["maps"]> {
  const stray = Object.keys(sources).find((map) => !SOURCE_NAMES.some((name) => name === map));
  if (stray) throw new Error(`a material has no map "${stray}", only ${SOURCE_NAMES.join(", ")}`);
  if (sources.gloss && sources.roughness) throw new MapError("gloss", "a material takes roughness or gloss, not both");
  const images = SOURCE_NAMES.filter((map) => map === "albedo" || sources[map]).map(
    (given) => [given === "gloss" ? "roughness" : given, sources[given]] as const,
  );
  const reads = [...images, ...(mask ? [["mask", mask] as const] : [])].map(async ([map, source]) => {
    if (isPixels(source)) {
      const { width, height, data, focalLength } = source;
      return [map, { width, height, data, focalLength }];
    }
    try {
      return [map, await readBytes(source, signal)];
    } catch (cause) {
      throw new MapError(map, cause);
    }
  });
  return Object.fromEntries(await Promise.all(reads));
}

async function loadSet(set: MaterialSet, files: Files, options: LoadGaborOptions): Promise<GaborAsset> {
  const sources: Record<string, ImageSource> = {};
  for (const [map, path] of Object.entries(set.maps))
    sources[map] = await files.get(path)!().catch((cause) => Promise.reject(loadError(path, cause)));
  return loadMaterial(
    sources as unknown as MaterialSources,
    { ...options, name: options.name ?? set.name },
    false,
    set.maps,
    set.readings,
  );
}

export async function loadFiles(
  sources: ImageSource[],
  options: LoadGaborOptions,
  onlyOne: boolean,
  folder?: string,
): Promise<GaborAsset[]> {
  const { filesAmong } = await import("./sets/find.js");
  return loadSets(await filesAmong(sources, options.signal), folder ?? "the files", options, onlyOne);
}

export async function loadZip(
  zip: SeekableFile,
  path: string | undefined,
  options: LoadGaborOptions,
  onlyOne: boolean,
): Promise<GaborAsset[]> {
  const { filesInZip } = await import("./sets/find.js");
  const files = await filesInZip(zip, path ?? ".").catch((cause) =>
    Promise.reject(loadError(path ?? "the ZIP", cause)),
  );
  return loadSets(files, path ?? "the ZIP", options, onlyOne);
}

async function loadSets(
  files: Files,
  label: string,
  options: LoadGaborOptions,
  onlyOne: boolean,
): Promise<GaborAsset[]> {
  const { chooseMaterials } = await import("./sets/find.js");
  const sets = await chooseMaterials(files, options.material, onlyOne).catch((cause) =>
    Promise.reject(loadError(label, cause)),
  );
  const assets = [];
  for (const [index, set] of sets.entries()) {
    const { name, maps, skipped } = set;
    options.onSet?.({ name, maps, skipped });
    const onProgress = (fraction: number): unknown => options.onProgress?.((index + fraction) / sets.length);
    assets.push(await loadSet(set, files, { ...options, onProgress }));
  }
  return assets;
}
