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

export async function holdsAsset(file: Blob): Promise<boolean> {
  if (file.size > LIMITS.assetBytes) return false;
  const bytes = new Uint8Array(await file.arrayBuffer());
  return isAssetText(new TextDecoder(textEncodingOf(bytes)).decode(bytes));
}
