import { type Command, InvalidArgumentError, Option } from "commander";
import { FIT_SPECS, type FitOptionSpec, resolveAnalyzeOptions } from "../../analysis/options.js";
import { messageOf } from "../../import/errors.js";
import type { LoadGaborOptions } from "../../import/load-options.js";
import { fitValueOf, numberOf, numbersOf } from "../option-text.js";

/** Parses a flag's value as a decimal number or a fraction such as 1/256. */
export function toNumber(text: string): number {
  if (Number.isNaN(numberOf(text))) throw new InvalidArgumentError("It must be a number.");
  return numberOf(text);
}

/** Returns a parser for a comma-separated list of numbers, whose length must be one of `counts`. */
export function toNumbers(...counts: number[]): (text: string) => number[] {
  return (text) => {
    const numbers = numbersOf(text);
    if (!counts.includes(numbers.length)) throw new InvalidArgumentError(`It takes ${counts.join(" or ")} numbers.`);
    if (numbers.some(Number.isNaN)) throw new InvalidArgumentError("It must be a number.");
    return numbers;
  };
}

/** Converts an option name to its flag name: `maxBytes` becomes `max-bytes`. */
export function flagWordOf(option: string): string {
  return option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** Runs `check` and returns its result. If it throws, reports the error as a command-line usage error. */
export function checkUsage<T>(command: Command, check: () => T): T {
  try {
    return check();
  } catch (error) {
    return command.error(`error: ${messageOf(error)}`);
  }
}

/** Adds a flag for each fit option. Options specific to a single photo are added only if `isImport`. */
export function addFitFlags(command: Command, isImport = false): Command {
  command.optionsGroup("Fit:");
  for (const [name, spec] of FIT_SPECS)
    for (const flag of isImport || !spec.isForImports ? flagsFor(flagWordOf(name), spec) : []) command.addOption(flag);
  return command.option("--credit <text>", "author and licence of the photo, stored in the asset");
}

function flagsFor(word: string, { control, help, expected, default: usual }: FitOptionSpec): Option[] {
  const taking = (value: string): Option => new Option(`--${word} <${value}>`, help);
  const parse = (text: string): unknown => {
    const value = fitValueOf(control, text);
    if (value === text && text !== "auto") throw new InvalidArgumentError(`It must be ${expected}.`);
    return value;
  };
  switch (control.kind) {
    case "switch":
      return [...(usual === true ? [] : [new Option(`--${word}`, help)]), new Option(`--no-${word}`, control.off)];
    case "choice":
      return [taking("name").choices(control.words)];
    case "number":
      return [taking("number").argParser(parse)];
    case "numbers":
      return [taking(control.parts.join()).argParser(parse)];
    case "code":
      return [];
    default:
      return [taking(control.kind)];
  }
}

export function fitOptionsOf(command: Command): LoadGaborOptions {
  const flags = command.opts();
  return { ...checkUsage(command, () => resolveAnalyzeOptions(flags)), credit: flags.credit };
}
