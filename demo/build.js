// node demo/build.js
// Builds the demo as a static site in site/. A page is a folder of demo/pages/ with a content.html and a main.js.
import { cp, readFile, rm, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { inlineForEsbuild } from "../bundling.mjs";
import { LIBRARY } from "./library.js";
import { buildManual } from "./manual.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

export const PAGES = {
  index: "Import",
  convert: "Convert",
  compare: "Compare",
  terrain: "Terrain",
  varying: "Varying",
  level: "Level",
  gallery: "Gallery",
};

const DECODERS = [
  "Draco/draco_wasm_wrapper_gltf.js",
  "Draco/draco_decoder_gltf.wasm",
  "Draco/draco.license",
  "meshopt/meshopt_decoder.js",
  "meshopt/meshopt.license",
];

/** Builds the site into `folder`, and returns the folder. `bundling` adds to the options of esbuild. */
export async function buildSite(folder = join(ROOT, "site"), bundling = {}) {
  await rm(folder, { recursive: true, force: true });
  const pages = Object.keys(PAGES);
  await build({
    absWorkingDir: ROOT,
    entryPoints: [
      ...pages.map((page) => ({ in: `demo/pages/${page}/main.js`, out: page })),
      { in: "demo/style.css", out: "style" },
    ],
    outdir: folder,
    chunkNames: "chunks/[hash]",
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    target: "es2022",
    alias: {
      "babylon-gabor": "./src/index.ts",
      "babylon-gabor/gltf": "./src/babylon/gltf/index.ts",
      "babylon-gabor/inspector": "./src/inspector/index.ts",
    },
    // Only glTF-Transform's NodeIO class imports these Node modules, and the demo does not use that class.
    external: ["node:fs", "node:path"],
    define: { LIBRARY_NAMES: JSON.stringify(Object.keys(LIBRARY)) },
    plugins: [inlineForEsbuild],
    logLevel: "error",
    ...bundling,
  });
  await cp(join(ROOT, "assets"), join(folder, "assets"), { recursive: true });
  for (const file of DECODERS)
    await cp(join(ROOT, "node_modules/@babylonjs/core/assets", file), join(folder, "decoders", basename(file)));
  for (const page of pages) await writeFile(join(folder, `${page}.html`), await layOut(page));
  await buildManual(ROOT, join(folder, "manual"));
  return folder;
}

async function layOut(page) {
  const link = ([name, title]) => `<a href="${name}.html"${name === page ? ' aria-current="page"' : ""}>${title}</a>`;
  const parts = {
    page,
    title: PAGES[page],
    links: Object.entries(PAGES).map(link).join(""),
    content: await readFile(join(ROOT, `demo/pages/${page}/content.html`), "utf8"),
  };
  return (await readFile(join(ROOT, "demo/layout.html"), "utf8")).replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(`The demo is in ${await buildSite()}`);
