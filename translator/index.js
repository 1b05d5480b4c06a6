// Makes both languages of shaders/. docs/shaders.md describes the subset of GLSL that is handled.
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

/** Some statements in "glsl" or "wgsl", as `{ text, place }` for each line. */
export function printLines(statements, language, isReadable = false) {
  return new PRINTERS[language](isReadable).lines(statements);
}

/** The constants and the accessors of the parameters are declared in TypeScript, since the CPU shares them. */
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
  // The short names start with "gabor" too, by which a node material's block finds and numbers them.
  const callees = new Set(statements.flat().flatMap(({ callee }) => callee ?? []));
  [...callees]
    .filter(({ name }) => ![...ENTRY_POINTS, ...GENERATED_ENTRY_POINTS].includes(name))
    .forEach((callee, index) => (callee.shortName = `gabor_${index.toString(36)}`));
  return Object.keys(PARTS).map((part) => [part, statements.filter((_, index) => files[index].part === part).flat()]);
}

/** The lines of each part of shaders/parts.js. With READABLE_SHADERS set, variables and functions keep their names. */
export function translateShaders(language) {
  statementsByPart ??= readShaders();
  const isReadable = Boolean(process.env.READABLE_SHADERS);
  return statementsByPart.map(([part, statements]) => [part, printLines(statements, language, isReadable)]);
}

/** The files and lines from which a line of a built shader comes, in either language. */
export function traceLine(line) {
  // Babylon changes spaces, splits lines at semicolons, and numbers the names in a node material's block.
  const normalized = (text) => text.replace(/\b(gabor)\d+/gi, "$1").replace(/\s/g, "");
  const lines = Object.keys(PRINTERS).flatMap((language) => translateShaders(language).flatMap(([, own]) => own));
  const holders = lines.filter(({ text }) => normalized(text).includes(normalized(line)));
  const equal = holders.filter(({ text }) => normalized(text) === normalized(line));
  return [...new Set((equal.length > 0 ? equal : holders).map(({ place }) => place))];
}
