import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { inlineForEsbuildBy, inlineModule } from "../../bundling.mjs";
import { launchChromium, newContext } from "./chromium.js";
import { textOnce } from "./once.js";
import { sharedPath } from "./shared.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".json": "application/json" };
export const PAGE = '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body style="margin:0">';

/** Minifying the workers' scripts takes longer than the rest of a bundle, so it is done once per test run. */
export const inlineOnce = inlineForEsbuildBy((path) => textOnce(path, () => inlineModule(path)));

/**
 * Bundles a module from source and opens it in Chromium, where its exports are `window.lib`. The page's server also
 * serves the project under `/project/`, ../shared under `/shared/`, and `routes`, which maps each path to a body or to
 * a `(request, response)` handler. `problems` collects page errors and GPU errors.
 */
export async function openPage(entry, { routes = {}, viewport, bundling, launch = launchChromium } = {}) {
  const server = await serve({
    "/": `${PAGE}<script src="/lib.js"></script>`,
    "/lib.js": await bundlePage(entry, { alias: { "babylon-gabor": "./src/index.ts" }, ...bundling }),
    ...routes,
  });
  const browser = await launch();
  const [context, problems] = [await newContext(browser, { viewport }), []];
  context.on("weberror", (failure) => problems.push(failure.error().message));
  context.on("console", (message) => {
    if (message.type() === "error" || /GL_INVALID|WebGPU uncaptured|WGSL/.test(message.text()))
      problems.push(message.text());
  });
  const page = await context.newPage();
  await page.goto(server.url, { timeout: 120_000 });
  const close = () => browser.close().then(server.close);
  return { page, url: server.url, requests: server.requests, problems, close };
}

/** Bundles a module into a script that exposes the module's exports as `window.lib`. */
export function bundlePage(entry, options) {
  return textOnce([entry, options], async () => {
    const { outputFiles } = await build({
      entryPoints: [fileURLToPath(entry)],
      bundle: true,
      write: false,
      format: "iife",
      globalName: "lib",
      logLevel: "error",
      plugins: [inlineOnce],
      ...options,
    });
    return outputFiles[0].text;
  });
}

/** A server on the loopback address; see `openPage`. `requests` lists the paths asked for. */
export async function serve(routes, folders = { "/project/": ROOT, "/shared/": sharedPath() }) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, "http://localhost").pathname);
    requests.push(path);
    if (typeof routes[path] === "function") return routes[path](request, response);
    const prefix = Object.keys(folders).find((start) => path.startsWith(start) && !path.includes(".."));
    const file = prefix && join(folders[prefix], path.slice(prefix.length));
    const body = routes[path] ?? (file && (await readFile(file).catch(() => undefined)));
    const type = path === "/" ? TYPES[".html"] : (TYPES[extname(path)] ?? "application/octet-stream");
    response.writeHead(body === undefined ? 404 : 200, { "content-type": type }).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, requests, close };
}
