import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { openPage } from "../../test/support/browser.js";

/** Calls `timeAssets` of methods-page.js in Chromium. */
export async function timeAssets(...parameters) {
  const { page, close } = await openPage(pathToFileURL(resolve("bench/support/methods-page.js")));
  try {
    return await page.evaluate((parameters) => window.lib.timeAssets(...parameters), parameters);
  } finally {
    await close();
  }
}

/** The result of `work`, and the milliseconds of processor time that it took. */
export function timed(work) {
  const before = process.cpuUsage();
  const result = work();
  return [result, process.cpuUsage(before).user / 1000];
}
