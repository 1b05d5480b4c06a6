import { FIT_REVISION } from "../../analysis/analyze.js";
import { FORMAT_VERSION } from "../../asset/schema.js";
import { digest } from "../../storage/digest.js";
import { pause } from "../../threads/pause.js";
import type { Job } from "./job.js";

/** Number of bytes hashed before yielding to the event loop. */
const SLICE = 2 ** 22;

/** Returns a fit job's cache key, made from hashes of its images, its options, and the format and fit versions. */
export async function keyOf({ maps, readings = {}, options, labelBytes }: Job): Promise<string> {
  const parts: unknown[] = [FORMAT_VERSION, FIT_REVISION, options, readings, labelBytes];
  for (const [map, input] of Object.entries(maps)) {
    const { buffer, byteOffset, byteLength } = ArrayBuffer.isView(input) ? input : input.data;
    const bytes = new Uint8Array(buffer as ArrayBuffer, byteOffset, byteLength);
    parts.push(map, byteLength, ArrayBuffer.isView(input) || [input.width, input.height, input.focalLength]);
    for (let at = 0; at < byteLength; at += SLICE) {
      if (at > 0) await pause();
      parts.push(await digest(bytes.subarray(at, at + SLICE)));
    }
  }
  return JSON.stringify(parts);
}
