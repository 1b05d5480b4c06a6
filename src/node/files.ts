import { mkdir, open, stat, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { getSystemErrorMap } from "node:util";
import writeFileAtomic from "write-file-atomic";
import { messageOf } from "../import/errors.js";
import type { Bytes, SeekableFile } from "../import/platform.js";
import { readWhole } from "../import/read-source.js";

/** Returns a system error's description, such as "permission denied", without its code and system call. */
export function describeFileError(error: unknown): string {
  return getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? messageOf(error);
}

function throwFileError(cause: unknown): never {
  throw new Error(describeFileError(cause), { cause });
}

/** Opens a path or a `file:` URL. The file is open only during each read, so there is nothing to close. */
export async function openOnDisk(location: string): Promise<SeekableFile> {
  const path = location.startsWith("file:") ? fileURLToPath(location) : location;
  const entry = await stat(path).catch(throwFileError);
  if (!entry.isFile()) throw new Error(entry.isDirectory() ? "it is a folder" : "it is not a regular file");
  const { size } = entry;
  const read = (start: number, length: number): Promise<Bytes> =>
    readPart(path, start, Math.max(0, Math.min(length, size - start))).catch(throwFileError);
  return { size, read };
}

async function readPart(path: string, start: number, length: number): Promise<Bytes> {
  const bytes = new Uint8Array(length);
  const file = await open(path);
  try {
    for (let filled = 0; filled < length;) {
      const { bytesRead } = await file.read(bytes, filled, length - filled, start + filled);
      if (bytesRead === 0) return bytes.subarray(0, filled);
      filled += bytesRead;
    }
    return bytes;
  } finally {
    await file.close();
  }
}

/** Reads a whole file from a path or a `file:` URL. Throws if the file exceeds the size limit for images. */
export async function readLimited(location: string): Promise<Bytes> {
  return readWhole(await openOnDisk(location));
}

/** Writes a file atomically, so that a failure leaves the old content intact. Creates the folder if necessary. */
export async function writeAtomically(path: string, content: string | Uint8Array): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    // A device or a pipe, such as /dev/stdout, must be written to and not replaced.
    const isSpecial = (await stat(path).catch(() => undefined))?.isFile() === false;
    await (isSpecial ? writeFile : writeFileAtomic)(path, Buffer.from(content));
  } catch (cause) {
    throw new Error(`Cannot write ${path}: ${describeFileError(cause)}`, { cause });
  }
}
