import { FIT_REVISION } from "../../analysis/analyze.js";
import { FORMAT_VERSION } from "../../asset/schema.js";
import { hash } from "../../math/hash.js";
import { pause } from "../../threads/pause.js";
import type { Bytes } from "../platform.js";
import type { Job } from "./job.js";

/** Bytes hashed between two pauses. */
const SLICE = 2 ** 22;

/** Text that is equal for two jobs if they give the same asset: by content, options and version. */
export async function keyOf({ maps, readings = {}, options, labelBytes }: Job): Promise<string> {
  const parts: unknown[] = [FORMAT_VERSION, FIT_REVISION, options, readings, labelBytes];
  for (const [map, input] of Object.entries(maps)) {
    const { buffer, byteOffset, byteLength } = ArrayBuffer.isView(input) ? input : input.data;
    const bytes = new Uint8Array(buffer as ArrayBuffer, byteOffset, byteLength);
    parts.push(map, byteLength, ArrayBuffer.isView(input) || [input.width, input.height, input.focalLength]);
    for (let at = 0; at < byteLength; at += SLICE) {
      if (at > 0) await pause();
      parts.push(Array.from(await digest(bytes.subarray(at, at + SLICE)), (word) => word.toString(36)).join("."));
    }
  }
  return JSON.stringify(parts);
}

async function digest(bytes: Bytes): Promise<Uint32Array> {
  const subtle = globalThis.crypto?.subtle;
  if (subtle) return new Uint32Array(await subtle.digest("SHA-256", bytes.slice()));
  // A page on plain HTTP, such as a phone on a developer's network, has no SHA-256.
  let [first, second] = [1, 2];
  for (let i = 0; i < bytes.length; i += 4) {
    const word = bytes[i] | (bytes[i + 1] << 8) | (bytes[i + 2] << 16) | (bytes[i + 3] << 24);
    first = hash(first ^ word);
    second = hash(second + first + i);
  }
  return Uint32Array.of(first, second);
}
