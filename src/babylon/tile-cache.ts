import { OnDemand } from "../threads/on-demand.js";

/** The lazily imported module of the tile cache. A game that disables the cache never loads the module. */
export const tileStore = /* @__PURE__ */ new OnDemand(() => import("./gpu/build/tile-store.js"), "TILE_STORE");

/**
 * Controls the browser cache of the tiles that materials build from their assets. The cache speeds up later page loads.
 *
 * @example
 * GaborTileCache.enabled = false; // before any material is made
 * await GaborTileCache.clearAsync();
 */
export const GaborTileCache = {
  /** Set this to false to neither read nor write cached tiles. */
  enabled: true,
  /** The cache's size limit in bytes. The least recently used tiles are evicted first. An asset takes 1 to 4 MB. */
  maxBytes: 128 * 2 ** 20,

  /** Removes all tiles that this site has stored, and those that wait to be stored. */
  async clearAsync(): Promise<void> {
    await (await tileStore.load()).clear();
  },
};
