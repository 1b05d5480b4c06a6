import { decode } from "jpeg-js";
import type { GaborImage } from "../../../asset/image.js";
import { LIMITS } from "../../../asset/limits.js";
import { hiddenPixels } from "../../errors.js";
import { orient } from "../orientation.js";

/** Profiles lie near the start of a file. */
const HEADER_BYTES = 2 ** 18;

/** For a browser whose canvas cannot be read. It knows no colour profile but sRGB. */
export function decodeJpeg(bytes: Uint8Array, isColor: boolean): GaborImage {
  const header = new TextDecoder("latin1").decode(bytes.subarray(0, HEADER_BYTES));
  const profile = header.indexOf("ICC_PROFILE\0");
  if (isColor && profile >= 0 && !/s\0?R\0?G\0?B/.test(header.slice(profile, profile + 1024))) throw hiddenPixels();
  const limits = { maxResolutionInMP: LIMITS.imagePixels / 1e6, maxMemoryUsageInMB: 2048 };
  const image = decode(bytes, { useTArray: true, tolerantDecoding: false, ...limits });
  const { width, height, data, exifBuffer } = image as typeof image & { exifBuffer?: Uint8Array };
  return orient({ width, height, data }, exifBuffer?.subarray(1));
}
