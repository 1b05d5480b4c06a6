import { LIMITS } from "../../asset/limits.js";
import { textEncodingOf } from "../../asset/parse.js";

const MARK = /"format"\s*:\s*"gabor"/;

/** Whether JSON text is meant to be an asset, valid or not. A saved scene may hold assets, but is not one. */
export function isAssetText(text: string): boolean {
  if (text.length > LIMITS.assetBytes || !MARK.test(text)) return false;
  try {
    return JSON.parse(text).format === "gabor";
  } catch {
    return MARK.test(text.slice(0, 64));
  }
}

export function holdsAsset(data: ArrayBuffer | ArrayBufferView): boolean {
  if (data.byteLength > LIMITS.assetBytes) return false;
  const bytes = ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
  const textOf = (part: Uint8Array): string => new TextDecoder(textEncodingOf(bytes)).decode(part);
  // Every image of a glTF file comes this way, and is turned down by its first bytes.
  return /^\s*\{/.test(textOf(bytes.subarray(0, 64))) && isAssetText(textOf(bytes));
}
