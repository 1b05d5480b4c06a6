import { pathToFileURL } from "node:url";
import { openPage } from "../../test/support/browser.js";
import { launchOnMesa } from "../../test/support/devices.js";

/** How long a visit goes on after the call. */
const STAY_MS = 1500;

/** Calls a function of a module of this folder in a browser of its own. With "mesa" as its first argument, that is on Mesa. */
export async function callInPage(module, name, args, routes) {
  return (await callInVisits(1, module, name, args, routes))[0];
}

/** The same on each of so many visits to one page, which keeps what the browser has stored. */
export async function callInVisits(visits, module, name, args, routes) {
  const { page, problems, close } = await openPage(pathToFileURL(`bench/support/${module}`), {
    routes,
    launch: args[0] === "mesa" ? launchOnMesa : undefined,
  });
  try {
    if (problems.length > 0) throw new Error(`The page did not load: ${problems[0]}`);
    const results = [];
    while (results.length < visits) {
      if (results.length > 0) await page.waitForTimeout(STAY_MS).then(() => page.reload());
      results.push(await page.evaluate(([name, args]) => window.lib[name](...args), [name, args]));
    }
    // A shader that WebGPU refuses draws nothing, very quickly.
    if (problems.length > 0) throw new Error(problems[0]);
    return results;
  } finally {
    await close();
  }
}
