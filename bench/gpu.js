// The cost of each material's fragment shader on real GPUs, as compiled by their drivers. No GPU is needed, and nothing
// is timed. gpu-cost/README.md describes the method and the figures. `--match` picks materials by name.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openCapture } from "./gpu-cost/capture.js";
import { compileFor, lacksCompilers } from "./gpu-cost/compile.js";
import { runDraw } from "./gpu-cost/rdna/run-draw.js";
import { printTable, ratio } from "./support/tables.js";

/**
 * Maps each material of gpu-cost/materials.js to the hex-tiled material that is the baseline for instruction counts.
 */
const RIVALS = {
  hex: "hex",
  shapes: "hex",
  cached: "hex",
  direct: "hex",
  hex3: "hex3",
  shapes3: "hex3",
  hex2: "hex2",
  terrain4: "hex2",
  terrain7: "hex2",
  terrain7low: "hex2",
  terrain32: "hex2",
  painted32: "hex2",
  demo: "hex2",
};

export default async function gpu({ match }) {
  if (lacksCompilers()) return;
  const wanted = Object.keys(RIVALS).filter((name) => match.test(name));
  const names = Object.keys(RIVALS).filter((name) => wanted.some((own) => own === name || RIVALS[own] === name));
  const folder = mkdtempSync(join(tmpdir(), "gpu-cost-"));
  const { capture, close } = await openCapture();
  const costs = {};
  try {
    for (const name of names) {
      const { sources, draws } = await capture(name);
      const [amd, intel] = ["vangogh", "iris-xe"].map((family) => compileFor(family, sources, join(folder, family)));
      const [eye, above] = [draws.eye, draws.above].map((draw) => runDraw(amd, draw));
      costs[name] = { eye, above, registers: amd.figures.fragment.vgprs, spills: intel.figures.fragment8.spillCount };
    }
  } finally {
    await close();
    rmSync(folder, { recursive: true });
  }
  printTable(
    [
      "material",
      "instructions",
      "against its rival",
      "from above",
      "fetches",
      "waits",
      "registers",
      "spills on Intel",
      "error",
    ],
    Object.entries(costs).map(([name, { eye, above, registers, spills }]) => [
      name,
      eye.arithmetic.toFixed(0),
      ratio(eye.arithmetic, costs[RIVALS[name]].eye.arithmetic),
      ratio(above.arithmetic, costs[RIVALS[name]].above.arithmetic),
      ...[eye.taps, eye.waits].map((count) => count.toFixed(1)),
      registers,
      spills,
      eye.error.toFixed(1),
    ]),
  );
}
