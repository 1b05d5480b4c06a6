import { InvalidArgumentError } from "commander";
import { extname } from "node:path";
import { fullScale, type GaborImage } from "../../asset/image.js";
import { writeWhole } from "../files.js";
import { printLine } from "./terminal.js";

/** By extension. Only JPEG is lossy. */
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

/** Writes an image, and says so. One of 16 bits is grey, and keeps them in PNG and TIFF. A JPEG shows any holes as black. */
export async function writePicture(path: string, { width, height, data }: GaborImage): Promise<void> {
  const { default: sharp } = await import("sharp");
  const [format, options] = encodingOf(path);
  const picture = sharp(data, { raw: { width, height, channels: 4 } });
  const full = fullScale({ width, height, data });
  if (data.every((value, at) => at % 4 < 3 || value === full)) picture.removeAlpha();
  if (data instanceof Uint16Array && (format === "png" || format === "tiff")) picture.toColourspace("grey16");
  await writeWhole(path, await picture.toFormat(format, options).toBuffer());
  printLine(`${path} (${width}×${height})`, process.stderr);
}
