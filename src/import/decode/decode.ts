import type { GaborImage } from "../../asset/image.js";
import { damaged, Unsupported } from "../errors.js";
import { type Bytes, platform } from "../platform.js";
import { checkHeader } from "./header.js";
import { decodeInBrowser } from "./in-browser.js";
import { decodeTga } from "./tga.js";

/** The upright pixels of an image file. A colour map is converted to sRGB; any other keeps its numbers. */
export async function decodeImage(bytes: Bytes, isColor = true): Promise<GaborImage> {
  const format = checkHeader(bytes, isColor);
  const decode = await platform.loadDecoder?.();
  if (!decode && format === "TIFF")
    throw new Error("browsers do not read TIFF: convert it with gabor import, or save it as PNG");
  if (!decode && format !== "TGA" && typeof createImageBitmap !== "function")
    throw new Error('this platform has no image decoder: pass pixels, or in Node import "babylon-gabor" first');
  try {
    return format === "TGA" ? decodeTga(bytes) : await (decode ?? decodeInBrowser)(bytes, format, isColor);
  } catch (cause) {
    throw cause instanceof Unsupported ? cause : damaged(format, cause);
  }
}
