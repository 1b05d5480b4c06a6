// The last release's `babylon-gabor/core`, built from the repository's history, to measure beside today's in one run.
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";

const COMMIT = "e908967";
export const RELEASE = "version 1.1";

export function importRelease() {
  const folder = resolve(`.cache/release-${COMMIT}`);
  mkdirSync(folder, { recursive: true });
  const input = execFileSync("git", ["archive", COMMIT, "src"], { maxBuffer: 2 ** 28 });
  execFileSync("tar", ["-x", "-C", folder], { input });
  const outfile = `${folder}/core.mjs`;
  const options = { bundle: true, platform: "node", format: "esm", packages: "external" };
  buildSync({ entryPoints: [`${folder}/src/core.ts`], outfile, ...options });
  return import(pathToFileURL(outfile).href);
}
