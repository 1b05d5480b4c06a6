// The time from a fetched file to its first frame. Each measurement uses a new browser, so that no shader is cached.
import { gzipSync } from "node:zlib";
import { callInPage } from "./support/call-in-page.js";
import { APIS, groundInputs } from "./support/ground-inputs.js";
import { printTable, ratio } from "./support/tables.js";

const FILES = ["/albedo.jpg", "/noise.gabor.json", "/shapes.gabor.json"];
/** The assumed download speed: 10 Mbit/s. */
const BYTES_PER_MS = 1250;

export default async function firstFrame({ folder }) {
  const { routes } = await groundInputs(folder);
  const downloads = FILES.map((file) => gzipSync(routes[file]).length / BYTES_PER_MS);
  const rows = [];
  for (const api of APIS) {
    const best = FILES.map(() => ({ total: Infinity }));
    for (let round = 0; round < 3; round++)
      for (const [i, file] of FILES.entries()) {
        const times = await callInPage("start-page.js", "timeFirstFrame", [api, file], routes);
        if (times.total < best[i].total) best[i] = times;
      }
    best.forEach(({ total, constructor }, i) =>
      rows.push([
        api,
        FILES[i],
        total.toFixed(0),
        ratio(total, best[0].total),
        (total + downloads[i]).toFixed(0),
        ratio(total + downloads[i], best[0].total + downloads[0]),
        `${((100 * constructor) / total).toFixed(1)}%`,
      ]),
    );
  }
  printTable(["API", "file", "ms", "target 2×", "ms with its download", "", "constructor, target 5%"], rows);
}
