// Caches the results of jobs in IndexedDB. An index of their sizes and last-use times is updated in the same
// transaction as the results, so that two tabs cannot make the index and the results disagree.
import { clear, get, promisifyRequest } from "idb-keyval";
import { BrowserStore } from "../../../storage/browser-store.js";
import { digest } from "../../../storage/digest.js";

/** The size in bytes and the last-use time of each cached result, by cache key. */
type Index = Record<string, { bytes: number; used: number }>;

interface Entry {
  result: unknown;
  checksum: number;
}

/** A pending write to the cache. With no `result`, only the entry's last-use time is updated. */
interface Pending {
  result?: unknown;
  /**
   * If this signal has aborted, no material uses the result any more, and the write is skipped. This happens to the
   * intermediate results while a slider is dragged.
   */
  signal?: AbortSignal;
}

const INDEX_KEY = "index";
/** The timeout for reading or writing tiles, in milliseconds. A phone may take seconds for the tiles of many layers. */
const TRANSFER_TIMEOUT_MS = 10_000;

const tiles = new BrowserStore("babylon-gabor-tiles", "tiles");
const pending = new Map<string, Pending>();
let codeVersion: Promise<string> | undefined;

const digestOf = (text: string): Promise<string> => digest(new TextEncoder().encode(text));

/**
 * Returns a job's cache key. `script` is the job's source code, and `inputs` identifies all that the result depends on.
 */
async function keyOf(script: string, inputs: string): Promise<string> {
  return (await Promise.all([(codeVersion ??= digestOf(script)), digestOf(inputs)])).join(" ");
}

/** Returns the approximate size of plain data in bytes, including its typed arrays, and a checksum of the data. */
function measure(result: unknown): { bytes: number; checksum: number } {
  let [bytes, checksum] = [0, 0];
  const add = (word: number): void => void (checksum = (Math.imul(checksum, 31) + word) | 0);
  const outline = JSON.stringify(result, (_, value) => {
    if (!ArrayBuffer.isView(value)) return value;
    const { buffer, byteOffset, byteLength } = value;
    const view = new DataView(buffer, byteOffset, byteLength);
    let sum = 0;
    for (let at = 0; at + 4 <= byteLength; at += 4) sum = (Math.imul(sum, 31) + view.getInt32(at, true)) | 0;
    for (let at = byteLength & ~3; at < byteLength; at++) add(view.getUint8(at));
    bytes += byteLength;
    return [value.constructor.name, byteLength, sum];
  });
  for (let at = 0; at < outline.length; at++) add(outline.charCodeAt(at));
  return { bytes: bytes + outline.length, checksum };
}

async function has(key: string): Promise<boolean> {
  return Boolean(await tiles.attempt((store) => store("readonly", (objects) => promisifyRequest(objects.count(key)))));
}

/** Reads a cached result. Returns `undefined` if the result is missing or fails its checksum. */
async function read(key: string): Promise<unknown> {
  if (!(await has(key))) return undefined;
  return tiles.attempt(async (store) => {
    const { result, checksum } = (await get<Entry>(key, store))!;
    if (measure(result).checksum !== checksum) return undefined;
    pending.set(key, {});
    return result;
  }, TRANSFER_TIMEOUT_MS);
}

function keep(key: string, result: unknown, signal?: AbortSignal): void {
  pending.set(key, { result, signal });
}

/** Writes the pending results to IndexedDB one at a time, because copying a result blocks the page. */
async function flush(maxBytes: () => number): Promise<void> {
  for (const [key, { result, signal }] of pending) {
    pending.delete(key);
    if (signal?.aborted) continue;
    await tiles.attempt(
      (store) =>
        store("readwrite", async (objects) => {
          const done = promisifyRequest(objects.transaction);
          await Promise.all([done, write(objects, key, result, maxBytes())]);
        }),
      TRANSFER_TIMEOUT_MS,
    );
  }
}

async function write(objects: IDBObjectStore, key: string, result: unknown, maxBytes: number): Promise<void> {
  const [stored, keys] = await Promise.all([
    promisifyRequest(objects.get(INDEX_KEY)),
    promisifyRequest(objects.getAllKeys()),
  ]);
  const { bytes = stored?.[key]?.bytes, checksum = 0 } = result === undefined ? {} : measure(result);
  const all: Index = { ...stored, [key]: { bytes, used: Date.now() } };
  let room = maxBytes;
  const kept = Object.entries(all)
    .filter(([own, entry]) => entry?.bytes > 0 && entry.bytes <= maxBytes && (own === key || keys.includes(own)))
    .sort(([, a], [, b]) => b.used - a.used)
    .filter(([, entry]) => (room -= entry.bytes) >= 0);
  const index: Index = Object.fromEntries(kept);
  for (const own of keys) if (!index[own as string]) objects.delete(own);
  if (result !== undefined && index[key]) objects.put({ result, checksum } satisfies Entry, key);
  objects.put(index, INDEX_KEY);
}

export const TILE_STORE = {
  keyOf,
  has,
  read,
  keep,
  flush,
  async clear(): Promise<void> {
    pending.clear();
    await tiles.attempt((store) => clear(store), TRANSFER_TIMEOUT_MS);
  },
};
