import { LoadFile } from "@babylonjs/core/Misc/fileTools.pure.js";
import type { WebRequest } from "@babylonjs/core/Misc/webRequest.js";
import type { IOfflineProvider } from "@babylonjs/core/Offline/IOfflineProvider.js";
import { abortable } from "../../import/abortable.js";
import { loadError } from "../../import/errors.js";
import { checkByteCount, pathOf, readBytes } from "../../import/read-source.js";

export type FileSource = string | Blob | ArrayBuffer | ArrayBufferView;

export interface ReadOptions {
  offlineProvider?: IOfflineProvider | null;
  signal?: AbortSignal;
  /** Called with the finished fraction of the download, if its size is known. */
  onProgress?: (fraction: number) => void;
}

/**
 * Reads a source into a `File` named after its path, which `loadGaborAsync` uses in error messages. Babylon fetches
 * URLs, so the game's base URL, request headers, retries and dropped files all apply.
 */
export async function readFile(source: FileSource, options: ReadOptions = {}): Promise<Blob> {
  if (source instanceof Blob) return source;
  const path = pathOf(source);
  try {
    const isUrl = typeof source === "string" && !/^data:[^,]*(?<!;base64),/i.test(source);
    const bytes = await (isUrl ? download(source, options) : readBytes(source));
    return path ? new File([bytes], path) : new Blob([bytes]);
  } catch (cause) {
    options.signal?.throwIfAborted();
    throw loadError(path ?? "the source", cause);
  }
}

async function download(url: string, { offlineProvider, signal, onProgress }: ReadOptions): Promise<ArrayBuffer> {
  let request: { abort(): void } | undefined;
  const loading = new Promise<ArrayBuffer>((resolve, reject) => {
    const report = ({ lengthComputable, loaded, total }: ProgressEvent): void => {
      try {
        checkByteCount(Math.max(loaded, total));
        if (lengthComputable && total > 0) onProgress?.(Math.min(1, loaded / total));
      } catch (error) {
        reject(error);
      }
    };
    const fail = (answer?: WebRequest, cause?: Error): void => reject(new Error(describe(answer, cause), { cause }));
    request = LoadFile(url, (data) => resolve(data as ArrayBuffer), report, offlineProvider ?? undefined, true, fail);
  });
  try {
    return await abortable(loading, signal);
  } catch (error) {
    request?.abort();
    throw error;
  }
}

function describe(answer?: WebRequest, cause?: Error): string {
  if (!answer) return cause?.message ?? "it cannot be read";
  if (answer.status) return `the server answered ${answer.status} ${answer.statusText}`.trim();
  // Browsers do not tell scripts why a request failed, so the message lists the possible causes.
  return "the request failed: it was cut off, or the server is out of reach or does not allow this origin (CORS)";
}
