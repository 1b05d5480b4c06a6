// Stores drafts in IndexedDB, with localStorage as a synchronous fallback when the page closes before a write finishes.
import { createStore, del, entries, set, type UseStore } from "idb-keyval";
import type { Surface } from "../../babylon/material-file/surface.js";

/** A draft's storage key: the page's path, the id of the page load, and a serial number within that load. */
export type DraftKey = string[];

/** A mesh that was using the draft's material when the draft was autosaved. */
export interface MeshRecord {
  name: string;
  /** The mesh's index among the scene's meshes with the same name. */
  index?: number;
  /** The kind and name of the material that the game assigned to the mesh. */
  given?: string;
}

/**
 * An autosaved, edited material. Drafts written by version 1.1 of the package lack the optional fields, and their `key`
 * is stored only as the IndexedDB key, not as a field.
 */
export interface Draft {
  key: DraftKey;
  /** `page` is the page's URL path, and `load` is the id of the page load that wrote the draft. */
  page: string;
  load: string;
  /**
   * The names of the material and of its meshes. Both are stored, since after a reload the scene may match only the
   * material's name or only the meshes' names.
   */
  material: string;
  meshes: string[];
  meshRecords?: MeshRecord[];
  time: number;
  /** The material, serialized as a .gabor-material.json. */
  text: string;
  /**
   * The Babylon material properties that the user changed, such as `roughness`. They are stored separately because
   * `text` omits a property that was changed back to its default.
   */
  edited?: Surface;
  /** The key of the earlier draft that the user restored and then edited further to make this draft. */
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

/** Deletes a draft. Its fallback copy in localStorage is kept if that copy is newer than the timestamp `upTo`. */
export function deleteDraft(key: DraftKey, upTo = Infinity): Promise<void> {
  forgetRescued(key, upTo);
  return del(key, storeOf());
}

/** Reads this page's drafts, newest first. Drafts in localStorage are moved to IndexedDB, unless IndexedDB is full. */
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
