import { decode } from "jpeg-js";
import type { GaborImage } from "../../../asset/image.js";
import { LIMITS } from "../../../asset/limits.js";
import { canvasBlockedError } from "../../errors.js";
import { indexInHeader } from "../header.js";
import { orient } from "../orientation.js";
import { isSrgbProfile } from "./profile.js";

/** Decodes a JPEG in JavaScript, for browsers that block canvas readback. Supports no colour profile but sRGB. */
export function decodeJpeg(bytes: Uint8Array, isColor: boolean): GaborImage {
  const profile = indexInHeader(bytes, "ICC_PROFILE\0");
  if (isColor && profile >= 0 && !isSrgbProfile(bytes.subarray(profile))) throw canvasBlockedError();
  const limits = { maxResolutionInMP: LIMITS.imagePixels / 1e6, maxMemoryUsageInMB: 2048 };
  const image = decode(bytes, { useTArray: true, tolerantDecoding: false, ...limits });
  const { width, height, data, exifBuffer } = image as typeof image & { exifBuffer?: Uint8Array };
  return orient({ width, height, data }, exifBuffer?.subarray(1));
}
