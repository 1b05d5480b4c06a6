import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { join, relative } from "node:path";
import { resolveAnalyzeOptions } from "../analysis/options.js";
import { parseGabor } from "../asset/parse.js";
import type { GaborAsset } from "../asset/types.js";
import { keyOf } from "../import/fit/job-key.js";
import { loadGaborAsync, type LoadGaborOptions } from "../import/load.js";
import { nameOf } from "../import/sets/given-maps.js";
import { openOnDisk, readLimited, writeAtomically } from "./files.js";

/**
 * Runs `loadGaborAsync` on a path, caching the asset in `folder`. `files` lists the input files, which are hashed for
 * the cache key. If the cache cannot be read or written, the asset is simply fitted again.
 */
export async function fitOnce(
  path: string,
  files: string[],
  options: LoadGaborOptions,
  folder: string,
): Promise<GaborAsset> {
  const labels = [nameOf({ albedo: path }), options.credit, options.material];
  const settings = await keyOf({ maps: {}, options: resolveAnalyzeOptions(options) });
  const contents = [];
  // Ignore an unreadable file here, since `loadGaborAsync` reports it below.
  for (const file of files) contents.push(relative(path, file), await hashOf(file).catch(() => undefined));
  const digest = createHash("sha256").update(JSON.stringify([labels, settings, contents]));
  const entry = join(folder, `${digest.digest("hex")}.json`);
  try {
    return parseGabor(await readLimited(entry));
  } catch {
    const asset = await loadGaborAsync(path, options);
    await writeAtomically(entry, JSON.stringify(asset)).catch(() => {});
    return asset;
  }
}

/** Returns a file's SHA-256 hash. The file is streamed, since a ZIP may be of any size. */
async function hashOf(path: string): Promise<string> {
  const { size } = await openOnDisk(path);
  const digest = createHash("sha256");
  for await (const chunk of createReadStream(path, { end: size })) digest.update(chunk);
  return digest.digest("hex");
}
