// Jobs whose results are kept in the browser for the next visit.
import { GaborTileCache, tileStore } from "../../tile-cache.js";
import type { JobInputs, JobName, JobResult } from "./jobs.js";
import { runJob, script } from "./run-job.js";

/** Results are written once no job has run for so long, which leaves a first visit's start alone. */
const QUIET_MS = 250;

let running = 0;
let flushing: ReturnType<typeof setTimeout> | undefined;

/** As `runJob`. `content` is a text that stands for all of the inputs. */
export async function runKeptJob<Name extends JobName>(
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
  // The job takes its place in the queue at once, so that its worker starts while the store is asked.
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

/** Whether such a job would find its result. */
export async function isKept(name: JobName, content: string): Promise<boolean> {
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
