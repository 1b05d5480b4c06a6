import type { GaborImage } from "../asset/image.js";
import { LIMITS } from "../asset/limits.js";
import { messageOf } from "./errors.js";
import { type Bytes, platform, type SeekableFile } from "./platform.js";

/** An image, given as a URL (in Node also a path), a `File` or `Blob`, a file's bytes, or decoded pixels. */
export type ImageSource = string | URL | Blob | ArrayBuffer | ArrayBufferView | GaborImage;

export function isPixels(source: unknown): source is GaborImage {
  return ArrayBuffer.isView((source as GaborImage | undefined)?.data);
}

/** Returns a source's name, if it has one: its path, its URL without the query, or the name of a `File`. */
export function pathOf(source: unknown): string | undefined {
  if (typeof source !== "string" && !(source instanceof URL)) return (source as File | undefined)?.name;
  const location = String(source);
  if (/^(data|blob):/i.test(location)) return undefined;
  if (platform.openFile && !/^(https?|file):/i.test(location)) return location;
  const url = location.replace(/[?#].*/s, "");
  try {
    return decodeURI(url);
  } catch {
    return url;
  }
}

/** Returns the last part of a path or URL, without its extension. */
export function stemOf(path: string): string {
  return path.replace(/^.*[/\\]/s, "").replace(/(.)\.[^.]*$/, "$1");
}

export function checkByteCount(count: number, limit: number = LIMITS.imageBytes): void {
  if (count > limit) throw new Error(`the file is larger than the limit of ${limit} bytes`);
}

/** Reads all bytes of a source. If the source is already bytes, the result shares its memory. */
export async function readBytes(source: unknown, signal?: AbortSignal): Promise<Bytes> {
  return readWhole(await openFile(source, signal));
}

export async function readWhole(file: SeekableFile): Promise<Bytes> {
  checkByteCount(file.size);
  return file.read(0, file.size);
}

/** Opens a source for random access. A URL is downloaded in full, whereas a path or a `Blob` is read on demand. */
export async function openFile(source: unknown, signal?: AbortSignal): Promise<SeekableFile> {
  if (typeof source === "string" || source instanceof URL) {
    const url = String(source);
    const isPath = platform.openFile && !/^(https?|data|blob):/i.test(url);
    return isPath ? platform.openFile!(url) : openFile(await download(url, signal));
  }
  if (source === undefined) throw new TypeError("it is missing");
  const size = (source as Blob | undefined)?.size ?? (source as ArrayBuffer | undefined)?.byteLength;
  if (typeof size !== "number")
    throw new TypeError("it is not a URL, a File, a Blob, bytes, { width, height, data } or { albedo, ... }");
  const read = async (start: number, length: number): Promise<Bytes> => {
    if ("arrayBuffer" in (source as Blob))
      return new Uint8Array(await (source as Blob).slice(start, start + length).arrayBuffer());
    const { buffer, byteOffset } = ArrayBuffer.isView(source) ? source : new Uint8Array(source as ArrayBuffer);
    return new Uint8Array(buffer as ArrayBuffer, byteOffset, size).subarray(start, start + length);
  };
  return { size, read };
}

async function download(url: string, signal?: AbortSignal): Promise<Bytes> {
  const response = await fetch(url, { signal }).catch((cause: unknown) => {
    // Browsers do not tell scripts whether a request failed because of the network or because of CORS.
    const hint = "the server is out of reach, or does not allow this origin (CORS)";
    throw new Error(`the request failed: ${hint}. ${messageOf(cause)}`, { cause });
  });
  const reader = response.body?.getReader();
  const chunks: Bytes[] = [];
  try {
    if (!response.ok) throw new Error(`the server answered ${response.status} ${response.statusText}`.trim());
    checkByteCount(Number(response.headers.get("content-length")));
    for (let total = 0, chunk; (chunk = await reader?.read().catch(throwTruncated)) && !chunk.done;) {
      checkByteCount((total += chunk.value.length));
      chunks.push(chunk.value);
    }
  } catch (error) {
    reader?.cancel().catch(() => {});
    throw error;
  }
  return chunks.length === 1 ? chunks[0] : new Uint8Array(await new Blob(chunks).arrayBuffer());
}

function throwTruncated(cause: unknown): never {
  throw new Error("the download was cut off", { cause });
}
