import type { GaborImage } from "../../asset/image.js";
import { pause } from "../../threads/pause.js";
import { canvasBlockedError } from "../errors.js";
import type { Bytes, Decoder } from "../platform.js";
import { canReadCanvas, createContext, readUnmultiplied } from "./canvas.js";
import { type PlainFile, plainPng, plainWebp } from "./chunks.js";
import { orient } from "./orientation.js";
import { decodePng } from "./png.js";

/** Number of pixels read from a canvas before yielding to the event loop. */
const STRIP_PIXELS = 2 ** 19;

/**
 * Decodes with the browser's own codecs, on the page or in a worker. The result matches what the sharp library decodes
 * in Node.
 */
export const decodeInBrowser: Decoder = async (bytes, format, content) => {
  const isColor = content === "color";
  const { parts, exif, needsProfile, exceedsCanvas }: PlainFile =
    format === "PNG" ? plainPng(bytes, isColor) : format === "WebP" ? plainWebp(bytes) : { parts: [bytes] };
  const blob = new Blob(parts);
  const hasCanvas = canReadCanvas();
  if (format === "PNG" && !needsProfile && (exceedsCanvas || !hasCanvas))
    return orient(decodePng(new Uint8Array(await blob.arrayBuffer())), exif);
  if (!hasCanvas) throw canvasBlockedError();
  return orient(await decodeNatively(blob, isColor), exif);
};

async function decodeNatively(blob: Blob, isColor: boolean): Promise<GaborImage> {
  const colorSpaceConversion = isColor ? "default" : "none";
  const bitmap = await createImageBitmap(blob, { colorSpaceConversion, premultiplyAlpha: "none" });
  try {
    const { width, height } = bitmap;
    const rows = Math.min(height, Math.ceil(STRIP_PIXELS / width));
    const context = createContext(width, rows);
    const data: Bytes = new Uint8Array(4 * width * height);
    for (let top = 0; top < height; top += rows) {
      context.clearRect(0, 0, width, rows);
      context.drawImage(bitmap, 0, -top);
      data.set(context.getImageData(0, 0, width, Math.min(rows, height - top)).data, 4 * width * top);
      await pause();
    }
    if (isTranslucent(data)) readUnmultiplied(bitmap, data);
    return { width, height, data };
  } finally {
    bitmap.close();
  }
}

function isTranslucent(data: Bytes): boolean {
  for (let at = 3; at < data.length; at += 4) if (data[at] < 255) return true;
  return false;
}
