// Runs jobs and caches their results in IndexedDB for the next page load.
import { GaborTileCache, tileStore } from "../../tile-cache.js";
import type { JobInputs, JobName, JobResult } from "./jobs.js";
import { runJob, script } from "./run-job.js";

/** Results are written to the cache once no job has run for this many milliseconds, so as not to slow down start-up. */
const QUIET_MS = 250;

let running = 0;
let flushing: ReturnType<typeof setTimeout> | undefined;

/** Like `runJob`, but returns a cached result if there is one. `content` is a string that identifies all the inputs. */
export async function runCachedJob<Name extends JobName>(
  name: Name,
  content: string,
  inputs: JobInputs<Name>,
  signal?: AbortSignal,
  rank?: number,
): Promise<JobResult<Name>> {
  if (!hasCache()) return runJob(name, () => inputs, signal, rank);
  running++;
  const found = keyFor(name, content)
    .then(async (key) => ({ key, result: await tileStore.value!.read(key) }))
    .catch(() => undefined);
  // Queue the job at once, so that its worker starts during the cache lookup. A cache hit cancels the job.
  const inputsIfMissing = async (): Promise<JobInputs<Name>> => {
    if ((await found)?.result) throw new Error("The result was found in the cache");
    return inputs;
  };
  const building = runJob(name, inputsIfMissing, signal, rank);
  building.catch(() => undefined);
  try {
    const { key, result: known } = (await found) ?? {};
    if (known) return known as JobResult<Name>;
    const result = await building;
    if (key) tileStore.value!.keep(key, result, signal);
    return result;
  } finally {
    running--;
    flushWhenQuiet();
  }
}

/** Whether the browser's cache has the result of the job with this name and `content`. */
export async function isCached(name: JobName, content: string): Promise<boolean> {
  return (
    hasCache() &&
    keyFor(name, content).then(
      (key) => tileStore.value!.has(key),
      () => false,
    )
  );
}

function hasCache(): boolean {
  return GaborTileCache.enabled && "indexedDB" in globalThis;
}

async function keyFor(name: JobName, content: string): Promise<string> {
  const [store, code] = await Promise.all([tileStore.load(), script()]);
  return store.keyOf(code.default, `${name} ${content}`);
}

function flushWhenQuiet(): void {
  clearTimeout(flushing);
  flushing = setTimeout(() => {
    if (running === 0 && GaborTileCache.enabled) void tileStore.value?.flush(() => GaborTileCache.maxBytes);
  }, QUIET_MS);
}
