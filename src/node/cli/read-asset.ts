import { parseGabor } from "../../asset/parse.js";
import type { GaborAsset } from "../../asset/types.js";
import { loadError } from "../../import/errors.js";
import { sniff } from "../../import/sniff.js";
import { readLimited } from "../files.js";

export async function readAsset(path: string): Promise<{ asset: GaborAsset; bytes: number }> {
  try {
    const content = await readLimited(path);
    const format = sniff(content);
    if (format !== "asset") throw new Error(`it is a ${format} image, not a .gabor.json: run gabor import on it first`);
    return { asset: parseGabor(content), bytes: content.length };
  } catch (cause) {
    throw loadError(path, cause);
  }
}
