import type { GaborImage } from "../../asset/image.js";
import { pause } from "../../threads/pause.js";
import { buffersIn } from "../../threads/transfer.js";
import type { Job, MapName } from "./job.js";

/** Samples copied between two pauses. */
const SLICE = 2 ** 22;

/** Posts a job to a worker. `postMessage` alone would copy each map's whole buffer in one piece, and stall the page. */
export async function handOver({ maps, ...rest }: Job, worker: Worker): Promise<void> {
  const copies: Job["maps"] = {};
  for (const [map, input] of Object.entries(maps)) {
    const samples: GaborImage["data"] = ArrayBuffer.isView(input) ? input : input.data;
    const data = new (samples.constructor as Uint8ArrayConstructor)(samples.length);
    for (let at = 0; at < data.length; at += SLICE) {
      if (at > 0) await pause();
      data.set(samples.subarray(at, at + SLICE), at);
    }
    copies[map as MapName] = ArrayBuffer.isView(input) ? data : { ...input, data };
  }
  worker.postMessage({ maps: copies, ...rest } satisfies Job, buffersIn(copies));
}
