import { stringifyGabor } from "../../asset/stringify.js";
import type { Suitability } from "../../asset/types.js";
import { loadGaborAsync, type LoadGaborOptions } from "../../import/load.js";
import { checkNotInput, writeWhole } from "../files.js";
import { useNode } from "../platform.js";

export interface ImportTask {
  file: string;
  output: string;
  /** The paths of a material's other maps, by name. */
  maps: Record<string, string>;
  options: LoadGaborOptions;
}

export interface ImportResult {
  file: string;
  output: string;
  bytes: number;
  seconds: number;
  suitability?: Suitability;
}

/** Fits one photo or material and writes its asset. Worker threads start here too. */
export async function importFile({ file, output, maps, options }: ImportTask): Promise<ImportResult> {
  useNode();
  const start = performance.now();
  await checkNotInput(output, [file, ...Object.values(maps)]);
  const asset = await loadGaborAsync({ albedo: file, ...maps }, options);
  const text = stringifyGabor(asset);
  await writeWhole(output, text);
  const seconds = Math.round(performance.now() - start) / 1000;
  return { file, output, bytes: Buffer.byteLength(text), seconds, suitability: asset.suitability };
}
