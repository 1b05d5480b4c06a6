import type { GaborImage } from "../../asset/image.js";
import { pause } from "../pause.js";
import type { Bytes, Decoder } from "../platform.js";
import { type PlainFile, plainPng, plainWebp } from "./chunks.js";
import { decodeDeepPng } from "./deep-png.js";
import { orient } from "./orientation.js";

/** Pixels read from a canvas between two pauses. */
const STRIP_PIXELS = 2 ** 19;

/** Decodes with the browser's own codecs, on a page or in a worker, to the pixels that sharp gives. */
export const decodeInBrowser: Decoder = async (bytes, format, isColor) => {
  const { parts, exif, deep }: PlainFile =
    format === "PNG" ? plainPng(bytes, isColor) : format === "WebP" ? plainWebp(bytes) : { parts: [bytes] };
  const blob = new Blob(parts);
  const image = deep ? decodeDeepPng(new Uint8Array(await blob.arrayBuffer())) : await decodeNatively(blob, isColor);
  return orient(image, exif);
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
    return { width, height, data };
  } finally {
    bitmap.close();
  }
}

function createContext(width: number, height: number): CanvasRenderingContext2D {
  const canvas =
    typeof OffscreenCanvas === "function"
      ? new OffscreenCanvas(width, height)
      : Object.assign(document.createElement("canvas"), { width, height });
  return canvas.getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D;
}
