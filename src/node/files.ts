import { mkdir, readFile, stat, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { getSystemErrorMap } from "node:util";
import writeFileAtomic from "write-file-atomic";
import { messageOf } from "../import/errors.js";
import type { Bytes } from "../import/platform.js";
import { checkByteCount } from "../import/read-source.js";

/** A system error in words, without its code and call. */
export function describeFileError(error: unknown): string {
  return getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? messageOf(error);
}

/** Reads a path or a `file:` URL, if it is within the limit. */
export async function readLimited(location: string): Promise<Bytes> {
  try {
    const path = location.startsWith("file:") ? fileURLToPath(location) : location;
    const entry = await stat(path);
    if (!entry.isFile()) throw new Error(entry.isDirectory() ? "it is a folder" : "it is not a regular file");
    checkByteCount(entry.size);
    return await readFile(path);
  } catch (cause) {
    throw new Error(describeFileError(cause), { cause });
  }
}

/** Replaces the file in one step, so that a failure leaves what was there. Makes its folder. */
export async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    // A device or a pipe, such as /dev/stdout, must be written to and not replaced.
    const isSpecial = (await stat(path).catch(() => undefined))?.isFile() === false;
    await (isSpecial ? writeFile : writeFileAtomic)(path, Buffer.from(content));
  } catch (cause) {
    throw new Error(`Cannot write ${path}: ${describeFileError(cause)}`, { cause });
  }
}

/** Throws if writing `output` would destroy one of the inputs. */
export async function checkNotInput(output: string, inputs: string[]): Promise<void> {
  const identify = (path: string): Promise<string | undefined> =>
    stat(path, { bigint: true }).then(
      ({ dev, ino }) => `${dev} ${ino}`,
      () => undefined,
    );
  const [target, ...sources] = await Promise.all([output, ...inputs].map(identify));
  if (target && sources.includes(target)) throw new Error(`Cannot write ${output}: it is also an input`);
}
