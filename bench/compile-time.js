// The time from a shader's source to its first pixels, against the last release. Each round uses a new browser.
import { pathToFileURL } from "node:url";
import { openPage } from "../test/support/browser.js";
import { RELEASE, releaseForPages } from "./support/release.js";
import { printTable, ratio } from "./support/tables.js";

const [MATERIALS, ROUNDS] = [["shapes3", "direct", "terrain7"], 2];

export default async function compileTime() {
  const [rows, entries] = [[], [await releaseForPages(), "./src/index.ts"]];
  for (const api of ["webgl2", "webgpu"]) {
    const best = entries.map(() => MATERIALS.map(() => Infinity));
    for (let round = 0; round < ROUNDS; round++)
      for (const [version, entry] of entries.entries()) {
        const bundling = { alias: { "babylon-gabor": entry } };
        const { page, close } = await openPage(pathToFileURL("bench/support/compile-page.js"), { bundling });
        const times = await page.evaluate((given) => window.lib.timeShaders(...given), [api, MATERIALS]).finally(close);
        best[version] = best[version].map((least, i) => Math.min(least, times[i]));
      }
    rows.push(...MATERIALS.map((name, i) => [api, name, best[0][i].toFixed(0), ratio(best[1][i], best[0][i]), "1×"]));
  }
  printTable(["API", "material", `${RELEASE}, ms`, "today", "target"], rows);
}
