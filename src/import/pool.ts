import { clamp } from "../math/numbers.js";
import { type Fitter, runJob } from "./job.js";
import { pause } from "./pause.js";
import { borrowWorker } from "./workers.js";

/** Each fit may hold a few hundred megabytes. */
const MOST_AT_ONCE = 4;

const waiting: (() => void)[] = [];
let running = 0;

/** Fits in a worker, or else on this thread in slices. Only a few fits run at once, leaving a core to the page. */
export const fitInPool: Fitter = async (job, onProgress, signal) => {
  const places = clamp((globalThis.navigator?.hardwareConcurrency ?? 2) - 1, 1, MOST_AT_ONCE);
  if (running < places) running++;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    signal.throwIfAborted();
    return await ((await borrowWorker()) ?? fitInSlices)(job, onProgress, signal);
  } finally {
    if (waiting.length === 0) running--;
    waiting.shift()?.();
  }
};

const fitInSlices: Fitter = (job, onProgress, signal) =>
  runJob(job, async (fraction) => {
    onProgress(fraction);
    await pause();
    signal.throwIfAborted();
  });
