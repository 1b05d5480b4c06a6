import { createHash } from "node:crypto";
import { join } from "node:path";
import { resolveAnalyzeOptions } from "../analysis/options.js";
import { parseGabor } from "../asset/parse.js";
import type { GaborAsset } from "../asset/types.js";
import { keyOf } from "../import/job-key.js";
import { loadGaborAsync, type LoadGaborOptions } from "../import/load.js";
import { stemOf } from "../import/read-source.js";
import { readLimited, writeWhole } from "./files.js";

/** `loadGaborAsync` for a path, with a cache in `folder`. A cache that cannot be read or written costs only time. */
export async function fitOnce(path: string, options: LoadGaborOptions, folder: string): Promise<GaborAsset> {
  const albedo = await readLimited(path).catch(() => new Uint8Array());
  const key = await keyOf({ maps: { albedo }, options: resolveAnalyzeOptions(options) });
  const digest = createHash("sha256").update(JSON.stringify([key, stemOf(path), options.credit]));
  const entry = join(folder, `${digest.digest("hex")}.json`);
  try {
    return parseGabor(await readLimited(entry));
  } catch {
    const asset = await loadGaborAsync(path, options);
    await writeWhole(entry, JSON.stringify(asset)).catch(() => {});
    return asset;
  }
}
