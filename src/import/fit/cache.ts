import { delMany, entries, get, set } from "idb-keyval";
import { parseGabor } from "../../asset/parse.js";
import type { GaborAsset } from "../../asset/types.js";
import { BrowserStore } from "../../storage/browser-store.js";

/**
 * Size limit of the fit cache, in bytes: about 300 assets that include a coded tile. The least recently used assets are
 * evicted first.
 */
export const CACHE_BYTES = 12 * 2 ** 20;

interface Entry {
  text: string;
  used: number;
}

const fits = /* @__PURE__ */ new BrowserStore("babylon-gabor", "fits");

export function readCache(key: string): Promise<GaborAsset | undefined> {
  return fits.attempt(async (store) => {
    const entry = await get<Entry>(key, store);
    if (!entry) return undefined;
    const asset = parseGabor(entry.text);
    set(key, { ...entry, used: Date.now() }, store).catch(() => {});
    return asset;
  });
}

export function writeCache(key: string, asset: GaborAsset): Promise<void> {
  return fits.attempt(async (store) => {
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
