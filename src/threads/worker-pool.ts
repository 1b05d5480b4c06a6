import { clamp } from "../math/numbers.js";
import { fetchModule } from "./fetch-module.js";
import type { Reply } from "./protocol.js";
import { buffersIn } from "./transfer.js";

/** A job may hold a few hundred megabytes. One core is always left to the page. */
const MOST_AT_ONCE = 4;
/** An idle worker keeps its compiled code for the next job, and its memory until it is ended. */
const IDLE_MS = 5000;

/** Fetches a worker's script. That is a string, so that it needs nothing of a game's bundler. */
export type Script = () => Promise<{ default: string }>;

export interface PoolJob<Result> {
  script: Script;
  name: string;
  /** Called when the job's turn has come. Typed arrays among the inputs are handed to the worker, and so used up. */
  makeInputs(): unknown[] | Promise<unknown[]>;
  /** Does the job where the platform or a Content Security Policy refuses a worker. */
  runOnPage(): Promise<Result>;
  /** Drops the job, or ends its worker. */
  signal?: AbortSignal;
  onProgress?(fraction: number): void;
  /** It goes before those that are not: a picture waits for it. */
  isUrgent?: boolean;
}

/** Runs all background work of a page, a few jobs at a time. */
class WorkerPool {
  /** Set once the page turns out to allow no workers at all. */
  isRefused = false;
  /** Scripts that cannot be fetched, or whose workers lack something. */
  private readonly unusable = new Set<Script>();
  private readonly idle = new Map<Worker, { script: Script; timer: ReturnType<typeof setTimeout> }>();
  private readonly waiting: { isUrgent?: boolean; start(): void }[] = [];
  private running = 0;
  private starting = 0;

  /** A worker cannot finish starting while the page is busy. */
  get isStarting(): boolean {
    return this.starting > 0;
  }

  async run<Result>(job: PoolJob<Result>): Promise<Result> {
    const { script, signal, isUrgent } = job;
    const places = this.isRefused ? 1 : clamp((globalThis.navigator?.hardwareConcurrency ?? 2) - 1, 1, MOST_AT_ONCE);
    if (this.running < places) this.running++;
    else await new Promise<void>((start) => this.waiting.push({ isUrgent, start }));
    try {
      signal?.throwIfAborted();
      const worker = await this.workerFor(script);
      return await (worker ? this.runIn(worker, job) : job.runOnPage());
    } finally {
      const [next] = this.waiting.splice(
        Math.max(
          0,
          this.waiting.findIndex((one) => one.isUrgent),
        ),
        1,
      );
      if (next) next.start();
      else this.running--;
    }
  }

  /** The worker is kept for the next job if it has answered, and else it is ended. */
  private async runIn<Result>(worker: Worker, job: PoolJob<Result>): Promise<Result> {
    const { name, signal, onProgress } = job;
    let isBusy = false;
    let abort!: () => void;
    try {
      signal?.throwIfAborted();
      const inputs = await job.makeInputs();
      signal?.throwIfAborted();
      return await new Promise<Result>((resolve, reject) => {
        signal?.addEventListener("abort", (abort = () => reject(signal.reason)));
        worker.onerror = ({ message }) => reject(new Error(`its worker stopped: ${message}`));
        worker.onmessage = ({ data }: MessageEvent<Reply>) => {
          if ("progress" in data) return onProgress?.(data.progress);
          isBusy = false;
          if ("result" in data) resolve(data.result as Result);
          else if ("error" in data) reject(Object.assign(new Error(data.error), data.fields));
        };
        isBusy = true;
        worker.postMessage([name, inputs], buffersIn(inputs));
      });
    } finally {
      signal?.removeEventListener("abort", abort);
      if (isBusy) worker.terminate();
      else
        this.idle.set(worker, { script: job.script, timer: setTimeout(() => this.wake(worker).terminate(), IDLE_MS) });
    }
  }

  private wake(worker: Worker): Worker {
    clearTimeout(this.idle.get(worker)!.timer);
    this.idle.delete(worker);
    return worker;
  }

  private async workerFor(script: Script): Promise<Worker | undefined> {
    this.isRefused ||= typeof Worker !== "function";
    if (this.isRefused || this.unusable.has(script)) return undefined;
    for (const [worker, entry] of this.idle) if (entry.script === script) return this.wake(worker);
    this.starting++;
    const worker = await this.start(script).catch(() => undefined);
    this.starting--;
    if (!worker) this.unusable.add(script);
    return worker;
  }

  private async start(script: Script): Promise<Worker | undefined> {
    const url = URL.createObjectURL(new Blob([await fetchModule(script, "default")], { type: "text/javascript" }));
    try {
      const worker = new Worker(url, { name: "babylon-gabor" });
      const usable = await new Promise<boolean>((resolve) => {
        worker.onmessage = ({ data }: MessageEvent<Reply>) => resolve("usable" in data && data.usable);
        worker.onerror = (event) => {
          event.preventDefault();
          this.isRefused = true;
          resolve(false);
        };
      });
      if (!usable) worker.terminate();
      return usable ? worker : undefined;
    } finally {
      URL.revokeObjectURL(url);
    }
  }
}

export const pool = /* @__PURE__ */ new WorkerPool();
