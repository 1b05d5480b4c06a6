import { fetchModule } from "../../../threads/fetch-module.js";
import { runInSlices } from "../../../threads/slices.js";
import { pool, type Script, SHORT_RANK } from "../../../threads/worker-pool.js";
import type { JobInputs, JobName, JobResult } from "./jobs.js";

export const script: Script = () => import("./worker.js?worker");

/**
 * Runs a job in a worker or, failing that, on the main thread in time slices. The job is cancelled if `signal` aborts.
 * `makeInputs` is called when the job starts, and the typed arrays that it returns are transferred to the worker, so
 * the caller can no longer use them.
 */
export function runJob<Name extends JobName>(
  name: Name,
  makeInputs: () => JobInputs<Name> | Promise<JobInputs<Name>>,
  signal?: AbortSignal,
  rank = SHORT_RANK,
): Promise<JobResult<Name>> {
  const runOnPage = async (): Promise<unknown> =>
    runInSlices((await fetchModule(() => import("./jobs.js"), "stepsOf"))(name, await makeInputs()));
  return pool.run({ script, name, makeInputs, runOnPage, signal, rank }) as Promise<JobResult<Name>>;
}
