// The script of a Web Worker; bundling.mjs turns it and all it imports into one string.
import { drain } from "../../../math/steps.js";
import { type JobName, stepsOf } from "./jobs.js";

/** Copying megabytes would hold the page up, so they are handed over. */
function buffersIn(value: unknown): ArrayBufferLike[] {
  if (ArrayBuffer.isView(value)) return [value.buffer];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(buffersIn) : [];
}

self.onmessage = ({ data: [name, inputs] }: MessageEvent<[JobName, unknown[]]>) => {
  try {
    const result = drain(stepsOf(name, inputs));
    self.postMessage({ result }, { transfer: [...new Set(buffersIn(result))] });
  } catch (error) {
    self.postMessage({ error: (error as Error).message });
  }
};

self.postMessage({ usable: true });
