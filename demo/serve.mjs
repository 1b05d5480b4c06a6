// npm start
// Builds the demo, serves it on this machine and opens it. PORT picks the port; BROWSER=none opens nothing.
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { context, stop } from "esbuild";
import { buildSite } from "./build.js";

const OPENERS = { darwin: ["open"], win32: ["cmd", "/c", "start", ""] };

/** Where there is no browser, the printed address has to do. */
function openBrowser(address) {
  const [command, ...flags] = OPENERS[process.platform] ?? ["xdg-open"];
  spawn(command, [...flags, address], { stdio: "ignore", detached: true })
    .on("error", () => undefined)
    .unref();
}

console.log("Building the demo…");
// A folder of its own, so that a build of site/ takes no page away from a visitor.
const servedir = mkdtempSync(join(tmpdir(), "babylon-gabor-"));
process.on("exit", () => {
  // The server is a process of esbuild's, which would outlive this one.
  stop();
  rmSync(servedir, { recursive: true, force: true });
});
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit());
await buildSite(servedir);
const server = await context({ logLevel: "silent" });
const wanted = process.env.PORT ? Number(process.env.PORT) : undefined;
const { port } = await server.serve({ servedir, host: "127.0.0.1", port: wanted }).catch((error) => {
  console.error(`Could not serve the demo: ${error.message}`);
  process.exit(1);
});
const address = `http://localhost:${port}/`;
console.log(`The demo is at ${address} (Ctrl+C stops it)`);
if (process.env.BROWSER !== "none") openBrowser(address);
