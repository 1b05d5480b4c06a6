// Translates shaders/ to GLSL and WGSL. docs/shaders.md describes the supported subset of GLSL.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { ENTRY_POINTS, PARTS } from "../shaders/parts.js";
import { GlslPrinter } from "./glsl.js";
import { readProgram } from "./program.js";
import { WgslPrinter } from "./wgsl.js";

const PRINTERS = { glsl: GlslPrinter, wgsl: WgslPrinter };
const PRELUDE = "src/babylon/gpu/prelude/prelude.ts";
const pathOf = (file) => fileURLToPath(new URL(`../${file}`, import.meta.url));

/**
 * Prints statements in "glsl" or "wgsl". Returns `{ text, place }` for each line, where `place` is the line's source
 * location.
 */
export function printLines(statements, language, isReadable = false) {
  return new PRINTERS[language](isReadable).lines(statements);
}

/**
 * Bundles and runs the TypeScript module that generates the shaders' constants and parameter accessors. They are
 * declared in TypeScript because the CPU code shares them.
 */
function runPrelude() {
  const { outputFiles } = buildSync({ entryPoints: [pathOf(PRELUDE)], bundle: true, write: false, format: "cjs" });
  const module = {};
  new Function("module", outputFiles[0].text)(module);
  return module.exports;
}

let statementsByPart;

function readShaders() {
  const { GENERATED, GENERATED_ENTRY_POINTS, NUMERIC_DEFINES } = runPrelude();
  const files = Object.entries(PARTS).flatMap(([part, names]) =>
    names.map((name) =>
      name in GENERATED
        ? { part, file: `${PRELUDE}, ${name}`, text: GENERATED[name] }
        : { part, file: `shaders/${name}`, text: readFileSync(pathOf(`shaders/${name}`), "utf8") },
    ),
  );
  const statements = readProgram(files, NUMERIC_DEFINES);
  // Minified function names keep the "gabor" prefix, which the node material block uses to find the names and give each
  // block its own numbered copies.
  const callees = new Set(statements.flat().flatMap(({ callee }) => callee ?? []));
  [...callees]
    .filter(({ name }) => ![...ENTRY_POINTS, ...GENERATED_ENTRY_POINTS].includes(name))
    .forEach((callee, index) => (callee.shortName = `gabor_${index.toString(36)}`));
  return Object.keys(PARTS).map((part) => [part, statements.filter((_, index) => files[index].part === part).flat()]);
}

/**
 * Returns the translated lines of each part listed in shaders/parts.js. Names are minified unless the environment
 * variable READABLE_SHADERS is set.
 */
export function translateShaders(language) {
  statementsByPart ??= readShaders();
  const isReadable = Boolean(process.env.READABLE_SHADERS);
  return statementsByPart.map(([part, statements]) => [part, printLines(statements, language, isReadable)]);
}

/** Returns the source locations (file:line) that a line of a generated GLSL or WGSL shader may come from. */
export function traceLine(line) {
  // Ignore what Babylon alters: it changes whitespace, splits lines at semicolons, and numbers names in node materials.
  const normalized = (text) => text.replace(/\b(gabor)\d+/gi, "$1").replace(/\s/g, "");
  const lines = Object.keys(PRINTERS).flatMap((language) => translateShaders(language).flatMap(([, own]) => own));
  const holders = lines.filter(({ text }) => normalized(text).includes(normalized(line)));
  const equal = holders.filter(({ text }) => normalized(text) === normalized(line));
  return [...new Set((equal.length > 0 ? equal : holders).map(({ place }) => place))];
}
