// npm start
// Builds the demo, serves it on localhost and opens a browser. PORT picks the port; BROWSER=none opens no browser.
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { context, stop } from "esbuild";
import { buildSite } from "./build.js";

const OPENERS = { darwin: ["open"], win32: ["cmd", "/c", "start", ""] };

/** A failure to open a browser is ignored, since the address is also printed. */
function openBrowser(address) {
  const [command, ...flags] = OPENERS[process.platform] ?? ["xdg-open"];
  spawn(command, [...flags, address], { stdio: "ignore", detached: true })
    .on("error", () => undefined)
    .unref();
}

console.log("Building the demo…");
// Serve from a temporary folder, so that rebuilding site/ does not delete pages that are being served.
const servedir = mkdtempSync(join(tmpdir(), "babylon-gabor-"));
process.on("exit", () => {
  // The server runs in esbuild's child process, which would otherwise outlive this process.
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
