import { jest } from "@jest/globals";
import { LONG_RANK, pool, SHORT_RANK } from "../../src/threads/worker-pool.js";

const [build, fit] = ["build", "fit"].map((text) => async () => ({ default: text }));
const counts = { started: 0, busy: 0, mostBusy: 0 };

/** A fake worker that takes 10 ms to start and 10 ms for each job. */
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

  /** Runs one job, and returns where it ran: "page" or "worker". */
  async function whereItRuns(script, milliseconds = 100) {
    const job = pool.run({ script, name: "job", makeInputs: () => [], runOnPage: async () => "page" });
    await jest.advanceTimersByTimeAsync(milliseconds);
    return (await job) || "worker";
  }

  /** Replaces Worker with a fake that calls `answer(worker)` on start-up. Returns a list that collects the fakes. */
  function spoilWorkers(answer) {
    const made = [];
    globalThis.Worker = class {
      constructor() {
        made.push(this);
        setTimeout(() => answer(this), 10);
      }
      terminate() {}
    };
    return made;
  }
  const failToStart = (worker) => worker.onerror({ preventDefault() {} });
  afterEach(() => void (globalThis.Worker = TimedWorker));

  test("after a worker fails to start, jobs run on the page for a second, and other scripts are not held up", async () => {
    const script = async () => ({ default: "" });
    spoilWorkers(failToStart);
    expect(await whereItRuns(script)).toBe("page");
    globalThis.Worker = TimedWorker;
    expect([await whereItRuns(script), await whereItRuns(build)]).toEqual(["page", "worker"]);
    await jest.advanceTimersByTimeAsync(1000);
    expect(await whereItRuns(script)).toBe("worker");
  });

  test("a script that could not be fetched for three seconds is fetched again later", async () => {
    let isOnline = false;
    const script = async () => (isOnline ? { default: "" } : Promise.reject(new TypeError("offline")));
    expect(await whereItRuns(script, 3100)).toBe("page");
    isOnline = true;
    await jest.advanceTimersByTimeAsync(1000);
    expect(await whereItRuns(script)).toBe("worker");
  });

  test.each([
    ["that are always refused are tried ever more rarely", failToStart, 10],
    ["that lack something are tried once", (worker) => worker.onmessage({ data: { usable: false } }), 1],
  ])("in five minutes, workers %s", async (_, answer, tries) => {
    const [script, made] = [async () => ({ default: "" }), spoilWorkers(answer)];
    for (let step = 0; step < 600; step++) expect(await whereItRuns(script, 500)).toBe("page");
    expect(made).toHaveLength(tries);
  });
});
