import { imageMeta } from "image-meta";
import { LIMITS } from "../../asset/limits.js";
import { damaged, foreign, Unsupported, unsupported } from "../errors.js";
import { FOREIGN_FORMATS, type ImageFormat, sniff } from "../sniff.js";
import { readExrHeader } from "./exr-header.js";
import { readJpegHeader } from "./jpeg-header.js";
import { readTiffHeader } from "./tiff-header.js";

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/**
 * Returns an image file's format, and throws if the file is truncated or the image's dimensions are outside the limits.
 * The minimum size applies only to colour images.
 */
export function checkHeader(bytes: Uint8Array, isColor: boolean): ImageFormat {
  const format = sniff(bytes);
  if (format === "asset") throw new Error("it is text, not an image");
  if (format === "ZIP") throw new Error("it is a ZIP, not an image");
  const { width, height, isComplete = true } = readSize(bytes, format);
  const least = isColor ? LIMITS.minImageSide : 1;
  if (Math.min(width, height) < least)
    throw new Error(`the image is too small: ${width}×${height} pixels; each side needs ${least}`);
  if (width * height > LIMITS.imagePixels)
    throw new Error(`the image is too large: ${width}×${height} pixels; the limit is ${LIMITS.imagePixels} in all`);
  if (!isComplete) throw damaged(format);
  return format;
}

function readSize(bytes: Uint8Array, format: ImageFormat): { width: number; height: number; isComplete?: boolean } {
  try {
    if (format === "EXR") return readExrHeader(bytes);
    if (format === "JPEG") return readJpegHeader(bytes);
    if (format === "TIFF") return readTiffHeader(viewOf(bytes));
    if (format === "HDR") return hdrSize(bytes);
    if (format === "KTX2")
      return { width: viewOf(bytes).getUint32(20, true), height: viewOf(bytes).getUint32(24, true) };
    if (format !== "TGA") return imageMeta(bytes);
    return { width: viewOf(bytes).getUint16(12, true), height: viewOf(bytes).getUint16(14, true) };
  } catch (cause) {
    throw isForeign(format) ? foreign(format) : damaged(format, cause);
  }
}

/**
 * Returns the error to report when a decoder fails on a file that passed `checkHeader`: "unsupported" if the file uses
 * a rare format or coding, and otherwise "damaged".
 */
export function explainFailure(bytes: Uint8Array, format: ImageFormat, cause: unknown): Error {
  if (cause instanceof Unsupported) return cause;
  if (isForeign(format)) return foreign(format);
  const coding = format === "JPEG" && readJpegHeader(bytes).rareCoding;
  return coding ? unsupported(format, coding, "save it as a plain JPEG or as PNG") : damaged(format, cause);
}

function isForeign(format: ImageFormat): boolean {
  return FOREIGN_FORMATS.some((name) => name === format);
}

/** Returns the byte offset of `text` within the first 256 KiB of a file, or −1. */
export function indexInHeader(bytes: Uint8Array, text: string): number {
  return new TextDecoder("latin1").decode(bytes.subarray(0, 2 ** 18)).indexOf(text);
}

function hdrSize(bytes: Uint8Array): { width: number; height: number } {
  const [, height, width] = /\n[-+]Y (\d+) [-+]X (\d+)/.exec(new TextDecoder().decode(bytes.subarray(0, 4096)))!;
  return { width: Number(width), height: Number(height) };
}
