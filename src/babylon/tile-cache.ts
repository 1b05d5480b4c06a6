import { OnDemand } from "../threads/on-demand.js";

/** A game that has switched the cache off never fetches this. */
export const tileStore = /* @__PURE__ */ new OnDemand(() => import("./gpu/build/tile-store.js"), "TILE_STORE");

/**
 * The tiles that materials build from their assets are kept in the browser, so that a second visit need not build them.
 *
 * @example
 * GaborTileCache.enabled = false; // before any material is made
 * await GaborTileCache.clearAsync();
 */
export const GaborTileCache = {
  /** While this is false, nothing is read or stored. */
  enabled: true,
  /** The tiles that were used longest ago make room for new ones. An asset takes 1 to 4 MB. */
  maxBytes: 128 * 2 ** 20,

  /** Removes all tiles that this site has stored, and those that wait to be stored. */
  async clearAsync(): Promise<void> {
    await (await tileStore.load()).clear();
  },
};
