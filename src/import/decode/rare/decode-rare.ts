// The decoders that few files need. They are fetched when one does, and run in a worker of their own.
import type { GaborImage } from "../../../asset/image.js";
import { damaged, Unsupported } from "../../errors.js";
import type { Bytes } from "../../platform.js";
import type { ImageFormat } from "../../sniff.js";
import { decodeJpeg } from "./jpeg.js";

export interface RareFile {
  bytes: Bytes;
  format: ImageFormat;
  isColor: boolean;
}

export function decodeRare({ bytes, format, isColor }: RareFile): GaborImage {
  try {
    return decodeJpeg(bytes, isColor);
  } catch (cause) {
    throw cause instanceof Unsupported ? cause : damaged(format, cause);
  }
}
