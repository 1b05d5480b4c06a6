// Plugins that inline three kinds of import as strings, for Rollup (the package) and for esbuild (pages):
//   import parts from "../../shaders/parts.js?glsl"     the shaders, translated; "?wgsl" gives the other language
//   import source from "../../shaders/glue/copy.glsl"   that file, without its comments
//   import source from "./fit-worker.js?worker"         that module and all it imports, as one classic script
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { minify } from "@swc/core";
import { build, transform } from "esbuild";
import { translateShaders } from "./translator/index.js";

const INLINED = /\.(glsl|wgsl)$|\?(worker|glsl|wgsl)$/;

/** Codecs that the TIFF library would load on demand. Files with these compressions are refused before decoding. */
export const UNUSED_CODECS = /compression[/\\](lerc|zstd)\.js$/;

export async function inlineModule(id) {
  return `export default ${JSON.stringify(await valueOf(...id.split(/\?(?=\w+$)/)))};`;
}

async function valueOf(path, query) {
  if (query === "worker") return bundleWorker(path.replace(/\.js$/, ".ts"));
  const joined = (lines) => `${lines.filter(Boolean).join("\n")}\n`;
  if (!query)
    return joined((await readFile(path, "utf8")).split("\n").map((line) => line.replace(/\/\/.*/, "").trim()));
  const parts = translateShaders(query).map(([part, lines]) => [part, joined(lines.map(({ text }) => text))]);
  return Object.fromEntries(parts);
}

async function bundleWorker(path) {
  const options = { bundle: true, write: false, minify: true, format: "iife", target: "es2022" };
  const setup = (bundler) => bundler.onLoad({ filter: UNUSED_CODECS }, () => ({ contents: "export default null;" }));
  options.plugins = [{ name: "without-unused-codecs", setup }];
  const [{ text }] = (await build({ entryPoints: [path], ...options })).outputFiles;
  // A second minifier saves another 5%. Without `keep_fnames`, a function with one caller becomes a closure in that
  // caller, which V8 optimizes less well: building tiles then takes up to 50% longer.
  return (await minify(text, { ecma: 2022, compress: { passes: 3, keep_fnames: true }, mangle: true })).code;
}

export const inlineForRollup = {
  name: "inline",
  resolveId: (id, importer) => (INLINED.test(id) ? resolve(dirname(importer), id) : null),
  load: (id) => (INLINED.test(id) ? inlineModule(id) : null),
};

/** Strips types, and resolves an import of a .js file to the .ts or .tsx file of the same name. */
export const typescriptForRollup = {
  name: "typescript",
  resolveId(id, importer) {
    if (!importer || !/^\..*\.js$/.test(id)) return null;
    return [".ts", ".tsx"].map((ending) => resolve(dirname(importer), id.slice(0, -3) + ending)).find(existsSync);
  },
  async transform(source, id) {
    const loader = /\.(tsx?)$/.exec(id)?.[1];
    const options = { loader, sourcefile: id, target: "es2022", tsconfigRaw: await readFile("tsconfig.json", "utf8") };
    return loader ? (await transform(source, options)).code : null;
  },
};

/** `load` returns the module's source for a path. The tests pass a `load` that caches its results. */
export function inlineForEsbuildBy(load) {
  const setup = (bundler) => {
    bundler.onResolve({ filter: INLINED }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path),
      namespace: "inline",
    }));
    bundler.onLoad({ filter: /./, namespace: "inline" }, async ({ path }) => ({ contents: await load(path) }));
  };
  return { name: "inline", setup };
}

export const inlineForEsbuild = inlineForEsbuildBy(inlineModule);
