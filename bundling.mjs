// How the two kinds of import that become a string are bundled, by Rollup for the package and by esbuild for pages:
//   import source from "../../shaders/glsl/hash.glsl"   the shader, minified unless READABLE_SHADERS is set
//   import source from "./fit-worker.js?worker"         that module and all it imports, as one classic script
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { minify } from "@swc/core";
import { build, transform } from "esbuild";

const INLINED = /\.(glsl|wgsl)$|\?worker$/;
/** One of our functions, from its name at the start of a line to the brace at the start of another. */
const SHADER_FUNCTION = /^\w+ gabor\w*\(.*\{\n(?:[ #].*\n|\n)*\}/gm;
/** Outside those functions, other lines keep their spaces, by which Babylon finds declarations. */
const ASSIGNMENT = /^[^#\n]* \S?= .*/gm;
const DECLARATION = /\b(?:let|var|float|u?int|bool|[biu]?vec\d|mat\d|Gabor\w+) ([a-z]\w*)|[(,] ?([a-z]\w*):/g;
/** Not a field or a swizzle. */
const NAME = /(?<![.\w])[a-z]\w*/g;
const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];

/** The TIFF library would fetch these for compressions that are refused before it is asked. */
export const UNUSED_CODECS = /compression[/\\](lerc|zstd)\.js$/;

export async function inlineModule(id) {
  const text = id.endsWith("?worker") ? await bundleWorker(id.replace(/\.js\?worker$/, ".ts")) : await readShader(id);
  return `export default ${JSON.stringify(text)};`;
}

async function readShader(path) {
  const code = (await readFile(path, "utf8")).replace(/[ \t]*(\/\/.*)?\r?\n/g, "\n");
  const short = code.replace(SHADER_FUNCTION, shortenFunction).replace(ASSIGNMENT, shortenLine);
  const lines = (process.env.READABLE_SHADERS ? code : short).split("\n");
  return `${lines
    .map((line) => line.trim())
    .filter(Boolean)
    .join("\n")}\n`;
}

/** Gives a function's parameters and variables short names, and drops spaces. Lines stay, for Babylon's preprocessor. */
function shortenFunction(code) {
  const taken = new Set(code.match(NAME));
  const free = ["", "z", "y"].flatMap((start) => LETTERS.map((end) => start + end)).filter((name) => !taken.has(name));
  const declared = new Set([...code.matchAll(DECLARATION)].map(([, typed, labelled]) => typed ?? labelled));
  // A variable named like a function that is called here keeps its name.
  const locals = [...declared].filter((name) => !new RegExp(`\\b${name}\\(`).test(code));
  const short = new Map(locals.map((name, i) => [name, free[i]]));
  return code.replace(/^ *[^#\s].*/gm, (line) => shortenLine(line.replace(NAME, (name) => short.get(name) ?? name)));
}

/** Drops the spaces beside operators, and the zeros in 1.0 and 0.5. */
function shortenLine(line) {
  return line.replace(/(?<=[\w),]) (?=\W)|(?<=\W) (?=[\w(])/g, "").replace(/(?<=\d\.)0\b|\b0(?=\.\d*[1-9])/g, "");
}

async function bundleWorker(path) {
  const options = { bundle: true, write: false, minify: true, format: "iife", target: "es2022" };
  const setup = (bundler) => bundler.onLoad({ filter: UNUSED_CODECS }, () => ({ contents: "export default null;" }));
  options.plugins = [{ name: "without-unused-codecs", setup }];
  const [{ text }] = (await build({ entryPoints: [path], ...options })).outputFiles;
  // A second minifier saves another twentieth. Without `keep_fnames`, a function with one caller becomes a closure in
  // that caller, which V8 optimizes less well: tiles then take up to half as long again.
  return (await minify(text, { ecma: 2022, compress: { passes: 3, keep_fnames: true }, mangle: true })).code;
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

/** `load` gives the module for a path. The tests pass one that remembers. */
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
