import { LIMITS } from "./limits.js";
import type { GaborAsset } from "./types.js";
import { validateAsset } from "./validate.js";

/**
 * Reads and validates a .gabor.json: text, or bytes in UTF-8 or UTF-16. Keys that it does not know are kept.
 *
 * @example
 * const asset = parseGabor(await (await fetch("sand.gabor.json")).text());
 */
export function parseGabor(source: string | ArrayBuffer | ArrayBufferView): GaborAsset {
  const size = typeof source === "string" ? source.length : source?.byteLength;
  if (size === undefined) throw new TypeError("parseGabor takes the text or the bytes of a .gabor.json");
  if (size > LIMITS.assetBytes)
    throw new Error(`Not a Gabor asset: it has ${size} bytes; the limit is ${LIMITS.assetBytes}`);
  const text = (typeof source === "string" ? source : decodeText(source)).trim();
  if (text === "") throw new Error("Not a Gabor asset: the file is empty");
  if (text.startsWith("<")) throw new Error("Not a Gabor asset: it is an HTML or XML page");
  checkNesting(text);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    const detail = (cause as Error).message.replace(/[^\x20-\x7e]+/g, " ");
    throw new Error(`Not a Gabor asset: the JSON is malformed or cut off (${detail})`, { cause });
  }
  return validateAsset(value);
}

/** JSON starts with an ASCII character, so a zero byte beside it gives UTF-16 away even without a byte-order mark. */
export function textEncodingOf([first, second]: Uint8Array): string {
  if (first === 0xfe || first === 0) return "utf-16be";
  return first === 0xff || second === 0 ? "utf-16le" : "utf-8";
}

function decodeText(source: ArrayBuffer | ArrayBufferView): string {
  const bytes = ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
  try {
    return new TextDecoder(textEncodingOf(bytes), { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new Error("Not a Gabor asset: it is not text in UTF-8 or UTF-16", { cause });
  }
}

function checkNesting(text: string): void {
  let depth = 0;
  let quoted = false;
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === "\\") i++;
    else if (character === '"') quoted = !quoted;
    else if (quoted) continue;
    else if (character === "]" || character === "}") depth--;
    else if ((character === "[" || character === "{") && ++depth > LIMITS.nesting)
      throw new Error(`Not a Gabor asset: it nests deeper than the limit of ${LIMITS.nesting}`);
  }
}
