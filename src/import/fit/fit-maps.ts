import { LABEL_BYTES, labelBytesOf } from "../../analysis/budget.js";
import { resolveAnalyzeOptions } from "../../analysis/options.js";
import type { GaborAsset } from "../../asset/types.js";
import { validateAsset } from "../../asset/validate.js";
import { decodeAhead } from "../decode/ahead.js";
import { checkHeader } from "../decode/header.js";
import { MapError } from "../errors.js";
import type { LoadGaborOptions } from "../load-options.js";
import { readCache, writeCache } from "./cache.js";
import { contentOf, type ImageName, type Job } from "./job.js";
import { keyOf } from "./job-key.js";
import { runFit } from "./run-fit.js";
import { shareFit } from "./shared-fits.js";

/**
 * Returns the asset fitted to a material's maps. `maps` also holds the image of the `mask` option, if given. Joins an
 * identical fit in progress or uses the cache where possible, and otherwise starts a new fit.
 */
export async function fitMaps(
  { maps, readings }: Pick<Job, "maps" | "readings">,
  given: LoadGaborOptions,
): Promise<GaborAsset> {
  const { cache = true, credit } = given;
  const { name, onProgress, ...options } = resolveAnalyzeOptions({ ...given, mask: undefined });
  checkHeaders(maps);
  // Every fit reserves LABEL_BYTES for the name and credit, so a name and credit within that size do not change the
  // cache key.
  const job = { maps, readings, options, labelBytes: Math.max(LABEL_BYTES, labelBytesOf(name, credit)) };
  const key = await keyOf(job);
  const asset = await shareFit(`${cache}${key}`, { onProgress, signal: given.signal }, async (report, signal) => {
    const known = cache && (await readCache(key));
    if (known) return known;
    const fitted = await runFit({ ...job, maps: await decodeRareMaps(job) }, report, signal);
    if (cache) await writeCache(key, fitted);
    return fitted;
  });
  // Callers may share one fit, so give each caller a separate copy of the asset, with that caller's name and credit.
  const { format, version, ...rest } = structuredClone(asset);
  return validateAsset({ format, version, ...(name && { name }), ...(credit && { credit }), ...rest });
}

/** Validates each map's file header, so that a bad file fails at once rather than after waiting for a worker. */
function checkHeaders(maps: Job["maps"]): void {
  for (const [map, input] of Object.entries(maps)) {
    try {
      if (ArrayBuffer.isView(input)) checkHeader(input, contentOf(map as ImageName, {}) === "color");
    } catch (cause) {
      throw new MapError(map, cause);
    }
  }
}

async function decodeRareMaps(job: Job): Promise<Job["maps"]> {
  const ready = { ...job.maps };
  for (const [map, input] of Object.entries(job.maps) as [ImageName, Job["maps"][ImageName]][]) {
    try {
      if (ArrayBuffer.isView(input)) ready[map] = await decodeAhead(input, contentOf(map, job));
    } catch (cause) {
      throw new MapError(map, cause);
    }
  }
  return ready;
}
