// Reads a photo's orientation and focal length from its EXIF block. An unreadable block is treated as missing.
import { viewOf } from "./header.js";

const [ORIENTATION, CAMERA_DIRECTORY, FOCAL_LENGTH_ON_FILM] = [0x112, 0x8769, 0xa405];
const START = "Exif\0\0";
const APP1 = 0xe1;

/** Returns the EXIF orientation code, from 1 (upright, the default) to 8. */
export function orientationIn(exif: Uint8Array): number {
  return numberIn(exif, [ORIENTATION]) ?? 1;
}

/** Returns the 35 mm equivalent focal length in millimetres, if the file is a JPEG that states it. */
export function focalLengthIn(file: Uint8Array): number | undefined {
  if (file[0] !== 0xff) return undefined;
  // Walk the JPEG's application (APPn) segments, which come first and each state their length.
  for (let at = 2; file[at] === 0xff && file[at + 1] >> 4 === 0xe; at += 2 + 256 * file[at + 2] + file[at + 3])
    if (file[at + 1] === APP1 && file[at + 4] === START.charCodeAt(0))
      return numberIn(file.subarray(at + 4), [CAMERA_DIRECTORY, FOCAL_LENGTH_ON_FILM]) || undefined;
  return undefined;
}

/** Reads the 16-bit EXIF value at a path of tags. Each tag but the last points to a subdirectory. */
function numberIn(exif: Uint8Array, tags: number[]): number | undefined {
  const view = viewOf(exif.subarray(exif[0] === START.charCodeAt(0) ? START.length : 0));
  try {
    const little = view.getUint8(0) === 0x49;
    let field = 4;
    for (const tag of tags) {
      const directory = view.getUint32(field, little);
      const entries: number[] = Array.from(
        { length: view.getUint16(directory, little) },
        (_, i) => directory + 2 + 12 * i,
      );
      const entry = entries.find((at) => view.getUint16(at, little) === tag);
      if (entry === undefined) return undefined;
      field = entry + 8;
    }
    return view.getUint16(field, little);
  } catch {
    return undefined;
  }
}
