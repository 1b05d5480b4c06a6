import { clamp } from "../math/numbers.js";
import { fetchModule } from "./fetch-module.js";
import type { Reply } from "./protocol.js";
import { buffersIn } from "./transfer.js";

/** The maximum number of jobs that run at once. Each may use a few hundred megabytes. */
const MAX_CONCURRENT = 4;
/**
 * How long an idle worker is kept, in milliseconds. An idle worker keeps its compiled code for the next job, but also
 * holds on to its memory.
 */
const IDLE_MS = 5000;
/** The first and the longest delay before retrying a worker that failed to start. Each failure doubles the delay. */
const [FIRST_RETRY_MS, LONGEST_RETRY_MS] = [1000, 60_000];

/**
 * The priorities of long and of short jobs that rendering waits for. Both kinds start before all other jobs, whose rank
 * is 0.
 */
export const LONG_RANK = 1;
export const SHORT_RANK = 2;

/** Loads a worker's script. The script is a string, so that it needs no support from the game's bundler. */
export type Script = () => Promise<{ default: string }>;

export interface PoolJob<Result> {
  script: Script;
  name: string;
  /**
   * Returns the job's inputs when the job starts. Their typed arrays are transferred to the worker, so the caller can
   * no longer use them.
   */
  makeInputs(): unknown[] | Promise<unknown[]>;
  /** Runs the job on the main thread, as a fallback when the platform or a Content Security Policy forbids workers. */
  runOnPage(): Promise<Result>;
  /** Aborting this signal cancels a queued job, or terminates the worker of a running job. */
  signal?: AbortSignal;
  onProgress?(fraction: number): void;
  /** The job's priority: higher ranks start first. Default 0. */
  rank?: number;
}

/** Runs all background work of a page, a few jobs at a time. */
class WorkerPool {
  /** True if the platform has no Web Workers, so that all jobs run on the main thread. */
  isRefused = false;
  /** For each script whose worker failed to start: the earliest time to try again, and the current backoff delay. */
  private readonly retries = new Map<Script, { time: number; wait: number }>();
  /** The script of each worker that has started and has not been ended, busy or idle. */
  private readonly alive = new Map<Worker, Script>();
  private readonly idle = new Map<Worker, ReturnType<typeof setTimeout>>();
  private readonly waiting: { rank: number; script: Script; start(): void }[] = [];
  private running = 0;
  private starting = 0;
  private shortJobHolds = 0;

  /** Whether a worker is starting up. It cannot finish starting while the main thread is busy. */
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

  /**
   * Lets only short jobs start until `work` settles, so that no long job takes a worker between two short jobs that
   * belong to `work`.
   */
  prioritizeShortJobs(work: Promise<unknown>): Promise<unknown> {
    this.shortJobHolds++;
    return work.finally(() => {
      this.shortJobHolds--;
      this.startWaiting();
    });
  }

  private startWaiting(): void {
    const { waiting, shortJobHolds } = this;
    for (const { rank, script, start } of waiting.sort((a, b) => b.rank - a.rank).slice()) {
      const ready = [...this.alive.values()].filter((one) => one === script).length;
      const cores = this.mayStart(script) ? (globalThis.navigator?.hardwareConcurrency ?? 2) : ready;
      // Leave one core free for the main thread, with two exceptions: rendering is waiting for a long job, or rendering
      // is waiting for this job and a worker for every core has already started.
      const mayUseAllCores = waiting.some((one) => one.rank === LONG_RANK) || (rank && ready >= cores);
      const places = clamp(mayUseAllCores && !shortJobHolds ? cores : cores - 1, 1, MAX_CONCURRENT);
      if (this.running >= places || (shortJobHolds && rank < SHORT_RANK)) return;
      waiting.shift();
      this.running++;
      start();
    }
  }

  /**
   * Runs a job in a worker. The worker is then kept for the next job, or terminated if the job was cancelled or crashed
   * before the worker replied.
   */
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
      // The worker started but lacks an API that its jobs need. That will not change, so never retry.
      wait = Infinity;
    } catch {
      // Retry later: a network or memory failure may pass. A block by a Content Security Policy is permanent, but
      // cannot be told apart from those failures.
    } finally {
      this.starting--;
    }
    this.retries.set(script, { time: performance.now() + wait, wait });
    return undefined;
  }

  /** Starts a worker. Rejects if it fails to start, and resolves to undefined if it lacks an API that its jobs need. */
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
