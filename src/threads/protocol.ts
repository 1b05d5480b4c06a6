// The messages between the page and its workers. The page sends `[name, inputs]`, and a worker runs one job at a time.
import { buffersIn } from "./transfer.js";

export type Request = [name: string, inputs: unknown[]];

export type Reply =
  /** A worker's first message. `usable` is false if the worker lacks an API that its jobs need. */
  | { usable: boolean }
  | { progress: number }
  | { result: unknown }
  /** A failed job's error message, and the error object's own properties. */
  | { error: string; fields: object };

export type RunJob = (request: Request, onProgress: (fraction: number) => void) => unknown;

/**
 * Runs a worker's message loop, which calls `run` for each job. Typed arrays in a result are transferred, not copied.
 */
export function serveJobs(run: RunJob, usable = true): void {
  const post = (reply: Reply): void => self.postMessage(reply, { transfer: buffersIn(reply) });
  self.onmessage = async ({ data }: MessageEvent<Request>) => {
    try {
      post({ result: await run(data, (progress) => post({ progress })) });
    } catch (error) {
      post(
        error instanceof Error ? { error: error.message, fields: { ...error } } : { error: String(error), fields: {} },
      );
    }
  };
  post({ usable });
}
