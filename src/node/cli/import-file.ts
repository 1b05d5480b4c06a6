import { LIMITS } from "../../asset/limits.js";
import { stringifyGabor } from "../../asset/stringify.js";
import type { GaborAsset, Preparation, Suitability } from "../../asset/types.js";
import { loadError } from "../../import/errors.js";
import { loadMaterial } from "../../import/load-images.js";
import type { LoadGaborOptions, MaterialSources } from "../../import/load.js";
import { nameOf, type Paths, readingsOf } from "../../import/sets/given-maps.js";
import type { SetReport } from "../../import/sets/group.js";
import { openZip } from "../../import/sets/zip.js";
import { checkOutput } from "../check-output.js";
import { openOnDisk, writeAtomically } from "../files.js";
import type { LargeSource } from "../large.js";
import { useNode } from "../platform.js";
import type { PlannedImport } from "./import-plan.js";

export interface ImportTask extends PlannedImport {
  /** The paths of the maps given by flags such as `--normal`. They override the maps found by file name. */
  maps: Paths;
  options: LoadGaborOptions;
}

export interface ImportResult extends Partial<SetReport> {
  file: string;
  output: string;
  bytes: number;
  seconds: number;
  suitability?: Suitability;
  preparation?: Preparation;
}

/** Fits one photo or material and writes its asset. This is also the entry point of the worker threads. */
export async function importFile(task: ImportTask): Promise<ImportResult> {
  useNode();
  const { file, output, set, zip, maps } = task;
  const start = performance.now();
  const { roughness, ...others } = set?.maps ?? { albedo: file };
  const paths: Paths = { ...others, ...(roughness && !maps.gloss && { roughness }), ...maps };
  const masks = typeof task.options.mask === "string" ? [task.options.mask] : [];
  await checkOutput(output, "a .gabor.json", [zip ?? file, ...(Object.values(paths) as string[]), ...masks]);
  const asset = await fit(task, paths);
  const text = stringifyGabor(asset);
  await writeAtomically(output, text);
  const seconds = Math.round(performance.now() - start) / 1000;
  const report = set && { name: asset.name, maps: paths as SetReport["maps"], skipped: set.skipped };
  const { suitability, preparation } = asset;
  return { file, output, bytes: Buffer.byteLength(text), seconds, suitability, preparation, ...report };
}

/**
 * Returns a source for each map: its bytes if it is in a ZIP, otherwise its path. A file that holds several maps is
 * extracted only once.
 */
async function openMaps({ zip, maps }: ImportTask, paths: Paths): Promise<[string, LargeSource][]> {
  const images = zip && (await openZip(await openOnDisk(zip), LIMITS.zipBytes));
  const unpacked = new Map<string, Uint8Array>();
  const files: [string, LargeSource][] = [];
  for (const [map, path] of Object.entries(paths) as [string, string][]) {
    const unpack = images && !(map in maps) && images.get(path.slice(zip.length + 1));
    if (unpack && !unpacked.has(path))
      unpacked.set(path, await unpack().catch((cause) => Promise.reject(loadError(path, cause))));
    files.push([map, { path, file: unpacked.get(path) ?? path }]);
  }
  return files;
}

async function fit(task: ImportTask, paths: Paths): Promise<GaborAsset> {
  const { set, maps, options: given } = task;
  const files = await openMaps(task, paths);
  // A flag such as `--roughness` replaces the texture set's file for that map, so ignore the channel packing that was
  // detected for the replaced file.
  const isKept = (map: string): boolean => map in paths && !(map in maps);
  const kept = Object.entries(set?.readings ?? {}).filter(([map]) => isKept(map));
  const named = Object.entries(readingsOf(paths)).filter(([map]) => !set || !isKept(map));
  const readings = Object.fromEntries([...kept, ...named]);
  const options = { ...given, name: given.name ?? set?.name ?? nameOf(paths) };

  const { fitLarge, isLarge } = await import("../large.js");
  const large = Object.fromEntries(files.map(([map, each]) => [map === "gloss" ? "roughness" : map, each]));
  if (await isLarge(large)) return fitLarge(large, readings, options);
  const sources = Object.fromEntries(files.map(([map, { file }]) => [map, file]));
  return loadMaterial(sources as unknown as MaterialSources, options, false, paths, readings);
}
