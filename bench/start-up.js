// From fetched files to the first frame of the docs' seven layers, against their 21 maps as hex-tiled JPEGs.
import { RENDERERS, groundInputs } from "./support/ground-inputs.js";
import { callInPage } from "./support/call-in-page.js";
import { printTable, ratio } from "./support/tables.js";

const ROUNDS = 3;

export default async function startUp({ folder }) {
  const { routes } = await groundInputs(folder);
  const rows = [];
  for (const api of RENDERERS) {
    const rounds = [];
    // Each in a new browser, so that no shader is cached.
    for (let round = 0; round < ROUNDS; round++)
      rounds.push({
        jpeg: await callInPage("start-page.js", "timeJpegStart", [api], routes),
        ...(await callInPage("start-page.js", "timeTerrainStart", [api])),
      });
    const [jpeg, coarse, final] = ["jpeg", "coarse", "final"].map((name) =>
      Math.min(...rounds.map((one) => one[name])),
    );
    rows.push([api, jpeg.toFixed(0), ratio(coarse, jpeg), ratio(final, jpeg)]);
  }
  printTable(["API", "JPEGs, ms", "coarse picture, target 0.5×", "final picture, target 1.5×"], rows);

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
