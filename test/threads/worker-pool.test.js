import { jest } from "@jest/globals";
import { LONG_RANK, pool, SHORT_RANK } from "../../src/threads/worker-pool.js";

const [build, fit] = ["build", "fit"].map((text) => async () => ({ default: text }));
const counts = { started: 0, busy: 0, mostBusy: 0 };

/** It takes ten milliseconds to start, and as long for any job. */
class TimedWorker {
  constructor() {
    counts.started++;
    setTimeout(() => this.onmessage({ data: { usable: true } }), 10);
  }

  postMessage() {
    counts.mostBusy = Math.max(counts.mostBusy, ++counts.busy);
    setTimeout(() => {
      counts.busy--;
      this.onmessage({ data: { result: 0 } });
    }, 10);
  }

  terminate() {}
}

/** Runs four jobs, and tells how many workers were started for them and how many of the jobs ran at once. */
async function runFour(rank, script = build) {
  Object.assign(counts, { started: 0, mostBusy: 0 });
  const jobs = Array.from({ length: 4 }, () => pool.run({ script, name: "job", makeInputs: () => [], rank }));
  await jest.advanceTimersByTimeAsync(100);
  await Promise.all(jobs);
  return { started: counts.started, atOnce: counts.mostBusy };
}

const endIdleWorkers = () => jest.runAllTimersAsync();

describe("on two cores", () => {
  beforeAll(() => {
    jest.useFakeTimers();
    globalThis.Worker = TimedWorker;
    Object.defineProperty(globalThis, "navigator", { value: { hardwareConcurrency: 2 } });
  });
  afterEach(endIdleWorkers);

  test("short jobs do not start a second worker", async () => {
    expect(await runFour(SHORT_RANK)).toEqual({ started: 1, atOnce: 1 });
  });

  test("nor do they while the worker of a fit is idle", async () => {
    await runFour(0, fit);
    expect(await runFour(SHORT_RANK)).toEqual({ started: 1, atOnce: 1 });
  });

  test("short jobs use both workers that long ones have started, until those are ended", async () => {
    expect(await runFour(LONG_RANK)).toEqual({ started: 2, atOnce: 2 });
    expect(await runFour(SHORT_RANK)).toEqual({ started: 0, atOnce: 2 });
    await endIdleWorkers();
    expect(await runFour(SHORT_RANK)).toEqual({ started: 1, atOnce: 1 });
  });

  test("jobs that no picture waits for leave the page its core", async () => {
    await runFour(LONG_RANK);
    expect(await runFour(0)).toEqual({ started: 0, atOnce: 1 });
  });
});
