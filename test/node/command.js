import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync, copyFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { pathOnce } from "../support/once.js";
import { NODE_FLAGS } from "../support/v8.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Runs a program until it exits, and resolves to `{ code, stdout, stderr }`. */
export function run(program, args, options) {
  return new Promise((resolve) => {
    execFile(program, args, { maxBuffer: 2 ** 26, ...options }, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

/** A folder that is removed after the tests. `write` creates a file in it, and any missing parent folders. */
export function scratchFolder(parent = tmpdir()) {
  mkdirSync(parent, { recursive: true });
  const root = mkdtempSync(join(parent, "gabor-"));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  const path = (name = "") => join(root, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  return { path, write };
}

/** Builds the package's Node entries with the real Rollup config, but outside dist/. Returns their folder's path. */
export async function buildForNode() {
  const folder = await pathOnce("for Node", async (path) => {
    const [{ rollup }, { FOR_NODE, modules }] = await Promise.all([
      import("rollup"),
      import("../../rollup.config.mjs"),
    ]);
    const bundle = await rollup({ ...modules, input: FOR_NODE });
    await bundle.write({ ...modules.output, dir: join(path, "dist") });
    copyFileSync(join(ROOT, "package.json"), join(path, "package.json"));
  });
  return join(folder, "dist/node");
}

/** Returns a function that runs the `gabor` command in `cwd`. */
export async function buildCommand(cwd) {
  const folder = await buildForNode();
  return (...args) => run(process.execPath, [...NODE_FLAGS, join(folder, "bin.js"), ...args], { cwd });
}

export const jsonLines = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
