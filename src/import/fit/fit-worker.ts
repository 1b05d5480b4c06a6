// The script of a Web Worker; bundling.mjs turns it and all it imports into one string.
import type { GaborAsset } from "../../asset/types.js";
import { type MapError, messageOf } from "../errors.js";
import { type Job, runJob } from "./job.js";

/** The first message says whether the worker can decode images. */
export type WorkerMessage =
  { usable: boolean } | { progress: number } | { asset: GaborAsset } | { error: string; map?: string };

const post = (message: WorkerMessage): void => self.postMessage(message);

self.onmessage = ({ data }: MessageEvent<Job>) =>
  runJob(data, (progress) => post({ progress })).then(
    (asset) => post({ asset }),
    (error: MapError) => post({ error: messageOf(error), map: error.map }),
  );

post({ usable: typeof OffscreenCanvas === "function" && typeof createImageBitmap === "function" });
