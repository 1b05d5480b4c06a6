import type { GaborAsset } from "../asset/types.js";
import { MapError } from "./errors.js";
import type { WorkerMessage } from "./fit-worker.js";
import { handOver } from "./hand-over.js";
import type { Fitter } from "./job.js";

/** An idle worker keeps its compiled code for the next image, and its memory until it is ended. */
const IDLE_MS = 5000;

const idle = new Map<Worker, ReturnType<typeof setTimeout>>();
let refused = false;

/** Something that fits one job in a worker, or nothing where the platform or a Content Security Policy refuses. */
export async function borrowWorker(): Promise<Fitter | undefined> {
  if (refused || typeof Worker !== "function") return undefined;
  const worker = wake() ?? (await start().catch(() => undefined));
  if (!worker) refused = true;
  return worker && ((...request) => fitIn(worker, ...request));
}

function wake(): Worker | undefined {
  const [worker] = idle.keys();
  clearTimeout(idle.get(worker));
  idle.delete(worker);
  return worker;
}

function rest(worker: Worker): void {
  const end = (): void => {
    idle.delete(worker);
    worker.terminate();
  };
  idle.set(worker, setTimeout(end, IDLE_MS));
}

async function start(): Promise<Worker | undefined> {
  const { default: script } = await import("./fit-worker.js?worker");
  const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  try {
    const worker = new Worker(url, { name: "babylon-gabor" });
    const usable = await new Promise<boolean>((resolve) => {
      worker.onmessage = ({ data }) => resolve(data.usable);
      worker.onerror = (event) => {
        event.preventDefault();
        resolve(false);
      };
    });
    if (!usable) worker.terminate();
    return usable ? worker : undefined;
  } finally {
    URL.revokeObjectURL(url);
  }
}

function fitIn(worker: Worker, ...[job, onProgress, signal]: Parameters<Fitter>): Promise<GaborAsset> {
  return new Promise((resolve, reject) => {
    const kill = (error: unknown): void => {
      worker.terminate();
      reject(error);
    };
    const abort = (): void => kill(signal.reason);
    if (signal.aborted) return abort();
    signal.addEventListener("abort", abort);
    worker.onerror = ({ message }) => kill(new Error(`the worker that fits it stopped: ${message}`));
    worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) => {
      if ("progress" in data) return onProgress(data.progress);
      signal.removeEventListener("abort", abort);
      rest(worker);
      if ("asset" in data) resolve(data.asset);
      else if ("error" in data) reject(data.map ? new MapError(data.map, data.error) : new Error(data.error));
    };
    handOver(job, worker).catch(kill);
  });
}
