import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { serveChromium } from "./chromium.js";
import { DEVICES } from "./devices.js";
import { hasShared } from "./shared.js";

export default async function setUp({ maxWorkers }) {
  for (const [name, { isHere, needs }] of Object.entries(DEVICES))
    if (!isHere) console.log(`\nThe tests on ${name} are skipped: they need Linux with ${needs}.`);
  if (!hasShared) console.log("\n../shared is missing: the tests that need its photos are skipped, and say so.");

  // The run's folder is inside the project, so that code built there finds node_modules.
  mkdirSync(".cache", { recursive: true });
  const folder = (process.env.TEST_RUN_FOLDER = mkdtempSync(resolve(".cache/run-")));
  // One browser for each worker: a browser has one GPU process, which compiles one shader at a time.
  const servers = await Promise.all(Array.from({ length: maxWorkers }, serveChromium));
  process.env.TEST_BROWSERS = servers.map((server) => server.wsEndpoint()).join(" ");
  globalThis.tearDown = async () => {
    await Promise.all(servers.map((server) => server.close()));
    rmSync(folder, { recursive: true, force: true });
  };
}
