import type { Command } from "commander";
import { availableParallelism } from "node:os";
import { describePreparation } from "../../asset/preparation.js";
import { messageOf } from "../../import/errors.js";
import { SOURCE_NAMES } from "../../import/material-sources.js";
import { describeSet } from "../../import/sets/describe.js";
import type { SetReport } from "../../import/sets/group.js";
import { useNode } from "../platform.js";
import { startPool } from "../thread-pool.js";
import { addFitFlags, fitOptionsOf, toNumber } from "./flags.js";
import { importFile, type ImportResult, type ImportTask } from "./import-file.js";
import { planImports } from "./import-plan.js";
import { describeSuitability } from "./info.js";
import { printLine, reportError, showProgress } from "./terminal.js";

export function addImportCommand(program: Command): void {
  const command = program
    .command("import")
    .description("fit photos and materials, and write a .gabor.json for each")
    .argument("[files...]", "images, folders or ZIPs; a material's maps are recognized by their file names")
    .option("-o, --output <path>", "the output file, or a folder for several assets (default: beside each image)")
    .option("--json", "print a line of JSON for each file")
    .option("--jobs <count>", "how many files to fit in parallel (default: one for each core)", toNumber)
    .optionsGroup("Material:")
    .option("--no-sets", "fit every image by itself instead of grouping maps into materials");
  for (const map of SOURCE_NAMES)
    command.option(
      `--${map} <file>`,
      map === "albedo" ? "the colour map; the same as giving one file as the argument" : `the material's ${map} map`,
    );
  addFitFlags(command, true).action((files: string[]) => run(files, command));
}

async function run(files: string[], command: Command): Promise<void> {
  const { albedo, output, json, sets, jobs = availableParallelism(), ...flags } = command.opts();
  const options = fitOptionsOf(command);
  const maps = Object.fromEntries(SOURCE_NAMES.filter((map) => flags[map]).map((map) => [map, flags[map]]));
  const inputs = albedo ? [albedo, ...files] : files;
  if (inputs.length === 0) command.error("error: name an image or a folder to import");
  if (!Number.isInteger(jobs) || jobs < 1) command.error("error: --jobs must be a whole number from 1 up");
  if (maps.gloss && maps.roughness) command.error("error: a material takes --roughness or --gloss, not both");
  useNode();
  const plan = await planImports(inputs, output, sets && !albedo, flags.mask);
  if (plan.length > 1 && Object.keys(maps).length > 0)
    command.error("error: a material takes exactly one albedo image");
  if (plan.length > 1 && /\.json$/i.test(output ?? "")) command.error("error: for several images, -o must be a folder");

  const script = new URL("./import-file.js", import.meta.url);
  const pool = plan.length > 1 ? await startPool(script, "importFile", jobs) : undefined;
  let finished = 0;
  const start = (task: ImportTask): Promise<ImportResult> =>
    pool?.run(task).finally(() => showProgress(++finished / plan.length)) ??
    importFile({ ...task, options: { ...options, onProgress: showProgress } });
  showProgress(0);
  const outcomes = plan.map(({ file, error, ...rest }) =>
    error
      ? { file, error }
      : start({ file, ...rest, maps, options }).catch((cause) => ({ file, error: messageOf(cause) })),
  );
  for await (const outcome of outcomes) {
    if ("error" in outcome) reportError(outcome.error);
    if (json) printLine(JSON.stringify(outcome));
    else if (!("error" in outcome)) describe(outcome).forEach((line) => printLine(line));
    if (finished < plan.length && pool) showProgress(finished / plan.length);
  }
  await pool?.destroy();
}

function describe({ file, output, bytes, seconds, suitability, preparation, ...set }: ImportResult): string[] {
  const figures = `${(bytes / 1024).toFixed(1)} KB, ${seconds.toFixed(1)} s`;
  const notes = [...(set.maps ? describeSet(set as SetReport) : []), ...describePreparation({ preparation })];
  const lines = notes.map((line) => `  ${line}`);
  return [`${file} -> ${output} (${figures}) ${describeSuitability(suitability)}`, ...lines];
}
