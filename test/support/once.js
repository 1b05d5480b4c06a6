// Work that several test files need is done once per test run. The results are deleted after the run, so they cannot go
// stale.
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { readFile, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";

/** The path of the file or folder that `make(path)` writes for `key`. Both Jest workers may safely make it at once. */
export async function pathOnce(key, make) {
  const path = join(process.env.TEST_RUN_FOLDER, createHash("sha1").update(JSON.stringify(key)).digest("hex"));
  if (existsSync(path)) return path;
  const unfinished = `${path}-${process.pid}-${performance.now()}`;
  await make(unfinished);
  await rename(unfinished, path).catch(() => rm(unfinished, { recursive: true }));
  return path;
}

/** The text that `make()` returns, cached by `key`. Outside a test run, as in a benchmark, it is made each time. */
export async function textOnce(key, make) {
  if (!process.env.TEST_RUN_FOLDER) return make();
  return readFile(await pathOnce(key, async (path) => writeFile(path, await make())), "utf8");
}
