// Stores drafts in IndexedDB, with localStorage as a synchronous fallback when the page closes before a write finishes.
import { createStore, del, entries, set, type UseStore } from "idb-keyval";
import type { Surface } from "../../babylon/material-file/surface.js";

/** A draft's storage key: the page's path, the id of the page load, and a serial number within that load. */
export type DraftKey = string[];

/** A mesh that had the draft's material. */
export interface MeshRecord {
  name: string;
  /** The mesh's index among the scene's meshes with the same name. */
  index?: number;
  /** The kind and name of the material that the game assigned to the mesh. */
  given?: string;
}

/**
 * An autosaved, edited material. Drafts from version 1.1 lack the optional fields and have `key` only as IndexedDB's
 * key.
 */
export interface Draft {
  key: DraftKey;
  /** The page's URL path and, in `load`, the id of the page load that wrote the draft. */
  page: string;
  load: string;
  /** The names of the material and of its meshes. Both are stored, since after a reload only one of them may match. */
  material: string;
  meshes: string[];
  meshRecords?: MeshRecord[];
  time: number;
  /** The material, serialized as a .gabor-material.json. */
  text: string;
  /** The edited Babylon material settings. They are stored separately because `text` omits any reset to its default. */
  edited?: Surface;
  /** The key of the draft from which this draft was restored. */
  continues?: DraftKey;
}

const RESCUED = "babylon-gabor-draft ";

let store: UseStore | undefined;
const storeOf = (): UseStore => (store ??= createStore("babylon-gabor-drafts", "drafts"));
const rescueKeyOf = (key: DraftKey): string => RESCUED + JSON.stringify(key);

/** Calls `use` with localStorage. Returns undefined if that throws, as it does when the page is denied storage. */
function withLocalStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

function rescuedDraft(name: string): Draft | undefined {
  return withLocalStorage((storage) => JSON.parse(storage.getItem(name)!)) ?? undefined;
}

/** Saves a draft synchronously in localStorage, and returns whether that succeeded. */
export function rescueDraft(draft: Draft): boolean {
  return withLocalStorage((storage) => (storage.setItem(rescueKeyOf(draft.key), JSON.stringify(draft)), true)) ?? false;
}

function forgetRescued(key: DraftKey, upTo: number): void {
  const name = rescueKeyOf(key);
  if ((rescuedDraft(name)?.time ?? 0) <= upTo) withLocalStorage((storage) => storage.removeItem(name));
}

export async function writeDraft(draft: Draft): Promise<void> {
  await set(draft.key, draft, storeOf());
  forgetRescued(draft.key, draft.time);
}

/** Deletes a draft. A copy in localStorage is kept if it was saved after the timestamp `upTo`. */
export function deleteDraft(key: DraftKey, upTo = Infinity): Promise<void> {
  forgetRescued(key, upTo);
  return del(key, storeOf());
}

/** Reads this page's drafts, newest first. Drafts found in localStorage are moved to IndexedDB if it has room. */
export async function readDrafts(): Promise<Draft[]> {
  const stored = await entries<DraftKey, Draft>(storeOf());
  const drafts = new Map(stored.map(([key, draft]) => [rescueKeyOf(key), { ...draft, key }]));
  for (const name of withLocalStorage(Object.keys) ?? []) {
    const rescued = name.startsWith(RESCUED) && rescuedDraft(name);
    if (!rescued) continue;
    if (rescued.time > (drafts.get(name)?.time ?? 0)) drafts.set(name, rescued);
    await writeDraft(drafts.get(name)!).catch(() => undefined);
  }
  return [...drafts.values()].filter(({ page }) => page === location.pathname).sort((a, b) => b.time - a.time);
}
