import { type Command, InvalidArgumentError, Option } from "commander";
import { extname } from "node:path";
import type { GaborAsset } from "../../asset/types.js";
import { type BakedMaps, bakeMaps } from "../../synthesis/bake.js";
import { NOISE_DEFAULTS } from "../../synthesis/options.js";
import { render, type RenderOptions } from "../../synthesis/render.js";
import { checkNotInput } from "../files.js";
import { checkUsage, toNumber, toNumbers } from "./flags.js";
import { toPicturePath, writePicture } from "./pictures.js";
import { readAsset } from "./read-asset.js";
import { printLine, showProgress } from "./terminal.js";

/** The options of the evaluator. */
export function addNoiseFlags(command: Command): Command {
  const number = (name: keyof typeof NOISE_DEFAULTS, help: string): Option =>
    new Option(`--${name} <number>`, `${help} (default: ${NOISE_DEFAULTS[name]})`).argParser(toNumber);
  return command
    .optionsGroup("Noise:")
    .addOption(number("seed", "picks the pattern"))
    .addOption(new Option("--mode <name>", "sum kernels, or blend one tile").choices(["direct", "cached"]))
    .option("--scale <number>", "2 makes features twice as large; X,Y stretches them (default: 1)", toScale)
    .option("--offset <u,v>", "moves the pattern, in photos", toNumbers(2))
    .addOption(number("rotation", "counter-clockwise, in radians"))
    .addOption(number("contrast", "0 is flat"))
    .option("--tint <r,g,b>", "multiplies the colour", toNumbers(3))
    .addOption(number("variation", "slow changes of brightness and hue; 1 is natural"))
    .addOption(number("detail", "grain below the photo's pixel; 1 is natural"))
    .addOption(number("impulses", "direct mode: kernels that overlap a pixel"))
    .addOption(number("error", "direct mode: the error allowed for cutting kernels off"))
    .addOption(number("time", "direct mode: changes the pattern in place"))
    .option("--vary <json>", `such as '{"scale":{"from":"u","range":[1,2]}}'`, toJson)
    .option("--no-structure", "draw the noise alone, without the shapes")
    .option("--no-filter", "keep detail finer than a pixel, which aliases");
}

function toScale(text: string): number | number[] {
  const numbers = toNumbers(1, 2)(text);
  return numbers.length > 1 ? numbers : numbers[0];
}

function toJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InvalidArgumentError("It must be JSON.");
  }
}

export function addRenderCommand(program: Command): void {
  const command = program
    .command("render")
    .description("draw an asset, one pixel of its photo to a pixel")
    .argument("<asset>", "a .gabor.json")
    .requiredOption("-o, --output <picture>", "a PNG, JPEG, WebP or TIFF file", toPicturePath)
    .option("--size <pixels>", "a side, or WIDTHxHEIGHT (default: the photo's)", toNumbers(1, 2))
    .option("--origin <x,y>", "where the top left corner lies in the noise", toNumbers(2))
    .option("--seamless", "make the picture tile")
    .option("--maps", "write seamless PICTURE_albedo, _normal, _roughness, _height and _occlusion");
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
