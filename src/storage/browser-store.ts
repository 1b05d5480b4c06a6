import { createStore, type UseStore } from "idb-keyval";

/**
 * The default timeout of an IndexedDB operation, in milliseconds. A database that another tab blocks never responds.
 */
const TIMEOUT_MS = 1500;

/** An IndexedDB store for data that can be recomputed, so that failures can be ignored and cost only time. */
export class BrowserStore {
  private store?: UseStore;

  constructor(
    private readonly database: string,
    private readonly name: string,
  ) {}

  /** Runs `work` on the store. Resolves to `undefined` if the store is missing, forbidden, full, blocked or damaged. */
  attempt<T>(work: (store: UseStore) => Promise<T>, timeoutMs = TIMEOUT_MS): Promise<T | undefined> {
    if (!("indexedDB" in globalThis)) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, timeoutMs);
      void (async () => work((this.store ??= this.open())))()
        .catch(() => (this.store = undefined))
        .then(resolve)
        .finally(() => clearTimeout(timer));
    });
  }

  private open(): UseStore {
    const use = createStore(this.database, this.name);
    return (mode, callback) =>
      use(mode, (objects) => {
        const { db } = objects.transaction;
        // Close the connection when other code wants to delete or upgrade the database, since an open connection would
        // block that request.
        db.onversionchange = () => {
          db.close();
          this.store = undefined;
        };
        return callback(objects);
      });
  }
}
