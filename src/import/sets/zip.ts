import { unzipSync } from "fflate";
import { LIMITS } from "../../asset/limits.js";
import { damaged } from "../errors.js";
import type { Bytes } from "../platform.js";
import { checkByteCount } from "../read-source.js";

const IMAGE_NAME = /\.(png|jpe?g|jfif|webp|avif|gif|bmp|tga|tiff?|exr|hei[cf]|psd|dds|ktx2?|hdr)$/i;

/** Whether a path is that of an image, and not of something that an operating system keeps out of sight. */
export function isImagePath(path: string): boolean {
  return IMAGE_NAME.test(path) && !/(^|[/\\])(__MACOSX[/\\]|\.[^./\\][^/\\]*$)/.test(path);
}

/** The names of a ZIP's images. Its limits are checked here, before anything is unpacked. */
export function listZip(zip: Bytes): string[] {
  const entries: { name: string; size: number }[] = [];
  const list = (name: string, size: number): boolean => {
    if (entries.push({ name, size }) > LIMITS.zipEntries) throw new RangeError("too many");
    return false;
  };
  try {
    unzipSync(zip, { filter: ({ name, originalSize }) => list(name, originalSize) });
  } catch (cause) {
    if (entries.length > LIMITS.zipEntries)
      throw new Error(`the ZIP has more than ${LIMITS.zipEntries} entries`, { cause });
    throw damaged("ZIP", cause);
  }
  const images = entries.filter(({ name }) => isImagePath(name));
  const total = images.reduce((all, { size }) => all + size, 0);
  if (total > LIMITS.zipBytes)
    throw new Error(`the ZIP's images unpack to ${total} bytes; the limit is ${LIMITS.zipBytes}`);
  const names = images.map(({ name }) => name);
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice) throw new Error(`the ZIP holds ${twice} twice`);
  return names;
}

/** One entry, which cannot grow beyond the size that the ZIP states for it. */
export function unpack(zip: Bytes, wanted: string): Bytes {
  let problem: unknown;
  const filter = ({
    name,
    originalSize,
    compression,
  }: {
    name: string;
    originalSize: number;
    compression: number;
  }): boolean => {
    if (name !== wanted) return false;
    try {
      checkByteCount(originalSize);
      if (compression !== 0 && compression !== 8)
        throw new Error("the ZIP is encrypted, or packed by a rare method: unpack it first");
    } catch (error) {
      problem = error;
    }
    return !problem;
  };
  // The flag of the first entry stands for all.
  if (zip[6] & 1) throw new Error("the ZIP is encrypted: unpack it first");
  let bytes;
  try {
    bytes = unzipSync(zip, { filter })[wanted];
  } catch (cause) {
    throw damaged("ZIP", cause);
  }
  if (problem) throw problem;
  return bytes as Bytes;
}
