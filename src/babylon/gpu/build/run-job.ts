import { fetchModule } from "../../../threads/fetch-module.js";
import { runInSlices } from "../../../threads/slices.js";
import { buffersIn } from "../../../threads/transfer.js";
import { WorkerPool } from "../../../threads/worker-pool.js";
import type { JobName, JobResult, JOBS } from "./jobs.js";

export const pool = new WorkerPool(() => import("./worker.js?worker"));

/**
 * Runs a job in a worker, or else on this thread in slices. It is dropped if `signal` aborts before its turn. Only then
 * are its inputs made, and their typed arrays are used up.
 */
export function runJob<Name extends JobName>(
  name: Name,
  makeInputs: () => Parameters<(typeof JOBS)[Name]>,
  signal: AbortSignal,
): Promise<JobResult<Name>> {
  return pool.run(async (loan) => {
    if (signal.aborted) loan?.keep();
    signal.throwIfAborted();
    const inputs = makeInputs();
    if (!loan) return runInSlices((await fetchModule(() => import("./jobs.js"), "stepsOf"))(name, inputs));
    return new Promise((resolve, reject) => {
      loan.worker.onerror = ({ message }) => reject(new Error(`its worker stopped: ${message}`));
      loan.worker.onmessage = ({ data }) => {
        loan.keep();
        if ("error" in data) reject(new Error(data.error));
        else resolve(data.result);
      };
      loan.worker.postMessage([name, inputs], buffersIn(inputs));
    });
  }) as Promise<JobResult<Name>>;
}
