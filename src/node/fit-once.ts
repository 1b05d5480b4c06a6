import { createHash } from "node:crypto";
import { join, relative } from "node:path";
import { resolveAnalyzeOptions } from "../analysis/options.js";
import { parseGabor } from "../asset/parse.js";
import type { GaborAsset } from "../asset/types.js";
import { keyOf } from "../import/fit/job-key.js";
import { loadGaborAsync, type LoadGaborOptions } from "../import/load.js";
import { nameOf } from "../import/sets/given-maps.js";
import { readLimited, writeWhole } from "./files.js";

/**
 * `loadGaborAsync` for a path, with a cache in `folder`. `files` are those that it reads.
 * A cache that cannot be read or written costs only time.
 */
export async function fitOnce(
  path: string,
  files: string[],
  options: LoadGaborOptions,
  folder: string,
): Promise<GaborAsset> {
  const labels = [nameOf({ albedo: path }), options.credit, options.material];
  const digest = createHash("sha256").update(JSON.stringify(labels));
  for (const file of files) {
    const albedo = await readLimited(file).catch(() => new Uint8Array());
    digest.update(relative(path, file) + (await keyOf({ maps: { albedo }, options: resolveAnalyzeOptions(options) })));
  }
  const entry = join(folder, `${digest.digest("hex")}.json`);
  try {
    return parseGabor(await readLimited(entry));
  } catch {
    const asset = await loadGaborAsync(path, options);
    await writeWhole(entry, JSON.stringify(asset)).catch(() => {});
    return asset;
  }
}
