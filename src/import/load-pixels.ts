import type { GaborImage } from "../asset/image.js";
import { loadError } from "./errors.js";
import { type ImageSource, isPixels, pathOf, readBytes } from "./read-source.js";

/** Loads and decodes an image as `loadGaborAsync` would. The image's colour profile is applied only if `isColor`. */
export async function loadPixels(source: ImageSource, isColor = true): Promise<GaborImage> {
  if (isPixels(source)) return source;
  try {
    const [{ decodeImage }, bytes] = await Promise.all([import("./decode/decode.js"), readBytes(source)]);
    const { decodeAhead } = await import("./decode/ahead.js");
    const content = isColor ? "color" : "data";
    const input = await decodeAhead(bytes, content);
    return ArrayBuffer.isView(input) ? await decodeImage(input, content) : input;
  } catch (cause) {
    throw loadError(pathOf(source) ?? "the image", cause);
  }
}
