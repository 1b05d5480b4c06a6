/** The result of `work`, and the milliseconds of processor time that it took. For Node. */
export function timed(work) {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  return [result, (user + system) / 1000];
}

/** The least processor time of each job. They take turns, so that whatever else the machine does touches all alike. */
export function leastTimes(jobs, rounds = 3) {
  const times = Array.from({ length: rounds }, () => jobs.map((job) => timed(job)[1]));
  return jobs.map((_, job) => Math.min(...times.map((round) => round[job])));
}

/** Milliseconds until `work` has settled, and the longest that a fast timer had to wait meanwhile. */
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

/** The most that the process holds at any pause of a job, in MB, with Node itself. The job calls its argument at each pause. */
export function peakMemory(job) {
  globalThis.gc?.();
  let peak = 0;
  job(() => (peak = Math.max(peak, process.memoryUsage.rss())));
  return peak / 2 ** 20;
}
