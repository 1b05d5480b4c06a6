// Builds the last release from the repository's history, so that one run can measure both it and the current code.
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

const COMMIT = "e908967";
export const RELEASE = "version 1.1";

/** Bundles an entry point of the release into one module with the release's bundling.mjs, and returns the path. */
async function bundle(entry, options) {
  const folder = resolve(`.cache/release-${COMMIT}`);
  mkdirSync(folder, { recursive: true });
  const input = execFileSync("git", ["archive", COMMIT, "src", "shaders", "bundling.mjs"], { maxBuffer: 2 ** 28 });
  execFileSync("tar", ["-x", "-C", folder], { input });
  const { inlineForEsbuild } = await import(pathToFileURL(`${folder}/bundling.mjs`).href);
  const outfile = `${folder}/${entry}.mjs`;
  await build({
    entryPoints: [`${folder}/src/${entry}.ts`],
    outfile,
    bundle: true,
    format: "esm",
    plugins: [inlineForEsbuild],
    ...options,
  });
  return outfile;
}

/** Imports the release's `babylon-gabor/core`. */
export async function importRelease() {
  return import(pathToFileURL(await bundle("core", { platform: "node", packages: "external" })).href);
}

/** Returns the path of the release's `babylon-gabor`, for bundling into a page. */
export const releaseForPages = () => bundle("index", { external: ["@babylonjs/*"] });
