import { type Command, InvalidArgumentError, Option } from "commander";
import { type AnalyzeOptions, type Crop, resolveAnalyzeOptions } from "../../analysis/options.js";
import { LAYOUTS } from "../../asset/structure/layout.js";
import { messageOf } from "../../import/errors.js";

/** A decimal number or a fraction such as 1/256. */
export function toNumber(text: string): number {
  const [top, bottom = 1, ...rest] = text.split("/").map((part) => (part.trim() === "" ? NaN : Number(part)));
  if (rest.length > 0 || !Number.isFinite(top / bottom)) throw new InvalidArgumentError("It must be a number.");
  return top / bottom;
}

/** A parser for numbers between commas, as many as one of `counts`. */
export function toNumbers(...counts: number[]): (text: string) => number[] {
  return (text) => {
    const parts = text.split(/[,x×]/);
    if (!counts.includes(parts.length)) throw new InvalidArgumentError(`It takes ${counts.join(" or ")} numbers.`);
    return parts.map(toNumber);
  };
}

function toCrop(text: string): Crop {
  const [x, y, width, height] = toNumbers(4)(text);
  return { x, y, width, height };
}

/** Reports what `check` throws as wrong usage. */
export function checkUsage<T>(command: Command, check: () => T): T {
  try {
    return check();
  } catch (error) {
    return command.error(`error: ${messageOf(error)}`);
  }
}

/** The options of `analyze` that suit any input. */
export function addFitFlags(command: Command): Command {
  return command
    .optionsGroup("Fit:")
    .option("--structure", "keep the photo's shapes (default: where they would be missed)")
    .option("--no-structure", "fit noise alone")
    .addOption(
      new Option("--layout <name>", "how the shapes are laid (default: the freest that breaks nothing)").choices([
        "auto",
        ...LAYOUTS,
      ]),
    )
    .option(
      "--max-bytes <count>",
      "the most that the file may take (default: 40000, or 80000 for a material)",
      toNumber,
    )
    .addOption(new Option("--method <name>", "the noise model").choices(["sparse", "ellipses", "rings", "wavelet"]))
    .addOption(
      new Option("--color-space <name>", "the axes that become channels").choices(["independent", "pca", "rgb"]),
    )
    .option("--kappa <number>", "from 1 (smallest file) towards 0 (closest fit), such as 1/256", toNumber)
    .option("--max-gaussians <count>", "a cap over all channels (default: what fits in 8 KB)", toNumber)
    .option("--crop <x,y,width,height>", "the part of the photo to fit, in pixels", toCrop)
    .option("--no-weighted", "fit by plain least squares, as the paper does")
    .option("--no-histogram", "leave out the photo's distribution of colours")
    .option("--no-remove-lighting", "keep gradients of light across the photo")
    .option("--no-waves", "leave sharp peaks as noise, not steady waves")
    .option("--credit <text>", "author and licence of the photo, stored in the asset");
}

export function fitOptionsOf(command: Command): AnalyzeOptions & { credit?: string } {
  const flags = command.opts();
  return { ...checkUsage(command, () => resolveAnalyzeOptions(flags)), credit: flags.credit };
}
