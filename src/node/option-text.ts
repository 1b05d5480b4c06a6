// Options as people type them, in a flag or in the query of an import.
import type { FitControl } from "../analysis/options.js";

/** A decimal number or a fraction such as 1/256. NaN for any other text. */
export function numberOf(text: string): number {
  const [top, bottom = 1, ...rest] = text.split("/").map((part) => (part.trim() === "" ? NaN : Number(part)));
  return rest.length === 0 && Number.isFinite(top / bottom) ? top / bottom : NaN;
}

export function numbersOf(text: string): number[] {
  return text.split(/[,x×]/).map(numberOf);
}

/** The value of an option of the fit. Text that is not of its kind stays text, for the option's own check to refuse. */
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
