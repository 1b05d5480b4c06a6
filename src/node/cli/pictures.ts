import { InvalidArgumentError } from "commander";
import { extname } from "node:path";
import { fullScale, type GaborImage } from "../../asset/image.js";
import { writeAtomically } from "../files.js";
import { printLine } from "./terminal.js";

/** The output format and sharp's encoder options for each file extension. Only JPEG is lossy. */
const ENCODINGS = {
  "": ["png", {}],
  ".png": ["png", {}],
  ".jpg": ["jpeg", { quality: 95 }],
  ".jpeg": ["jpeg", { quality: 95 }],
  ".webp": ["webp", { lossless: true }],
  ".tif": ["tiff", { compression: "deflate" }],
  ".tiff": ["tiff", { compression: "deflate" }],
} as const;

function encodingOf(path: string): (typeof ENCODINGS)[keyof typeof ENCODINGS] {
  return ENCODINGS[extname(path).toLowerCase() as keyof typeof ENCODINGS];
}

export function toPicturePath(path: string): string {
  if (!encodingOf(path)) throw new InvalidArgumentError("It must end in .png, .jpg, .webp or .tif.");
  return path;
}

/**
 * Writes an image file and prints its path. A 16-bit image is assumed to be grey, and keeps its depth in PNG and TIFF.
 * Transparent pixels become black in a JPEG.
 */
export async function writePicture(path: string, { width, height, data }: GaborImage): Promise<void> {
  const { default: sharp } = await import("sharp");
  const [format, options] = encodingOf(path);
  const picture = sharp(data, { raw: { width, height, channels: 4 } });
  const full = fullScale({ width, height, data });
  if (data.every((value, at) => at % 4 < 3 || value === full)) picture.removeAlpha();
  if (data instanceof Uint16Array && (format === "png" || format === "tiff")) picture.toColourspace("grey16");
  await writeAtomically(path, await picture.toFormat(format, options).toBuffer());
  printLine(`${path} (${width}×${height})`, process.stderr);
}
