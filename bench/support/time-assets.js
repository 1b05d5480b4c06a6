import { callInPage } from "./call-in-page.js";

export const timeAssets = (...args) => callInPage("methods-page.js", "timeAssets", args);

/** The result of `work`, and the milliseconds of processor time that it took. */
export function timed(work) {
  const before = process.cpuUsage();
  const result = work();
  return [result, process.cpuUsage(before).user / 1000];
}
