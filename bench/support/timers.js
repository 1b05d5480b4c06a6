/** Returns the result of `work`, and the milliseconds of CPU time that the work took. For Node only. */
export function timed(work) {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  return [result, (user + system) / 1000];
}

/** Returns each job's minimum CPU time. The jobs take turns, so that other work on the machine affects all alike. */
export function leastTimes(jobs, rounds = 3) {
  const times = Array.from({ length: rounds }, () => jobs.map((job) => timed(job)[1]));
  return jobs.map((_, job) => Math.min(...times.map((round) => round[job])));
}

/** Returns the milliseconds until `work` has settled, and the longest gap between ticks of a 1 ms timer meanwhile. */
export async function timeWithStalls(work) {
  let [last, stall] = [performance.now(), 0];
  const tick = () => {
    stall = Math.max(stall, performance.now() - last);
    last = performance.now();
  };
  const [start, timer] = [last, setInterval(tick, 1)];
  await work();
  tick();
  clearInterval(timer);
  return { time: last - start, stall };
}

/**
 * Returns the process's peak resident memory during a job, in MB, including Node itself. Memory is sampled whenever the
 * job calls the callback that it is given.
 */
export function peakMemory(job) {
  globalThis.gc?.();
  let peak = 0;
  job(() => (peak = Math.max(peak, process.memoryUsage.rss())));
  return peak / 2 ** 20;
}
