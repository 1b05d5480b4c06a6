import { decode as decodeBmp } from "bmp-ts";
import sharp, { type Sharp } from "sharp";
import type { GaborImage } from "../asset/image.js";
import { LIMITS } from "../asset/limits.js";
import { viewOf } from "../import/decode/header.js";
import { ignoreUnusedAlpha } from "../import/decode/tga.js";
import { readTiffHeader } from "../import/decode/tiff-header.js";
import { unsupported } from "../import/errors.js";
import type { Bytes, Content, Decoder } from "../import/platform.js";

/** Decodes an image in Node, mostly with the sharp library. The pixels match those that a browser decodes. */
export const decodeInNode: Decoder = async (bytes, format, content) => {
  const isColor = content === "color";
  if (format === "EXR") return (await import("../import/decode/rare/exr.js")).decodeExr(bytes, content);
  if (format === "BMP") {
    const { width, height, data } = decodeBmp(Buffer.from(bytes), { toRGBA: true });
    return ignoreUnusedAlpha({ width, height, data });
  }
  const file = openImage(bytes, isColor, LIMITS.imagePixels);
  return format === "TIFF" ? decodeAnyTiff(file, bytes, content) : pixelsOf(file, isColor);
};

async function decodeAnyTiff(file: Sharp, bytes: Bytes, content: Content): Promise<GaborImage> {
  const ownDecoder = (): Promise<typeof import("../import/decode/rare/tiff.js")> =>
    import("../import/decode/rare/tiff.js");
  const depth = (await file.metadata().catch(() => undefined))?.depth;
  // Use our own decoder unless the samples are 8- or 16-bit integers: sharp would treat all floats as linear light.
  if (depth !== "uchar" && depth !== "ushort") return (await ownDecoder()).decodeTiff(bytes, content);
  try {
    return await pixelsOf(file, content === "color");
  } catch (cause) {
    // sharp reports a missing TIFF codec only while decoding pixels, so check whether a codec caused this failure.
    const [name, isReadInNode] = (await ownDecoder()).rareCompression(readTiffHeader(viewOf(bytes)).compression) ?? [];
    throw name && !isReadInNode ? unsupported("TIFF", name, "save it as PNG") : cause;
  }
}

export function openImage(source: Uint8Array | string, isColor: boolean, limitInputPixels: number): Sharp {
  return sharp(source, { autoOrient: true, failOn: "error", ignoreIcc: !isColor, limitInputPixels });
}

/** Runs a sharp pipeline and returns its pixels as 8- or 16-bit RGBA. */
export async function pixelsOf(file: Sharp, isColor: boolean): Promise<GaborImage> {
  const { space, depth, hasProfile } = await file.metadata();
  const converts = isColor && hasProfile;
  if (space === "cmyk" && !converts) return decodeCmyk(file);
  const deep = depth === "ushort" && !converts;
  // Set the working colour space explicitly, or sharp would convert 16-bit colour to Display P3.
  if (converts) file.pipelineColourspace(space === "rgb16" ? "srgb" : space);
  const { data, info } = await file
    .toColourspace(deep ? "rgb16" : "srgb")
    .ensureAlpha()
    .raw({ depth: deep ? "ushort" : "uchar" })
    .toBuffer({ resolveWithObject: true });
  const samples = deep ? new Uint16Array(data.buffer, data.byteOffset, data.length / 2) : data;
  return { width: info.width, height: info.height, data: samples };
}

/** Converts CMYK to RGB by simple inversion, as browsers do without a profile. sharp would assume a print profile. */
async function decodeCmyk(file: Sharp): Promise<GaborImage> {
  const { data: inks, info } = await file
    .pipelineColourspace("cmyk")
    .toColourspace("cmyk")
    .raw()
    .toBuffer({ resolveWithObject: true });
  const data = new Uint8ClampedArray(4 * info.width * info.height);
  for (let to = 0, from = 0; to < data.length; to += 4, from += info.channels) {
    for (let c = 0; c < 3; c++) data[to + c] = ((255 - inks[from + c]) * (255 - inks[from + 3])) / 255;
    data[to + 3] = info.channels > 4 ? inks[from + 4] : 255;
  }
  return { width: info.width, height: info.height, data };
}
