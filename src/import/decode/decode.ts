import type { GaborImage } from "../../asset/image.js";
import { type Bytes, type Content, platform } from "../platform.js";
import { focalLengthIn } from "./exif.js";
import { checkHeader, explainFailure } from "./header.js";
import { decodeInBrowser } from "./in-browser.js";
import { decodeTga } from "./tga.js";

/**
 * Decodes an image file and applies its EXIF orientation. In a browser, EXR, TIFF and some JPEG files must go through
 * `decodeAhead` first.
 */
export async function decodeImage(bytes: Bytes, content: Content = "color"): Promise<GaborImage> {
  const format = checkHeader(bytes, content === "color");
  const decode = await platform.loadDecoder?.();
  if (!decode && format !== "TGA" && typeof createImageBitmap !== "function")
    throw new Error('this platform has no image decoder: pass pixels, or in Node import "babylon-gabor" first');
  try {
    const image = format === "TGA" ? decodeTga(bytes) : await (decode ?? decodeInBrowser)(bytes, format, content);
    const focalLength = focalLengthIn(bytes);
    return focalLength ? { ...image, focalLength } : image;
  } catch (cause) {
    throw explainFailure(bytes, format, cause);
  }
}
