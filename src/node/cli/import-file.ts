import { stringifyGabor } from "../../asset/stringify.js";
import type { GaborAsset, Suitability } from "../../asset/types.js";
import { blame } from "../../import/errors.js";
import { loadMaterial } from "../../import/load-images.js";
import type { LoadGaborOptions, MaterialSources } from "../../import/load.js";
import { nameOf, type Paths, readingsOf } from "../../import/sets/given-maps.js";
import type { SetReport } from "../../import/sets/group.js";
import { unpack } from "../../import/sets/zip.js";
import { checkNotInput, readLimited, writeWhole } from "../files.js";
import { useNode } from "../platform.js";
import type { PlannedImport } from "./import-plan.js";

export interface ImportTask extends PlannedImport {
  /** The paths of the maps that flags name. They take the place of a set's own. */
  maps: Paths;
  options: LoadGaborOptions;
}

export interface ImportResult extends Partial<SetReport> {
  file: string;
  output: string;
  bytes: number;
  seconds: number;
  suitability?: Suitability;
}

/** Fits one photo or material and writes its asset. Worker threads start here too. */
export async function importFile(task: ImportTask): Promise<ImportResult> {
  useNode();
  const { file, output, set, zip, maps } = task;
  const start = performance.now();
  const { roughness, ...others } = set?.maps ?? { albedo: file };
  const paths: Paths = { ...others, ...(roughness && !maps.gloss && { roughness }), ...maps };
  await checkNotInput(output, [zip ?? file, ...(Object.values(paths) as string[])]);
  const asset = await fit(task, paths);
  const text = stringifyGabor(asset);
  await writeWhole(output, text);
  const seconds = Math.round(performance.now() - start) / 1000;
  const report = set && { name: asset.name, maps: paths as SetReport["maps"], skipped: set.skipped };
  return { file, output, bytes: Buffer.byteLength(text), seconds, suitability: asset.suitability, ...report };
}

async function fit({ set, zip, maps, options: given }: ImportTask, paths: Paths): Promise<GaborAsset> {
  const archive = zip && (await readLimited(zip));
  const open = (map: string, path: string): string | Uint8Array => {
    try {
      return archive && !(map in maps) ? unpack(archive, path.slice(zip.length + 1)) : path;
    } catch (cause) {
      throw blame(path, cause);
    }
  };
  const files = Object.entries(paths).map(([map, path]) => [map, { path: path!, file: open(map, path!) }] as const);
  const kept = Object.entries(set?.readings ?? {}).filter(([map]) => map in paths && !(map in maps));
  const readings = { ...Object.fromEntries(kept), ...readingsOf(maps) };
  const options = { ...given, name: given.name ?? set?.name ?? nameOf(paths) };

  const { fitLarge, isLarge } = await import("../large.js");
  const large = Object.fromEntries(files.map(([map, each]) => [map === "gloss" ? "roughness" : map, each]));
  if (await isLarge(large)) return fitLarge(large, readings, options);
  const sources = Object.fromEntries(files.map(([map, { file }]) => [map, file]));
  return loadMaterial(sources as unknown as MaterialSources, options, false, paths, readings);
}
