// What the page and its workers say to each other. The page sends `[name, inputs]`, and a worker does one job at a time.
import { buffersIn } from "./transfer.js";

export type Request = [name: string, inputs: unknown[]];

export type Reply =
  /** The first message of a worker. One that lacks something which its jobs need is not usable. */
  | { usable: boolean }
  | { progress: number }
  | { result: unknown }
  /** The message of an error, and its own fields. */
  | { error: string; fields: object };

export type RunJob = (request: Request, onProgress: (fraction: number) => void) => unknown;

/** The whole of a worker's script. Typed arrays in a result are handed over, and not copied. */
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
