// Parses GLSL files. Parsing all shaders takes several seconds, so each syntax tree is cached in .cache by content
// hash.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { parse } from "@shaderfrog/glsl-parser/index.js";
import writeFileAtomic from "write-file-atomic";

const FOLDER = fileURLToPath(new URL("../.cache/parsed-shaders/", import.meta.url));
const { version } = createRequire(import.meta.url)("@shaderfrog/glsl-parser/package.json");

/**
 * A JSON replacer that shrinks the cached tree: it drops whitespace, and keeps only the first line of each location.
 */
const lean = (key, value) =>
  key === "location" ? value && { line: value.start.line } : key === "whitespace" ? undefined : value;

/** Returns the top-level syntax nodes of a GLSL file, from the cache if possible. */
export function parseFile(file, text) {
  const path = `${FOLDER}${createHash("sha1")
    .update(version + text)
    .digest("hex")}.json`;
  if (!existsSync(path)) {
    mkdirSync(FOLDER, { recursive: true });
    writeFileAtomic.sync(path, JSON.stringify(parseAnew(file, text), lean), { fsync: false });
  }
  return JSON.parse(readFileSync(path, "utf8"));
}

function parseAnew(file, text) {
  try {
    return parse(text, { quiet: true, includeLocation: true }).program;
  } catch (error) {
    if (!error.location) throw error;
    const cause = error.message.split("\n")[0].replace(/^Error: /, "");
    throw new Error(`${file}:${error.location.start.line}: ${cause}`, { cause: error });
  }
}
