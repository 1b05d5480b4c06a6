// Parses option values from text, as given in a command-line flag or in the query of an import.
import type { FitControl } from "../analysis/options.js";

/** Parses a decimal number or a fraction such as 1/256. Returns NaN for any other text. */
export function numberOf(text: string): number {
  const [top, bottom = 1, ...rest] = text.split("/").map((part) => (part.trim() === "" ? NaN : Number(part)));
  return rest.length === 0 && Number.isFinite(top / bottom) ? top / bottom : NaN;
}

export function numbersOf(text: string): number[] {
  return text.split(/[,x×]/).map(numberOf);
}

/** Parses the value of a fit option. Text that does not parse is returned unchanged, for validation to reject. */
export function fitValueOf(control: FitControl, text: string): unknown {
  const numbers = numbersOf(text);
  const isNumbers = (count: number): boolean => numbers.length === count && !numbers.some(Number.isNaN);
  switch (control.kind) {
    case "switch":
      return text === "true" || (text === "false" ? false : text);
    case "number":
      return isNumbers(1) ? numbers[0] : text;
    case "numbers":
      if (!isNumbers(control.parts.length)) return text;
      return control.areFields ? Object.fromEntries(control.parts.map((part, i) => [part, numbers[i]])) : numbers;
    default:
      return text;
  }
}
