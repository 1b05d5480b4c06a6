import type { Bytes } from "../platform.js";
import { viewOf } from "./header.js";

/**
 * An image file without the metadata chunks on which browsers disagree. `parts` holds the remaining bytes, and `exif`
 * the file's EXIF block.
 */
export interface PlainFile {
  parts: Bytes[];
  exif?: Bytes;
  /** Whether the file has a colour profile other than sRGB. */
  needsProfile?: boolean;
  /** Whether a canvas would lose data: the file has 16-bit samples, or an alpha channel that would be premultiplied. */
  exceedsCanvas?: boolean;
}

function nameAt(bytes: Bytes, at: number): string {
  return String.fromCharCode(...bytes.subarray(at, at + 4));
}

/**
 * Strips a PNG down to its pixel chunks and, if `withProfile`, its colour profile. Gamma chunks are dropped, since the
 * sharp library and most editors ignore them.
 */
export function plainPng(bytes: Bytes, withProfile: boolean): PlainFile {
  const kept = ["IHDR", "PLTE", "tRNS", "IDAT", "IEND", ...(withProfile ? ["iCCP"] : [])];
  const file: PlainFile = { parts: [bytes.subarray(0, 8)], exceedsCanvas: bytes[24] === 16 || (bytes[25] & 4) > 0 };
  for (let at = 8, name = ""; name !== "IEND";) {
    const end = at + 12 + viewOf(bytes).getUint32(at);
    name = nameAt(bytes, at + 4);
    if (kept.includes(name)) file.parts.push(bytes.subarray(at, end));
    if (name === "eXIf") file.exif = bytes.subarray(at + 8, end - 4);
    if (name === "tRNS") file.exceedsCanvas = true;
    if (name === "iCCP" && withProfile) file.needsProfile = !/^srgb/i.test(nameAt(bytes, at + 8));
    at = end;
  }
  return file;
}

/** Hides a WebP's EXIF chunk from the browser by renaming it to JUNK, which keeps all length fields valid. */
export function plainWebp(bytes: Bytes): PlainFile {
  for (let at = 12; at + 8 <= bytes.length;) {
    const size = viewOf(bytes).getUint32(at + 4, true);
    if (nameAt(bytes, at) === "EXIF") {
      const parts = [bytes.subarray(0, at), new TextEncoder().encode("JUNK"), bytes.subarray(at + 4)];
      return { parts, exif: bytes.subarray(at + 8, at + 8 + size) };
    }
    at += 8 + size + (size & 1);
  }
  return { parts: [bytes] };
}
