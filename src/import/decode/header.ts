import { imageMeta } from "image-meta";
import { LIMITS } from "../../asset/limits.js";
import { damaged } from "../errors.js";
import { type ImageFormat, sniff } from "../sniff.js";

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The format of an image file, once its header has shown that it is within the limits. Data maps may be tiny. */
export function checkHeader(bytes: Uint8Array, isColor: boolean): ImageFormat {
  const format = sniff(bytes);
  if (format === "asset") throw new Error("it is text, not an image");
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
    if (format !== "TGA") return imageMeta(bytes);
    return { width: viewOf(bytes).getUint16(12, true), height: viewOf(bytes).getUint16(14, true) };
  } catch (cause) {
    throw damaged(format, cause);
  }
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
