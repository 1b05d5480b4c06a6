import { pathToFileURL } from "node:url";
import { openPage } from "../../test/support/browser.js";
import { launchOnMesa } from "../../test/support/devices.js";

/** Calls a function of a module of this folder in a browser of its own. With "mesa" as its first argument, that is on Mesa. */
export async function callInPage(module, name, args, routes) {
  const { page, problems, close } = await openPage(pathToFileURL(`bench/support/${module}`), {
    routes,
    launch: args[0] === "mesa" ? launchOnMesa : undefined,
  });
  try {
    if (problems.length > 0) throw new Error(`The page did not load: ${problems[0]}`);
    const result = await page.evaluate(([name, args]) => window.lib[name](...args), [name, args]);
    // A shader that WebGPU refuses draws nothing, very quickly.
    if (problems.length > 0) throw new Error(problems[0]);
    return result;
  } finally {
    await close();
  }
}
