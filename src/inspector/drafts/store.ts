// Where drafts are kept: in IndexedDB, and in localStorage if the page is left before IndexedDB has them.
import { createStore, del, entries, set, type UseStore } from "idb-keyval";
import type { Surface } from "../../babylon/material-file/surface.js";

/** The page's path, the load of the page, and what tells the drafts of that load apart. */
export type DraftKey = string[];

/** A mesh that had the draft's material. */
export interface MeshRecord {
  name: string;
  /** Among the scene's meshes of that name. */
  index?: number;
  /** The label of the material that the game gave the mesh. */
  given?: string;
}

/** Version 1.1 stored none of the optional fields, and stored `key` only as the entry's key. */
export interface Draft {
  key: DraftKey;
  /** The page's path, and what tells one load of the page from another. */
  page: string;
  load: string;
  /** The names of the material and of its meshes. After a reload, either may be all that is the same. */
  material: string;
  meshes: string[];
  meshRecords?: MeshRecord[];
  time: number;
  /** A .gabor-material.json. */
  text: string;
  /** Babylon's settings that were edited. The file leaves out a setting that went back to a new material's value. */
  edited?: Surface;
  /** The draft that was restored to start this one. */
  continues?: DraftKey;
}

const RESCUED = "babylon-gabor-draft ";

let store: UseStore | undefined;
const storeOf = (): UseStore => (store ??= createStore("babylon-gabor-drafts", "drafts"));
const rescueKeyOf = (key: DraftKey): string => RESCUED + JSON.stringify(key);

/** A page may be forbidden localStorage. */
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

/** Stores a draft before it returns, and says whether that worked. */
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

/** Work that was rescued after the time `upTo` stays. */
export function deleteDraft(key: DraftKey, upTo = Infinity): Promise<void> {
  forgetRescued(key, upTo);
  return del(key, storeOf());
}

/** Those of this page, the newest first. Rescued drafts move to IndexedDB, if it has room. */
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
