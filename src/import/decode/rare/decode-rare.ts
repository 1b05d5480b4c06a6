// Decoders that few files need: TIFF, EXR and a fallback for JPEG. They load on demand and run in their own worker.
import type { GaborImage } from "../../../asset/image.js";
import type { Bytes, Content } from "../../platform.js";
import type { ImageFormat } from "../../sniff.js";
import { explainFailure } from "../header.js";
import { decodeExr } from "./exr.js";
import { decodeJpeg } from "./jpeg.js";
import { decodeTiff } from "./tiff.js";

export interface RareFile {
  bytes: Bytes;
  format: ImageFormat;
  content: Content;
}

export async function decodeRare({ bytes, format, content }: RareFile): Promise<GaborImage> {
  try {
    if (format === "TIFF") return await decodeTiff(bytes, content);
    return format === "EXR" ? decodeExr(bytes, content) : decodeJpeg(bytes, content === "color");
  } catch (cause) {
    throw explainFailure(bytes, format, cause);
  }
}
