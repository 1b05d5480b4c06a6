// The last release, built from the repository's history, to measure beside today's code in one run.
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

const COMMIT = "e908967";
export const RELEASE = "version 1.1";

/** Gives the path of one module with all of an entry of the release, bundled as the release did it. */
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

/** Its `babylon-gabor/core`. */
export async function importRelease() {
  return import(pathToFileURL(await bundle("core", { platform: "node", packages: "external" })).href);
}

/** The path of its `babylon-gabor`, for a page's bundle. */
export const releaseForPages = () => bundle("index", { external: ["@babylonjs/*"] });
