import { type Command, InvalidArgumentError, Option } from "commander";
import { NOISE_DEFAULTS } from "../../synthesis/options.js";
import { render } from "../../synthesis/render.js";
import { checkNotInput } from "../files.js";
import { checkUsage, toNumber, toNumbers } from "./flags.js";
import { toPicturePath, writePicture } from "./pictures.js";
import { readAsset } from "./read-asset.js";
import { showProgress } from "./terminal.js";

/** The options of the evaluator. */
export function addNoiseFlags(command: Command): Command {
  const number = (name: keyof typeof NOISE_DEFAULTS, help: string): Option =>
    new Option(`--${name} <number>`, `${help} (default: ${NOISE_DEFAULTS[name]})`).argParser(toNumber);
  return command
    .optionsGroup("Noise:")
    .addOption(number("seed", "picks the pattern"))
    .addOption(new Option("--mode <name>", "sum kernels, or blend one tile").choices(["direct", "cached"]))
    .addOption(number("scale", "2 makes features twice as large"))
    .addOption(number("rotation", "counter-clockwise, in radians"))
    .addOption(number("contrast", "0 is flat"))
    .option("--tint <r,g,b>", "multiplies the colour", toNumbers(3))
    .addOption(number("impulses", "direct mode: kernels that overlap a pixel"))
    .addOption(number("error", "direct mode: the error allowed for cutting kernels off"))
    .addOption(number("time", "direct mode: changes the pattern in place"))
    .option("--vary <json>", `such as '{"scale":{"from":"u","range":[1,2]}}'`, toJson)
    .option("--no-structure", "draw the noise alone, without the shapes")
    .option("--no-filter", "keep detail finer than a pixel, which aliases");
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
    .option("--seamless", "make the picture tile");
  addNoiseFlags(command).action(async (path: string, { output, size, ...options }) => {
    const { asset } = await readAsset(path);
    await checkNotInput(output, [path]);
    const [width, height = width] = size ?? asset.size;
    const image = checkUsage(command, () => render(asset, { ...options, width, height, onProgress: showProgress }));
    await writePicture(output, image);
  });
}
