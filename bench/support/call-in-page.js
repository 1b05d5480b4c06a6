import { pathToFileURL } from "node:url";
import { openPage } from "../../test/support/browser.js";
import { launchOnMesa } from "../../test/support/devices.js";

/** How long the page stays open after a call, before it is reloaded for the next visit. */
const STAY_MS = 1500;

/**
 * Opens a module of this folder in a new browser, and calls its export `name`. If `args[0]` is "mesa", the browser
 * renders with Mesa.
 */
export async function callInPage(module, name, args, routes) {
  return (await callInVisits(1, module, name, args, routes))[0];
}

/** Like `callInPage`, but calls the function on each of several visits. The browser's storage persists between them. */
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
    // A shader that WebGPU rejects draws nothing, and would be reported as very fast.
    if (problems.length > 0) throw new Error(problems[0]);
    return results;
  } finally {
    await close();
  }
}
