import { messageOf } from "../../import/errors.js";

export const EXIT = { failed: 1, usage: 2 };
const BAR_WIDTH = 30;
const CLEAR_LINE = "\r\x1b[K";

let bar = "";

/** Draws a progress bar if standard error is a terminal. The next printed line replaces the bar. */
export function showProgress(fraction: number): void {
  const filled = "#".repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
  const next = `[${filled}] ${Math.round(100 * fraction)}%`;
  if (process.stderr.isTTY && next !== bar) process.stderr.write(CLEAR_LINE + (bar = next));
}

/**
 * Prints one line. Control characters, which may come from a file or its name, are escaped so that they cannot break
 * the line or control the terminal.
 */
export function printLine(text: string, stream: NodeJS.WriteStream = process.stdout): void {
  if (bar) process.stderr.write(CLEAR_LINE);
  bar = "";
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  stream.write(`${text.replace(/\p{Cc}/gu, escape)}\n`);
}

export function reportError(error: unknown): void {
  printLine(`gabor: ${messageOf(error)}`, process.stderr);
  process.exitCode = EXIT.failed;
}
