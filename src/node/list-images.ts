import { open, readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { loadError } from "../import/errors.js";
import { isImagePath } from "../import/sets/image-path.js";
import { sniff } from "../import/sniff.js";
import { describeFileError } from "./files.js";

export interface Listed {
  file: string;
  /** Why this folder cannot be read. */
  error?: string;
}

export function isFolder(path: string): Promise<boolean> {
  return stat(path).then(
    (entry) => entry.isDirectory(),
    () => false,
  );
}

/** Lists the images and ZIPs in a folder recursively, skipping hidden files. */
export async function listImages(folder: string): Promise<Listed[]> {
  const images: Listed[] = [];
  try {
    const entries = await readdir(folder, { withFileTypes: true });
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const file = join(folder, entry.name);
      if (entry.name.startsWith(".") || entry.name === "__MACOSX") continue;
      if (entry.isDirectory()) images.push(...(await listImages(file)));
      else if (isImagePath(entry.name) || /\.zip$/i.test(file)) images.push({ file });
      else if (entry.isFile() && (await startsAsImage(file))) images.push({ file });
    }
  } catch (error) {
    images.push({ file: folder, error: loadError(folder, describeFileError(error)).message });
  }
  return images;
}

/** Detects a file's format from its first bytes. Returns undefined if the file is unreadable or unrecognized. */
export async function formatOf(path: string): Promise<string | undefined> {
  try {
    // Skip anything but a regular file, since opening a pipe would block until it has a writer.
    if (!(await stat(path)).isFile()) return undefined;
    const file = await open(path);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(256)).finally(() => file.close());
    return sniff(buffer.subarray(0, bytesRead));
  } catch {
    return undefined;
  }
}

/**
 * Whether a file starts with an image signature. TGA, BMP and ZIP are excluded because other files can start with the
 * same bytes, so they are recognized only by extension.
 */
async function startsAsImage(path: string): Promise<boolean> {
  return !["asset", "TGA", "BMP", "ZIP", undefined].includes(await formatOf(path));
}
