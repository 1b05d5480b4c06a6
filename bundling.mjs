// How the two kinds of import that become a string are bundled, by Rollup for the package and by esbuild for pages:
//   import source from "../../shaders/glsl/hash.glsl"   the shader, without comments and indentation
//   import source from "./fit-worker.js?worker"         that module and all it imports, as one classic script
import { readFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { build } from "esbuild";

const INLINED = /\.(glsl|wgsl)$|\?worker$/;

async function inlineModule(id) {
  const text = id.endsWith("?worker") ? await bundleWorker(id.replace(/\.js\?worker$/, ".ts")) : await readShader(id);
  return `export default ${JSON.stringify(text)};`;
}

async function readShader(path) {
  const lines = (await readFile(path, "utf8")).split("\n").map((line) => line.replace(/\/\/.*/, "").trim());
  return `${lines.filter(Boolean).join("\n")}\n`;
}

async function bundleWorker(path) {
  const options = { bundle: true, write: false, minify: true, format: "iife", target: "es2022" };
  return (await build({ entryPoints: [path], ...options })).outputFiles[0].text;
}

export const inlineForRollup = {
  name: "inline",
  resolveId: (id, importer) => (INLINED.test(id) ? resolve(dirname(importer), id) : null),
  load: (id) => (INLINED.test(id) ? inlineModule(id) : null),
};

export const inlineForEsbuild = {
  name: "inline",
  setup(bundler) {
    bundler.onResolve({ filter: INLINED }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path),
      namespace: "inline",
    }));
    bundler.onLoad({ filter: /./, namespace: "inline" }, async ({ path }) => ({ contents: await inlineModule(path) }));
  },
};
