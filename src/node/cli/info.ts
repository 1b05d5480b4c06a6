import type { Command } from "commander";
import { describePreparation } from "../../asset/preparation.js";
import { layoutOf } from "../../asset/structure/layout.js";
import type { Band, Layout, Structure, Suitability } from "../../asset/types.js";
import { OUTPUT_NAMES } from "../../asset/maps.js";
import { readAsset } from "./read-asset.js";
import { printLine } from "./terminal.js";

const PARTS = { gabor: "Gaussians", waves: "waves", stretched: "ellipses", ring: "rings", wavelet: "octaves" };

export function addInfoCommand(program: Command): void {
  program
    .command("info")
    .description("validate an asset and summarize its contents")
    .argument("<asset>", "a .gabor.json")
    .option("--json", "print one line of JSON")
    .action(run);
}

async function run(path: string, { json }: { json?: boolean }): Promise<void> {
  const { asset, bytes } = await readAsset(path);
  const { name, credit, version, size, method, suitability, preparation } = asset;
  const outputs = OUTPUT_NAMES.filter((output) => asset.outputs[output]);
  const channels = asset.channels.map(({ bands }) => countParts(bands));
  const structure = asset.structure && summaryOf(asset.structure);
  const facts = { name, credit, version, bytes, size, method, suitability, preparation, outputs, structure, channels };
  if (json) return printLine(JSON.stringify(facts));

  const rows = Object.entries({
    ...facts,
    size: `${size.join("×")} pixels`,
    suitability: describeSuitability(suitability),
    preparation: describePreparation(asset).join("; "),
    outputs: outputs.join(", "),
    structure:
      structure && `${structure.size.join("×")} texels in ${structure.bytes} bytes, layout ${structure.layout}`,
    channels: channels.length,
  });
  channels.forEach((parts, c) => {
    const counts = Object.entries(parts).map(([kind, count]) => `${count} ${PARTS[kind as Band["kind"]]}`);
    rows.push([`channel ${c}`, counts.join(", ") || "flat"]);
  });
  for (const [label, value] of rows) if (value) printLine(`${label.padEnd(13)}${value}`);
}

function summaryOf(
  structure: Structure,
): Pick<Structure, "size" | "span" | "periods"> & { layout: Layout; bytes: number } {
  const { size, span = size, periods, data } = structure;
  return { size, span, periods, layout: layoutOf(structure), bytes: data.length };
}

function countParts(bands: Band[]): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const band of bands) {
    const parts = band.kind === "gabor" ? band.gaussians.length : band.kind === "waves" ? band.waves.length : 1;
    counts[band.kind] = (counts[band.kind] ?? 0) + parts;
  }
  return counts;
}

export function describeSuitability(suitability?: Suitability): string {
  return suitability ? `${suitability.verdict} (${suitability.score.toFixed(2)}): ${suitability.reason}` : "";
}
