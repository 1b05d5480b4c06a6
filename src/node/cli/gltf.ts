import type { JSONDocument } from "@gltf-transform/core";
import { type Command, Option } from "commander";
import { stat } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import type { ImageHandle } from "../../conversion/candidate.js";
import { VERDICTS } from "../../conversion/converter.js";
import { candidatesIn, obstaclesIn } from "../../gltf/candidates.js";
import { chooseMaterials } from "../../gltf/choose.js";
import { addAssets } from "../../gltf/file/add-assets.js";
import { dropImages, FALLBACKS, materialsWithAssets, shrinkImages } from "../../gltf/file/fallback.js";
import { copyOf, imageBytes, mimeTypeOf } from "../../gltf/file/model.js";
import { loadError } from "../../import/errors.js";
import { sum } from "../../math/numbers.js";
import { checkOutput } from "../check-output.js";
import { writeAtomically } from "../files.js";
import { convertAll } from "../gltf/convert.js";
import { handleOf, smallCopyOf } from "../gltf/images.js";
import { accessorReaderOf } from "../gltf/read-accessors.js";
import { readModel } from "../gltf/read-model.js";
import { drawSheet, type SheetEntry } from "../gltf/sheet.js";
import { filesOf } from "../gltf/write-model.js";
import { addFitFlags, fitOptionsOf } from "./flags.js";
import { describeOutcome, describeSizes, labelOf, reportsOf, type Sizes } from "./gltf-report.js";
import { toPicturePath, writePicture } from "./pictures.js";
import { printLine, showProgress } from "./terminal.js";

export function addGltfCommand(program: Command): void {
  const collect = (name: string, names: string[] = []): string[] => [...names, name];
  const command = program
    .command("gltf")
    .description("convert a model's materials with tiling textures to Gabor noise, and leave the others unchanged")
    .argument("<model>", "a .glb or .gltf")
    .requiredOption("-o, --output <model>", "a .glb, or a .gltf with everything embedded")
    .option("--separate", "write a .gltf with its buffers and images in files beside it")
    .addOption(
      new Option(
        "--fallback <images>",
        "what viewers without the extension show: the original images (keep), small copies (small), or the mean colour (none)",
      )
        .choices(FALLBACKS)
        .default("keep"),
    )
    .option(
      "--material <name>",
      "convert only this material (name or index), even if it does not tile; may be repeated",
      collect,
    )
    .option("--exclude <name>", "do not convert this material (name or index); may be repeated", collect)
    .addOption(
      new Option(
        "--accept <verdict>",
        "the lowest suitability that is still converted (default: fair, or poor with --material)",
      ).choices(VERDICTS),
    )
    .option("--sheet <picture>", "draw every material before and after, with its verdict and bytes", toPicturePath)
    .option("--json", "print a line of JSON for each material");
  addFitFlags(command).action((path: string) => run(path, command));
}

async function run(path: string, command: Command): Promise<void> {
  const { output, separate = false, fallback, sheet, json } = command.opts();
  if (separate && !/\.gltf$/i.test(output)) command.error("error: with --separate, -o must end in .gltf");
  fitOptionsOf(command);
  await checkOutput(output, "a glTF model");
  const model = await readModel(path);
  const inputs = await inputsOf(path, model);
  const blamed = (cause: unknown): never => {
    throw loadError(path, cause);
  };
  // A model that is converted in place may write over its own files.
  const protectedInputs = resolve(path) === resolve(output) ? [] : [...inputs.keys()];
  const checkFiles = async (files: Map<string, unknown>): Promise<void> => {
    for (const file of [...files.keys()].slice(0, -1))
      await checkOutput(file, file.endsWith(".bin") ? "a model's buffer" : "a picture", protectedInputs);
  };
  const pack = async (each: JSONDocument): Promise<Map<string, Uint8Array>> => filesOf(each, output, separate);
  await checkFiles(await pack(model).catch(blamed));
  if (sheet) await checkOutput(sheet, "a picture", [...inputs.keys()]);

  const entries = await convert(model, command).catch(blamed);
  const obstacleOf = obstaclesIn(model.json);
  const withAssets = materialsWithAssets(model.json).filter((index) => !obstacleOf(index));
  const [least, result] = [copyOf(model), copyOf(model)];
  dropImages(least, withAssets);
  if (fallback === "small") await shrinkImages(result, withAssets, smallCopyOf).catch(blamed);
  const leastFiles = await pack(least);
  const files = fallback === "none" ? leastFiles : await pack(result);
  await checkFiles(files);
  for (const [file, bytes] of files) await writeAtomically(file, bytes);
  if (sheet) await writePicture(sheet, await drawSheet(entries));

  const totalOf = (all: Map<string, Uint8Array>): number => sum([...all.values()].map(({ length }) => length));
  const plainImages = [...(least.json.images ?? []).keys()].filter((image) =>
    /png|jpeg/.test(mimeTypeOf(least, image)),
  );
  const sizes: Sizes = {
    before: sum([...inputs.values()]),
    after: totalOf(files),
    least: totalOf(leastFiles),
    plainImages: sum(plainImages.map((image) => imageBytes(least, image).length)),
  };
  for (const line of [`${path} -> ${output}`, ...describeSizes(sizes, fallback, separate)])
    printLine(line, json ? process.stderr : process.stdout);
}

/** Converts the selected materials, adds their assets to the model, and prints each material's outcome. */
async function convert(model: JSONDocument, command: Command): Promise<SheetEntry[]> {
  const { material: include, exclude, accept, json } = command.opts();
  const imageOf = (index: number): ImageHandle => handleOf(imageBytes(model, index));
  const candidateOf = candidatesIn(model.json, { readAccessor: accessorReaderOf(model), imageOf });
  const names = (model.json.materials ?? []).map(({ name }) => name);
  const chosen = chooseMaterials(names, include, exclude);
  const [candidates, printed] = [chosen.map(candidateOf), new Set<number>()];

  const outcomes = await convertAll(candidates, {
    fit: fitOptionsOf(command),
    accept,
    areNamed: Boolean(include),
    onProgress: showProgress,
    onDecided: (decisions) =>
      decisions.forEach(({ reason }, at) => {
        if (json || reason === undefined) return;
        printed.add(at);
        printLine(`${labelOf({ material: chosen[at], name: names[chosen[at]] })}: kept. ${reason}`);
      }),
  });
  const reports = reportsOf(chosen, names, outcomes);
  reports.forEach((report, at) => {
    if (!printed.has(at)) printLine(json ? JSON.stringify(report) : `${labelOf(report)}: ${describeOutcome(report)}`);
    if (report.converted && report.warning)
      printLine(
        `gabor: warning: ${labelOf(report)} is converted only because you selected it by name. ${report.warning}`,
        process.stderr,
      );
  });
  addAssets(
    model.json,
    outcomes.flatMap((outcome, at) => (outcome.asset ? { ...outcome, material: chosen[at] } : [])),
  );
  return reports.map((report, at) => ({
    name: labelOf(report),
    caption: describeOutcome(report),
    image: candidates[at].slots.find(({ maps }) => maps.albedo)?.image,
    hasOpacity: candidates[at].slots.some(({ maps }) => maps.opacity),
    ...(outcomes[at].asset && { asset: outcomes[at].asset, wrap: outcomes[at].wrap }),
  }));
}

/** Returns the size in bytes of the model's file and of each file that it references, keyed by path. */
async function inputsOf(path: string, { json }: JSONDocument): Promise<Map<string, number>> {
  const uris = [...(json.buffers ?? []), ...(json.images ?? [])].flatMap(({ uri }) => uri ?? []);
  const inputs = new Map<string, number>();
  for (const file of [resolve(path), ...uris.map((uri) => resolve(dirname(path), decodeURIComponent(uri)))]) {
    // Skip files that do not exist: glTF-Transform's reader invents a file name for the content of each data URI.
    const size = (await stat(file).catch(() => undefined))?.size;
    if (size) inputs.set(file, size);
  }
  return inputs;
}
