import { createStore, type UseStore } from "idb-keyval";

/** A database that another tab blocks never answers. */
const PATIENCE_MS = 1500;

/** A store in IndexedDB for what can be made again, so that its failure costs only time. */
export class BrowserStore {
  private store?: UseStore;

  constructor(
    private readonly database: string,
    private readonly name: string,
  ) {}

  /** A missing, forbidden, full, blocked or damaged store gives `undefined`. */
  attempt<T>(work: (store: UseStore) => Promise<T>, patienceMs = PATIENCE_MS): Promise<T | undefined> {
    if (!("indexedDB" in globalThis)) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, patienceMs);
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
        // An open connection would block an app that deletes the database.
        db.onversionchange = () => {
          db.close();
          this.store = undefined;
        };
        return callback(objects);
      });
  }
}
