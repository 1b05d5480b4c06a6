import { createStore, delMany, entries, get, set, type UseStore } from "idb-keyval";
import { parseGabor } from "../../asset/parse.js";
import type { GaborAsset } from "../../asset/types.js";

/** Room for about 300 assets with shapes. Those used longest ago go first. */
export const CACHE_BYTES = 12 * 2 ** 20;
/** A database that another tab blocks never answers. */
const PATIENCE_MS = 1500;

interface Entry {
  text: string;
  used: number;
}

let store: UseStore | undefined;

/** A missing, full, blocked or damaged cache gives `undefined`. */
function attempt<T>(work: (store: UseStore) => Promise<T>): Promise<T | undefined> {
  if (!("indexedDB" in globalThis)) return Promise.resolve(undefined);
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, PATIENCE_MS);
    void (async () => work((store ??= openStore())))()
      .catch(() => (store = undefined))
      .then(resolve)
      .finally(() => clearTimeout(timer));
  });
}

function openStore(): UseStore {
  const use = createStore("babylon-gabor", "fits");
  return (mode, callback) =>
    use(mode, (objects) => {
      const { db } = objects.transaction;
      // An open connection would block an app that deletes the database.
      db.onversionchange = () => {
        db.close();
        store = undefined;
      };
      return callback(objects);
    });
}

export function readCache(key: string): Promise<GaborAsset | undefined> {
  return attempt(async (store) => {
    const entry = await get<Entry>(key, store);
    if (!entry) return undefined;
    const asset = parseGabor(entry.text);
    set(key, { ...entry, used: Date.now() }, store).catch(() => {});
    return asset;
  });
}

export function writeCache(key: string, asset: GaborAsset): Promise<void> {
  return attempt(async (store) => {
    const text = JSON.stringify(asset);
    const stored = await entries<IDBValidKey, Partial<Entry> | undefined>(store);
    stored.sort(([, a], [, b]) => (b?.used ?? 0) - (a?.used ?? 0));
    let bytes = text.length;
    const stale = stored.filter(
      ([, entry]) => typeof entry?.text !== "string" || (bytes += entry.text.length) > CACHE_BYTES,
    );
    await delMany(
      stale.map(([staleKey]) => staleKey),
      store,
    );
    await set(key, { text, used: Date.now() } satisfies Entry, store);
  });
}
