// From fetched files to the first frame of the docs' seven layers, against their 21 maps as hex-tiled JPEGs.
import { RENDERERS, groundInputs } from "./support/ground-inputs.js";
import { callInPage } from "./support/call-in-page.js";
import { printTable, ratio } from "./support/tables.js";

const ROUNDS = 3;

export default async function startUp({ folder }) {
  const { routes } = await groundInputs(folder);
  const rows = [];
  for (const api of RENDERERS)
    for (const isLive of [false, true]) {
      const rounds = [];
      // Each in a new browser, so that no shader is cached.
      for (let round = 0; round < ROUNDS; round++)
        rounds.push({
          jpeg: await callInPage("start-page.js", "timeJpegStart", [api, isLive], routes),
          ...(await callInPage("start-page.js", "timeTerrainStart", [api, isLive])),
        });
      const [jpeg, coarse, final] = ["jpeg", "coarse", "final"].map((name) =>
        Math.min(...rounds.map((one) => one[name])),
      );
      const game = isLive ? "frames" : "a loading screen";
      rows.push([api, game, jpeg.toFixed(0), isLive ? ratio(coarse, jpeg) : "", ratio(final, jpeg)]);
    }
  printTable(["API", "meanwhile", "JPEGs, ms", "coarse picture, target 0.5×", "final picture, target 1.5×"], rows);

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
