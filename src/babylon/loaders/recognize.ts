import { LIMITS } from "../../asset/limits.js";
import { textEncodingOf } from "../../asset/parse.js";

const MARK = /"format"\s*:\s*"gabor"/;

/**
 * Whether JSON text is meant to be an asset, valid or not. A saved scene may contain assets, but does not count as an
 * asset.
 */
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
  // Every image of a glTF file is tested here, so reject non-JSON data by its first bytes before decoding the whole
  // buffer as text.
  return /^\s*\{/.test(textOf(bytes.subarray(0, 64))) && isAssetText(textOf(bytes));
}

const MATERIAL_MARK = /"format"\s*:\s*"gabor-material"/;

/**
 * Whether a file's contents are meant to be a .gabor-material.json. A saved scene never contains that format's marker.
 */
export async function holdsMaterial(file: Blob): Promise<boolean> {
  const start = new Uint8Array(await file.slice(0, 64).arrayBuffer());
  const decoder = new TextDecoder(textEncodingOf(start));
  if (!/^\s*\{/.test(decoder.decode(start))) return false;
  return MATERIAL_MARK.test(decoder.decode(await file.slice(0, LIMITS.materialBytes).arrayBuffer()));
}
