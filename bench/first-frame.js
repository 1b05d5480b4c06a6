// From a fetched file to its first frame, each time in a new browser, so that no shader is cached.
import { APIS, groundInputs, inGroundPage, printTable, ratio } from "./support/ground-inputs.js";

const FILES = ["/albedo.jpg", "/noise.gabor.json", "/shapes.gabor.json"];

export default async function firstFrame({ folder }) {
  const { routes } = await groundInputs(folder);
  const rows = [];
  for (const api of APIS) {
    const best = FILES.map(() => Infinity);
    for (let round = 0; round < 3; round++)
      for (const [i, file] of FILES.entries())
        best[i] = Math.min(best[i], await inGroundPage(routes, "timeFirstFrame", api, file));
    const [photo, ...assets] = best;
    rows.push([api, `${photo.toFixed(0)} ms`, ...assets.map((time) => ratio(time, photo)), "2×"]);
  }
  printTable(["API", "1024² JPEG, hex-tiled", "noise, cached", "shapes", "target"], rows);
}
