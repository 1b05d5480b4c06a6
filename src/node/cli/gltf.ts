import { type Command, Option } from "commander";
import { blame } from "../../import/errors.js";
import { checkOutput } from "../check-output.js";
import { writeWhole } from "../files.js";
import { addAssets, type MaterialReport } from "../gltf/add-assets.js";
import { readModel } from "../gltf/model.js";
import { packGlb, packGltf } from "../gltf/pack.js";
import { addFitFlags, fitOptionsOf } from "./flags.js";
import { describeSuitability } from "./info.js";
import { printLine, showProgress } from "./terminal.js";

export function addGltfCommand(program: Command): void {
  const collect = (name: string, names: string[] = []): string[] => [...names, name];
  const verdicts = ["good", "fair", "poor"];
  const command = program
    .command("gltf")
    .description("give a model's materials an asset each; their textures stay for other viewers")
    .argument("<model>", "a .glb or .gltf")
    .requiredOption("-o, --output <model>", "a .glb, or a .gltf with everything embedded")
    .option("--material <name>", "convert only this one, by name or index; may be repeated", collect)
    .addOption(new Option("--accept <verdict>", "the worst verdict to convert").choices(verdicts).default("fair"))
    .option("--json", "print a line of JSON for each material");
  addFitFlags(command).action((path: string) => run(path, command));
}

async function run(path: string, command: Command): Promise<void> {
  const { output, material: wanted, accept, json } = command.opts();
  const options = { ...fitOptionsOf(command), accept, onProgress: showProgress };
  await checkOutput(output, "a glTF model");
  const model = await readModel(path);
  let packed;
  try {
    const names = (model.json.materials ?? []).map(({ name }) => name);
    const chosen = wanted?.flatMap((name: string) => indicesOf(name, names)) ?? names.keys();
    for await (const report of addAssets(model, [...new Set<number>(chosen)], options))
      printLine(json ? JSON.stringify(report) : describe(report));
    packed = /\.gltf$/i.test(output) ? packGltf(model) : packGlb(model);
  } catch (cause) {
    throw blame(path, cause);
  }
  await writeWhole(output, packed);
  if (!json) printLine(`${path} -> ${output}`);
}

function indicesOf(wanted: string, names: (string | undefined)[]): number[] {
  const named = [...names.keys()].filter((index) => names[index] === wanted);
  if (named.length > 0) return named;
  if (/^\d+$/.test(wanted) && Number(wanted) < names.length) return [Number(wanted)];
  throw new Error(`it has no material "${wanted}"; it has ${names.map((name, i) => name ?? i).join(", ") || "none"}`);
}

function describe(report: MaterialReport): string {
  const outcome = report.converted ? `converted, ${describeSuitability(report.suitability)}` : `kept. ${report.reason}`;
  return `${report.name ?? `material ${report.material}`}: ${outcome}`;
}
