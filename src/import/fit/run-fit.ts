import type { GaborImage } from "../../asset/image.js";
import { pause } from "../../threads/pause.js";
import { pool, type Script } from "../../threads/worker-pool.js";
import { MapError } from "../errors.js";
import { type Fitter, type ImageName, type Job, runJob } from "./job.js";

const script: Script = () => import("./fit-worker.js?worker");

/** Number of samples copied before yielding to the event loop. */
const SLICE = 2 ** 22;

/** Runs a fit job in a worker or, as a fallback, on this thread in time slices. */
export const runFit: Fitter = (job, onProgress, signal) => {
  const onStep = async (fraction: number): Promise<void> => {
    onProgress(fraction);
    await pause();
    signal.throwIfAborted();
  };
  const makeInputs = async (): Promise<Job[]> => [{ ...job, maps: await copyOf(job.maps) }];
  return pool
    .run({ script, name: "fit", makeInputs, runOnPage: () => runJob(job, onStep), signal, onProgress })
    .catch((error) => {
      // An error from a worker keeps its fields but loses its class, so rebuild the MapError.
      throw error?.map && !(error instanceof MapError) ? new MapError(error.map, error.message) : error;
    });
};

/**
 * Copies the maps in time slices for transfer to a worker, so that the caller keeps its own pixels. `postMessage` would
 * copy each map in one piece and stall the page.
 */
async function copyOf(maps: Job["maps"]): Promise<Job["maps"]> {
  const copies: Job["maps"] = {};
  for (const [map, input] of Object.entries(maps)) {
    const samples: GaborImage["data"] = ArrayBuffer.isView(input) ? input : input.data;
    const data = new (samples.constructor as Uint8ArrayConstructor)(samples.length);
    for (let at = 0; at < data.length; at += SLICE) {
      if (at > 0) await pause();
      data.set(samples.subarray(at, at + SLICE), at);
    }
    copies[map as ImageName] = ArrayBuffer.isView(input) ? data : { ...input, data };
  }
  return copies;
}
