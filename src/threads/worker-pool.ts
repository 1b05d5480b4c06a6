import { clamp } from "../math/numbers.js";
import { fetchModule } from "./fetch-module.js";
import type { Reply } from "./protocol.js";
import { buffersIn } from "./transfer.js";

/** A job may hold a few hundred megabytes. */
const MOST_AT_ONCE = 4;
/** An idle worker keeps its compiled code for the next job, and its memory until it is ended. */
const IDLE_MS = 5000;
/** After a worker has failed to start, the next try waits for the first time. Each failure doubles it, up to the second. */
const [FIRST_RETRY_MS, LONGEST_RETRY_MS] = [1000, 60_000];

/** The ranks of jobs that a picture waits for. */
export const LONG_RANK = 1;
export const SHORT_RANK = 2;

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
  /** Higher ranks go first. Default 0. */
  rank?: number;
}

/** Runs all background work of a page, a few jobs at a time. */
class WorkerPool {
  /** Set where the platform has no workers at all. */
  isRefused = false;
  /** By script: when a worker may be started again, and how long that wait is. */
  private readonly retries = new Map<Script, { time: number; wait: number }>();
  /** The script of each worker that has started and has not been ended, busy or idle. */
  private readonly alive = new Map<Worker, Script>();
  private readonly idle = new Map<Worker, ReturnType<typeof setTimeout>>();
  private readonly waiting: { rank: number; script: Script; start(): void }[] = [];
  private running = 0;
  private starting = 0;
  private hurries = 0;

  /** A worker cannot finish starting while the page is busy. */
  get isStarting(): boolean {
    return this.starting > 0;
  }

  async run<Result>(job: PoolJob<Result>): Promise<Result> {
    await new Promise<void>((start) => {
      this.waiting.push({ rank: job.rank ?? 0, script: job.script, start });
      this.startWaiting();
    });
    try {
      job.signal?.throwIfAborted();
      const worker = await this.workerFor(job.script);
      return await (worker ? this.runIn(worker, job) : job.runOnPage());
    } finally {
      this.running--;
      this.startWaiting();
    }
  }

  /** Only short jobs start until `work` is over, so that no long one slips into a gap between them. */
  hurry(work: Promise<unknown>): Promise<unknown> {
    this.hurries++;
    return work.finally(() => {
      this.hurries--;
      this.startWaiting();
    });
  }

  private startWaiting(): void {
    const { waiting, hurries } = this;
    for (const { rank, script, start } of waiting.sort((a, b) => b.rank - a.rank).slice()) {
      const ready = [...this.alive.values()].filter((one) => one === script).length;
      const cores = this.mayStart(script) ? (globalThis.navigator?.hardwareConcurrency ?? 2) : ready;
      // The page keeps a core, unless a picture waits for several long jobs, or for short ones whose workers are there.
      const isWorthIt = waiting.some((one) => one.rank === LONG_RANK) || (rank && ready >= cores);
      const places = clamp(isWorthIt && !hurries ? cores : cores - 1, 1, MOST_AT_ONCE);
      if (this.running >= places || (hurries && rank < SHORT_RANK)) return;
      waiting.shift();
      this.running++;
      start();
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
      if (isBusy) this.end(worker);
      else
        this.idle.set(
          worker,
          setTimeout(() => this.end(this.wake(worker)), IDLE_MS),
        );
    }
  }

  private end(worker: Worker): void {
    this.alive.delete(worker);
    worker.terminate();
  }

  private wake(worker: Worker): Worker {
    clearTimeout(this.idle.get(worker));
    this.idle.delete(worker);
    return worker;
  }

  private mayStart(script: Script): boolean {
    return !this.isRefused && performance.now() >= (this.retries.get(script)?.time ?? 0);
  }

  private async workerFor(script: Script): Promise<Worker | undefined> {
    this.isRefused ||= typeof Worker !== "function";
    if (this.isRefused) return undefined;
    for (const worker of this.idle.keys()) if (this.alive.get(worker) === script) return this.wake(worker);
    if (!this.mayStart(script)) return undefined;
    const lastWait = this.retries.get(script)?.wait;
    let wait = lastWait ? Math.min(2 * lastWait, LONGEST_RETRY_MS) : FIRST_RETRY_MS;
    this.starting++;
    try {
      const worker = await this.start(script);
      if (worker) {
        this.alive.set(worker, script);
        this.retries.delete(script);
        return worker;
      }
      // What the platform's workers lack now, they will always lack.
      wait = Infinity;
    } catch {
      // The network or the memory may recover. A Content Security Policy will not, but fails in the same way.
    } finally {
      this.starting--;
    }
    this.retries.set(script, { time: performance.now() + wait, wait });
    return undefined;
  }

  /** Rejects if the worker does not start. Gives no worker if the worker lacks something that its jobs need. */
  private async start(script: Script): Promise<Worker | undefined> {
    const url = URL.createObjectURL(new Blob([await fetchModule(script, "default")], { type: "text/javascript" }));
    let [worker, usable]: [Worker | undefined, boolean] = [undefined, false];
    try {
      usable = await new Promise<boolean>((resolve, reject) => {
        worker = new Worker(url, { name: "babylon-gabor" });
        worker.onmessage = ({ data }: MessageEvent<Reply>) => resolve("usable" in data && data.usable);
        worker.onerror = (event) => {
          event.preventDefault();
          reject(new Error(event.message));
        };
      });
      return usable ? worker : undefined;
    } finally {
      if (!usable) (worker as Worker | undefined)?.terminate();
      URL.revokeObjectURL(url);
    }
  }
}

export const pool = /* @__PURE__ */ new WorkerPool();
