// The time from fetched files to the first frame, for the docs' seven-layer terrain against 21 hex-tiled JPEG maps.
import { RENDERERS, groundInputs } from "./support/ground-inputs.js";
import { callInPage, callInVisits } from "./support/call-in-page.js";
import { printTable, ratio } from "./support/tables.js";

const ROUNDS = 3;

export default async function startUp({ folder }) {
  const { routes } = await groundInputs(folder);
  const rows = [];
  for (const api of RENDERERS)
    for (const isLive of [false, true]) {
      const rounds = [];
      // Each round uses a new browser, so that no shader is cached.
      for (let round = 0; round < ROUNDS; round++) {
        const jpegs = await callInVisits(2, "start-page.js", "timeJpegStart", [api, isLive], routes);
        const [first, second] = await callInVisits(2, "start-page.js", "timeTerrainStart", [api, isLive]);
        rounds.push({ jpeg: jpegs[0], jpegAgain: jpegs[1], ...first, again: second.final });
      }
      const [jpeg, coarse, final, jpegAgain, again] = ["jpeg", "coarse", "final", "jpegAgain", "again"].map((name) =>
        Math.min(...rounds.map((one) => one[name])),
      );
      const game = isLive ? "frames" : "a loading screen";
      const firstVisit = [jpeg.toFixed(0), isLive ? ratio(coarse, jpeg) : "", ratio(final, jpeg)];
      rows.push([api, game, ...firstVisit, jpegAgain.toFixed(0), ratio(again, jpegAgain)]);
    }
  const firstVisit = ["JPEGs, ms", "coarse picture, target 0.5×", "final picture, target 1.5×"];
  printTable(["API", "meanwhile", ...firstVisit, "JPEGs again, ms", "second visit, target 1.0×"], rows);

  const stalls = [];
  for (const structure of [true, false])
    for (const hasWorkers of [true, false]) {
      const { constructor, stall } = await callInPage("start-page.js", "timeStalls", ["webgl2", structure, hasWorkers]);
      stalls.push([
        structure ? "shapes" : "noise",
        hasWorkers ? "yes" : "no",
        constructor.toFixed(0),
        stall.toFixed(0),
      ]);
    }
  printTable(["layers", "workers", "constructor, ms", "longest stall, target 50 ms"], stalls);
}
