import type { Command } from "commander";
import { extname } from "node:path";
import { MAP_NAMES } from "../../asset/maps.js";
import type { GaborAsset } from "../../asset/types.js";
import { type BakedMaps, bakeMaps } from "../../synthesis/bake.js";
import { render, type RenderOptions } from "../../synthesis/render.js";
import { checkOutput } from "../check-output.js";
import { checkUsage, toNumbers } from "./flags.js";
import { addNoiseFlags } from "./noise-flags.js";
import { toPicturePath, writePicture } from "./pictures.js";
import { readAsset } from "./read-asset.js";
import { printLine, showProgress } from "./terminal.js";

export function addRenderCommand(program: Command): void {
  const command = program
    .command("render")
    .description("render an asset to an image, at the scale of its photo")
    .argument("<asset>", "a .gabor.json")
    .requiredOption("-o, --output <picture>", "a PNG, JPEG, WebP or TIFF file", toPicturePath)
    .option("--size <pixels>", "the side of a square, or WIDTHxHEIGHT (default: the photo's size)", toNumbers(1, 2))
    .option("--origin <x,y>", "the noise coordinates of the picture's top left corner", toNumbers(2))
    .option("--seamless", "make the picture tile")
    .option("--maps", `write a seamless file for each map: PICTURE_${MAP_NAMES.join(", _")}`);
  addNoiseFlags(command).action(async (path: string, { output, size, maps, ...options }) => {
    const outputs = maps ? MAP_NAMES.map((map) => pathOfMap(output, map)) : [output];
    for (const each of outputs) await checkOutput(each, "a picture", [path]);
    const { asset } = await readAsset(path);
    const [width, height = width] = size ?? asset.size;
    if (maps)
      return writeMaps(
        output,
        checkUsage(command, () => bake(asset, { ...options, width, height })),
      );
    const image = checkUsage(command, () => render(asset, { ...options, width, height, onProgress: showProgress }));
    await writePicture(output, image);
  });
}

function bake(asset: GaborAsset, options: RenderOptions): BakedMaps {
  for (const rows = bakeMaps(asset, options); ;) {
    const { done, value } = rows.next();
    if (done) return value;
    showProgress(value);
  }
}

function pathOfMap(output: string, map: string): string {
  const ending = extname(output);
  return `${output.slice(0, output.length - ending.length)}_${map}${ending || ".png"}`;
}

async function writeMaps(output: string, { heightRange, ...maps }: BakedMaps): Promise<void> {
  for (const [map, image] of Object.entries(maps)) await writePicture(pathOfMap(output, map), image);
  printLine(
    `The height map spans ${heightRange.toPrecision(3)} pixels. Green points up in the normal map.`,
    process.stderr,
  );
}
