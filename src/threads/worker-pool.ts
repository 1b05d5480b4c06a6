import { clamp } from "../math/numbers.js";
import { fetchModule } from "./fetch-module.js";

/** A job may hold a few hundred megabytes. One core is always left to the page. */
const MOST_AT_ONCE = 4;
/** An idle worker keeps its compiled code for the next job, and its memory until it is ended. */
const IDLE_MS = 5000;

/** The first message of a worker's script. */
export interface Greeting {
  usable: boolean;
}

/** A worker that is lent for one job. It is ended unless the job calls `keep`. */
export interface Loan {
  worker: Worker;
  keep(): void;
}

/** Web Workers that run one script, which is a string so that it needs nothing of a game's bundler. */
export class WorkerPool {
  private readonly idle = new Map<Worker, ReturnType<typeof setTimeout>>();
  private readonly waiting: (() => void)[] = [];
  private running = 0;
  private isRefused = false;
  private starting = 0;

  constructor(private readonly loadScript: () => Promise<{ default: string }>) {}

  /** A worker cannot finish starting while the page is busy. */
  get isStarting(): boolean {
    return this.starting > 0;
  }

  /** Runs a job when its turn comes. It gets no worker where the platform or a Content Security Policy refuses one. */
  async run<Result>(job: (loan?: Loan) => Promise<Result>): Promise<Result> {
    const places = this.isRefused ? 1 : clamp((globalThis.navigator?.hardwareConcurrency ?? 2) - 1, 1, MOST_AT_ONCE);
    if (this.running < places) this.running++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    const worker = this.isRefused ? undefined : (this.wake() ?? (await this.tryToStart()));
    this.isRefused ||= !worker;
    let isKept = false;
    try {
      return await job(worker && { worker, keep: () => (isKept = true) });
    } finally {
      if (isKept) this.rest(worker!);
      else worker?.terminate();
      if (this.waiting.length === 0) this.running--;
      this.waiting.shift()?.();
    }
  }

  private wake(): Worker | undefined {
    const [worker] = this.idle.keys();
    clearTimeout(this.idle.get(worker));
    this.idle.delete(worker);
    return worker;
  }

  private rest(worker: Worker): void {
    const end = (): void => {
      this.idle.delete(worker);
      worker.terminate();
    };
    this.idle.set(worker, setTimeout(end, IDLE_MS));
  }

  private async tryToStart(): Promise<Worker | undefined> {
    this.starting++;
    const worker = await this.start().catch(() => undefined);
    this.starting--;
    return worker;
  }

  private async start(): Promise<Worker | undefined> {
    if (typeof Worker !== "function") return undefined;
    const script = await fetchModule(this.loadScript, "default");
    const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    try {
      const worker = new Worker(url, { name: "babylon-gabor" });
      const usable = await new Promise<boolean>((resolve) => {
        worker.onmessage = ({ data }: MessageEvent<Greeting>) => resolve(data.usable);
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
}
