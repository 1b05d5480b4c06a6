// How the two kinds of import that become a string are bundled, by Rollup for the package and by esbuild for pages:
//   import source from "../../shaders/glsl/hash.glsl"   the shader, without comments and indentation
//   import source from "./fit-worker.js?worker"         that module and all it imports, as one classic script
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { build, transform } from "esbuild";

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

/** Strips types, and finds the .ts file that an import of a .js file means. */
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
