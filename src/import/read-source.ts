import type { GaborImage } from "../asset/image.js";
import { LIMITS } from "../asset/limits.js";
import { messageOf } from "./errors.js";
import { type Bytes, platform } from "./platform.js";

/** A file by its URL (in Node also its path), a `File` or `Blob`, its bytes, or decoded pixels. */
export type ImageSource = string | URL | Blob | ArrayBuffer | ArrayBufferView | GaborImage;

export function isPixels(source: unknown): source is GaborImage {
  return ArrayBuffer.isView((source as GaborImage | undefined)?.data);
}

/** A path, a URL without its query, or the name of a `File`. */
export function pathOf(source: unknown): string | undefined {
  if (typeof source !== "string" && !(source instanceof URL)) return (source as File | undefined)?.name;
  const location = String(source);
  if (/^(data|blob):/i.test(location)) return undefined;
  if (platform.readFile && !/^(https?|file):/i.test(location)) return location;
  const url = location.replace(/[?#].*/s, "");
  try {
    return decodeURI(url);
  } catch {
    return url;
  }
}

/** The last part of a path or URL, without its extension. */
export function stemOf(path: string): string {
  return path.replace(/^.*[/\\]/s, "").replace(/(.)\.[^.]*$/, "$1");
}

export function checkByteCount(count: number): void {
  if (count > LIMITS.imageBytes) throw new Error(`the file is larger than the limit of ${LIMITS.imageBytes} bytes`);
}

/** The bytes of a file, which are the caller's own if it passed bytes. */
export async function readBytes(source: unknown, signal?: AbortSignal): Promise<Bytes> {
  if (typeof source === "string" || source instanceof URL) {
    const url = String(source);
    return platform.readFile && !/^(https?|data|blob):/i.test(url) ? platform.readFile(url) : download(url, signal);
  }
  if (source === undefined) throw new TypeError("it is missing");
  const size = (source as Blob | undefined)?.size ?? (source as ArrayBuffer | undefined)?.byteLength;
  if (typeof size !== "number")
    throw new TypeError("it is not a URL, a File, a Blob, bytes, { width, height, data } or { albedo, ... }");
  checkByteCount(size);
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer as ArrayBuffer, source.byteOffset, size);
  return new Uint8Array("arrayBuffer" in (source as Blob) ? await (source as Blob).arrayBuffer() : (source as never));
}

async function download(url: string, signal?: AbortSignal): Promise<Bytes> {
  const response = await fetch(url, { signal }).catch((cause: unknown) => {
    // Browsers hide from scripts which of the two it was.
    const hint = "the server is out of reach, or does not allow this origin (CORS)";
    throw new Error(`the request failed: ${hint}. ${messageOf(cause)}`, { cause });
  });
  const reader = response.body?.getReader();
  const chunks: Bytes[] = [];
  try {
    if (!response.ok) throw new Error(`the server answered ${response.status} ${response.statusText}`.trim());
    checkByteCount(Number(response.headers.get("content-length")));
    for (let total = 0, chunk; (chunk = await reader?.read().catch(brokeOff)) && !chunk.done;) {
      checkByteCount((total += chunk.value.length));
      chunks.push(chunk.value);
    }
  } catch (error) {
    reader?.cancel().catch(() => {});
    throw error;
  }
  return chunks.length === 1 ? chunks[0] : new Uint8Array(await new Blob(chunks).arrayBuffer());
}

function brokeOff(cause: unknown): never {
  throw new Error("the download was cut off", { cause });
}
