import type { Command } from "commander";
import { extname } from "node:path";
import { MAP_NAMES } from "../../asset/maps.js";
import type { GaborAsset } from "../../asset/types.js";
import { type BakedMaps, bakeMaps } from "../../synthesis/bake.js";
import { render, type RenderOptions } from "../../synthesis/render.js";
import { checkNotInput } from "../files.js";
import { checkUsage, toNumbers } from "./flags.js";
import { addNoiseFlags } from "./noise-flags.js";
import { toPicturePath, writePicture } from "./pictures.js";
import { readAsset } from "./read-asset.js";
import { printLine, showProgress } from "./terminal.js";

export function addRenderCommand(program: Command): void {
  const command = program
    .command("render")
    .description("draw an asset, one pixel of its photo to a pixel")
    .argument("<asset>", "a .gabor.json")
    .requiredOption("-o, --output <picture>", "a PNG, JPEG, WebP or TIFF file", toPicturePath)
    .option("--size <pixels>", "a side, or WIDTHxHEIGHT (default: the photo's)", toNumbers(1, 2))
    .option("--origin <x,y>", "where the top left corner lies in the noise", toNumbers(2))
    .option("--seamless", "make the picture tile")
    .option("--maps", `write seamless PICTURE_${MAP_NAMES.join(", _")}`);
  addNoiseFlags(command).action(async (path: string, { output, size, maps, ...options }) => {
    const { asset } = await readAsset(path);
    const [width, height = width] = size ?? asset.size;
    if (maps)
      return writeMaps(
        output,
        path,
        checkUsage(command, () => bake(asset, { ...options, width, height })),
      );
    await checkNotInput(output, [path]);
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

async function writeMaps(output: string, input: string, { heightRange, ...maps }: BakedMaps): Promise<void> {
  const ending = extname(output);
  const pathOf = (name: string): string =>
    `${output.slice(0, output.length - ending.length)}_${name}${ending || ".png"}`;
  for (const name of Object.keys(maps)) await checkNotInput(pathOf(name), [input]);
  for (const [name, image] of Object.entries(maps)) await writePicture(pathOf(name), image);
  printLine(
    `The height map spans ${heightRange.toPrecision(3)} pixels. Green points up in the normal map.`,
    process.stderr,
  );
}
