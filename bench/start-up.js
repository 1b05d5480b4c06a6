// How a terrain of eight layers holds the page up before its first frame.
import { callInPage } from "./support/call-in-page.js";
import { printTable } from "./support/tables.js";

const NAMES = ["sand-ripples", "pebbles", "grass-blades", "meadow-tufts", "gravel", "cliff", "snow-crust", "plaster"];
const CASES = [
  ["webgl2", "shapes", true],
  ["webgpu", "shapes", true],
  ["webgl2", "noise", true],
  ["webgl2", "shapes", false],
  ["webgl2", "noise", false],
];

export default async function startUp() {
  const rows = [];
  for (const [api, kind, hasWorkers] of CASES) {
    const inputs = [api, NAMES, { structure: kind === "shapes" }, hasWorkers];
    const { total, constructor, stall } = await callInPage("start-page.js", "timeTerrainStart", inputs);
    const share = `${constructor.toFixed(0)} ms, ${((100 * constructor) / total).toFixed(1)}%`;
    rows.push([api, kind, hasWorkers ? "yes" : "no", total.toFixed(0), share, stall.toFixed(0)]);
  }
  printTable(
    ["API", "layers", "workers", "first frame, ms", "constructor, target 5%", "longest stall, target 50 ms"],
    rows,
  );
}
