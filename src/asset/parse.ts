import { LIMITS } from "./limits.js";
import type { GaborAsset } from "./types.js";
import { validateAsset } from "./validate.js";

/**
 * Parses and validates a .gabor.json, given as text or as bytes in UTF-8 or UTF-16. Unknown keys are kept.
 *
 * @example
 * const asset = parseGabor(await (await fetch("sand.gabor.json")).text());
 */
export function parseGabor(source: string | ArrayBuffer | ArrayBufferView): GaborAsset {
  if (typeof source !== "string" && source?.byteLength === undefined)
    throw new TypeError("parseGabor takes the text or the bytes of a .gabor.json");
  return validateAsset(parseJson(source, "Gabor asset", LIMITS.assetBytes));
}

/**
 * Parses JSON after checking its size against `limit`, and its nesting depth. `what` names the expected kind of file in
 * errors, as in "Not a Gabor asset".
 */
export function parseJson(source: string | ArrayBuffer | ArrayBufferView, what: string, limit: number): unknown {
  const size = typeof source === "string" ? source.length : source.byteLength;
  if (size > limit) throw new Error(`Not a ${what}: it has ${size} bytes; the limit is ${limit}`);
  const text = (typeof source === "string" ? source : decodeText(source, what)).trim();
  if (text === "") throw new Error(`Not a ${what}: the file is empty`);
  if (text.startsWith("<")) throw new Error(`Not a ${what}: it is an HTML or XML page`);
  checkNesting(text, what);
  try {
    return JSON.parse(text);
  } catch (cause) {
    const detail = (cause as Error).message.replace(/[^\x20-\x7e]+/g, " ");
    throw new Error(`Not a ${what}: the JSON is malformed or cut off (${detail})`, { cause });
  }
}

/**
 * Detects the text encoding of JSON from its first two bytes. JSON starts with an ASCII character, so a zero byte there
 * indicates UTF-16 even without a byte-order mark.
 */
export function textEncodingOf([first, second]: Uint8Array): string {
  if (first === 0xfe || first === 0) return "utf-16be";
  return first === 0xff || second === 0 ? "utf-16le" : "utf-8";
}

function decodeText(source: ArrayBuffer | ArrayBufferView, what: string): string {
  const bytes = ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
  try {
    return new TextDecoder(textEncodingOf(bytes), { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new Error(`Not a ${what}: it is not text in UTF-8 or UTF-16`, { cause });
  }
}

function checkNesting(text: string, what: string): void {
  let depth = 0;
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '"') i = endOfString(text, i);
    else if (character === "]" || character === "}") depth--;
    else if ((character === "[" || character === "{") && ++depth > LIMITS.nesting)
      throw new Error(`Not a ${what}: it nests deeper than the limit of ${LIMITS.nesting}`);
  }
}

/**
 * Returns the index of the quote that closes the JSON string at `start`. Strings can hold megabytes of base64, so this
 * uses `indexOf` instead of a loop over characters.
 */
function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text[end - 1 - backslashes] === "\\") backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return text.length;
}
