import type { GaborAsset } from "../../asset/types.js";
import { pause } from "../../threads/pause.js";
import { type Loan, WorkerPool } from "../../threads/worker-pool.js";
import { abortable } from "../abortable.js";
import { MapError } from "../errors.js";
import type { WorkerMessage } from "./fit-worker.js";
import { handOver } from "./hand-over.js";
import { type Fitter, runJob } from "./job.js";

const pool = new WorkerPool(() => import("./fit-worker.js?worker"));

/** Fits in a worker, or else on this thread in slices. Only a few fits run at once, leaving a core to the page. */
export const fitInPool: Fitter = (job, onProgress, signal) =>
  pool.run((loan) => {
    signal.throwIfAborted();
    return loan ? abortable(fitInWorker(loan, job, onProgress, signal), signal) : fitInSlices(job, onProgress, signal);
  });

const fitInSlices: Fitter = (job, onProgress, signal) =>
  runJob(job, async (fraction) => {
    onProgress(fraction);
    await pause();
    signal.throwIfAborted();
  });

function fitInWorker({ worker, keep }: Loan, ...[job, onProgress]: Parameters<Fitter>): Promise<GaborAsset> {
  return new Promise((resolve, reject) => {
    worker.onerror = ({ message }) => reject(new Error(`the worker that fits it stopped: ${message}`));
    worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) => {
      if ("progress" in data) return onProgress(data.progress);
      keep();
      if ("asset" in data) resolve(data.asset);
      else if ("error" in data) reject(data.map ? new MapError(data.map, data.error) : new Error(data.error));
    };
    handOver(job, worker).catch(reject);
  });
}
