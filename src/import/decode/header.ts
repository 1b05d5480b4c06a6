import { imageMeta } from "image-meta";
import { LIMITS } from "../../asset/limits.js";
import { damaged, foreign } from "../errors.js";
import { FOREIGN_FORMATS, type ImageFormat, sniff } from "../sniff.js";

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The format of an image file, once its header has shown that it is within the limits. Data maps may be tiny. */
export function checkHeader(bytes: Uint8Array, isColor: boolean): ImageFormat {
  const format = sniff(bytes);
  if (format === "asset") throw new Error("it is text, not an image");
  if (format === "ZIP") throw new Error("it is a ZIP, not an image");
  const { width, height } = readSize(bytes, format);
  const least = isColor ? LIMITS.minImageSide : 1;
  if (Math.min(width, height) < least)
    throw new Error(`the image is too small: ${width}×${height} pixels; each side needs ${least}`);
  if (width * height > LIMITS.imagePixels)
    throw new Error(`the image is too large: ${width}×${height} pixels; the limit is ${LIMITS.imagePixels} in all`);
  if (format === "JPEG" && !jpegEnds(bytes)) throw damaged(format);
  return format;
}

function readSize(bytes: Uint8Array, format: ImageFormat): { width: number; height: number } {
  try {
    if (format === "EXR") return exrSize(bytes);
    if (format === "HDR") return hdrSize(bytes);
    if (format === "KTX2")
      return { width: viewOf(bytes).getUint32(20, true), height: viewOf(bytes).getUint32(24, true) };
    if (format !== "TGA") return imageMeta(bytes);
    return { width: viewOf(bytes).getUint16(12, true), height: viewOf(bytes).getUint16(14, true) };
  } catch (cause) {
    throw isForeign(format) ? foreign(format) : damaged(format, cause);
  }
}

export function isForeign(format: ImageFormat): boolean {
  return FOREIGN_FORMATS.some((name) => name === format);
}

/** Where some text stands in a file's header, or −1. */
export function indexInHeader(bytes: Uint8Array, text: string): number {
  return new TextDecoder("latin1").decode(bytes.subarray(0, 2 ** 18)).indexOf(text);
}

function exrSize(bytes: Uint8Array): { width: number; height: number } {
  const label = "dataWindow\0box2i\0";
  const at = indexInHeader(bytes, label);
  if (at < 0) throw new Error("no data window");
  const [left, top, right, bottom] = [4, 8, 12, 16].map((step) =>
    viewOf(bytes).getInt32(at + label.length + step, true),
  );
  return { width: right - left + 1, height: bottom - top + 1 };
}

function hdrSize(bytes: Uint8Array): { width: number; height: number } {
  const [, height, width] = /\n[-+]Y (\d+) [-+]X (\d+)/.exec(new TextDecoder().decode(bytes.subarray(0, 4096)))!;
  return { width: Number(width), height: Number(height) };
}

/** Whether the end marker comes. Some browsers would fill the rest of a cut-off JPEG with grey. */
function jpegEnds(bytes: Uint8Array): boolean {
  for (let at = 2; (at = bytes.indexOf(0xff, at) + 1) > 0;) {
    const marker = bytes[at];
    if (marker === 0xd9) return true;
    // Segments are skipped whole, since a thumbnail in one has an end marker of its own.
    const hasLength = marker >= 0xc0 && marker < 0xff && (marker < 0xd0 || marker > 0xd9);
    if (hasLength) at += 256 * bytes[at + 1] + bytes[at + 2];
  }
  return false;
}
