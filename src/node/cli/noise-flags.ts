import { type Command, InvalidArgumentError, Option } from "commander";
import { type OptionSpec, specsOf } from "../../synthesis/option-spec.js";
import { NOISE_OPTIONS } from "../../synthesis/options.js";
import { flagWordOf, toNumber, toNumbers } from "./flags.js";

/** Adds a flag for each option of noise rendering. */
export function addNoiseFlags(command: Command): Command {
  command.optionsGroup("Noise:");
  // Skip the `isShared` options, which place the noise on a mesh and so do not apply to a rendered picture.
  for (const [name, spec] of specsOf(NOISE_OPTIONS)) if (!spec.isShared) command.addOption(flagFor(name, spec));
  return command;
}

function flagFor(name: string, { control, help, default: usual }: OptionSpec): Option {
  const word = flagWordOf(name);
  const taking = (value: string): Option =>
    new Option(`--${word} <${value}>`, control.kind === "other" ? help : `${help} (default: ${usual})`);
  switch (control.kind) {
    case "switch":
      return usual ? new Option(`--no-${word}`, `Turns this off: ${help}`) : new Option(`--${word}`, help);
    case "choice":
      return taking("name").choices(control.words);
    case "numbers":
      return taking(control.parts.join()).argParser(toNumbers(control.parts.length));
    case "color":
      return taking("r,g,b").argParser(toNumbers(3));
    case "scale":
      return taking("number or x,y").argParser(toScale);
    case "other":
      return taking("json").argParser(toJson);
    default:
      return taking("number").argParser(toNumber);
  }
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
