// The script of a Web Worker; bundling.mjs turns it and all it imports into one string.
import { drain } from "../../../math/steps.js";
import { buffersIn } from "../../../threads/transfer.js";
import { type JobName, stepsOf } from "./jobs.js";

self.onmessage = ({ data: [name, inputs] }: MessageEvent<[JobName, unknown[]]>) => {
  try {
    const result = drain(stepsOf(name, inputs));
    self.postMessage({ result }, { transfer: buffersIn(result) });
  } catch (error) {
    self.postMessage({ error: (error as Error).message });
  }
};

self.postMessage({ usable: true });
