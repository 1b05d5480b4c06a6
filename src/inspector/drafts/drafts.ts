// Autosaves edited materials in the browser as drafts, since reloading the page would otherwise lose all painting. A
// draft is deleted only if the user discards it or undoes all its edits, or if the same edits are already in the game's
// own material or in a later draft.
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import { kindOf } from "../../babylon/material-file/kinds.js";
import { messageOf } from "../../import/errors.js";
import type { Step } from "../state/history.js";
import { announceThisLoad, openLoads, THIS_LOAD, whenLoadEnds } from "./open-loads.js";
import { deleteDraft, type Draft, readDrafts, rescueDraft, writeDraft } from "./store.js";
import { Work } from "./work.js";

/** Debounce delay in milliseconds: a draft is saved once no further change has come for this long. */
const DEBOUNCE_MS = 250;

// Draft state is kept at module level, so that it survives closing and reopening the Inspector.
const works = new WeakMap<Material, Work>();
/** The keys of the drafts that have been restored since the page loaded. */
const restored = new Set<string>();

export class Drafts {
  /** The error message if the last change could not be saved. */
  problem?: string;
  private earlier: Draft[] = [];
  private readonly edited = new Set<Work>();
  private readonly timers = new Map<Work, ReturnType<typeof setTimeout>>();
  private readonly listening = new AbortController();
  /** Ids of the other open tabs for which a close listener is already registered, plus this page's own id. */
  private readonly awaited = new Set([THIS_LOAD]);
  private queue = Promise.resolve();

  constructor(private readonly notify: () => void) {
    announceThisLoad();
    this.enqueue(() => this.read());
    const { signal } = this.listening;
    // Reload the drafts on focus, since another tab may have saved or discarded a draft.
    window.addEventListener("focus", () => this.enqueue(() => this.read()), { signal });
    window.addEventListener("beforeunload", (event) => void (this.rescue() || event.preventDefault()), { signal });
    // Save when the page is hidden, since a phone may kill a hidden page without sending any further event.
    document.addEventListener("visibilitychange", () => document.hidden && this.rescue(), { signal });
  }

  /**
   * Lists the restorable drafts that were autosaved by pages since closed or reloaded, newest first. The list is empty
   * until `material` has been serialized, since any draft identical to `material` is discarded at that point.
   */
  list(material?: Material): Draft[] {
    const work = material && works.get(material);
    if (work && work.original === undefined) return [];
    return this.earlier.filter(({ key }) => !restored.has(`${key}`));
  }

  /** Lists the material's changed settings that a draft cannot store, and that a reload would therefore lose. */
  unkeptOf(material?: Material): string[] {
    return [...((material && works.get(material)?.unkept) ?? [])];
  }

  /** Records a material's unedited state, so that autosaved drafts identical to that state can be discarded. */
  watch(material: Material): void {
    if (works.has(material) || !kindOf(material)) return;
    const work = new Work(material);
    works.set(material, work);
    this.enqueue(async () => {
      const draft = await (work.canBeSaved ? work.draft() : work.prepare()).catch(() => undefined);
      work.original = draft && work.changes === 0 ? draft.text : "";
      // Discard drafts identical to the material: the user saved those edits to a file, which the game now loads.
      for (const same of this.earlier.filter(({ text }) => text === work.original)) this.discard(same);
    });
  }

  /** Schedules a debounced save of the material's draft. `unkept` names a changed setting that a draft cannot store. */
  keep(material: Material, unkept?: string): void {
    this.watch(material);
    const work = works.get(material);
    if (!work?.canBeSaved) return;
    work.changes++;
    if (unkept) work.unkept.add(unkept);
    this.edited.add(work);
    clearTimeout(this.timers.get(work));
    this.timers.set(
      work,
      setTimeout(() => this.store(work), DEBOUNCE_MS),
    );
  }

  /** Schedules an autosave for each edited material whose set of meshes has changed. */
  followMeshes(): void {
    for (const work of this.edited) if (isCurrent(work) && work.followMeshes()) this.keep(work.material);
  }

  /**
   * Starts a new autosaved draft of a material. The material's previous draft is no longer updated, so call `flush`
   * first. `continued` is the draft being restored, if any. Undoing the returned step deletes the new draft and offers
   * `continued` to the user again.
   */
  begin(material: Material, continued?: Draft): Step {
    const before = works.get(material);
    const work = Object.assign(new Work(material, before, continued?.key), { original: "" });
    this.enqueue(() => work.prepare());
    const redo = (): void => {
      works.set(material, work);
      if (continued) restored.add(`${continued.key}`);
    };
    const undo = (): void => {
      if (before) works.set(material, before);
      else works.delete(material);
      restored.delete(`${continued?.key}`);
      // Delete the draft immediately as well as through the queue, in case the page closes before the queue runs.
      deleteDraft(work.key).catch(() => undefined);
      this.enqueue(() => deleteDraft(work.key));
    };
    redo();
    return { undo, redo };
  }

  discard(draft: Draft): void {
    this.earlier = this.earlier.filter(({ key }) => `${key}` !== `${draft.key}`);
    const deleting = deleteDraft(draft.key);
    this.enqueue(() => deleting);
    this.notify();
  }

  /** Saves pending changes without waiting for the debounce. Resolves when every save has succeeded or failed. */
  flush(): Promise<void> {
    for (const work of this.timers.keys()) this.store(work);
    return this.queue;
  }

  dispose(): void {
    this.rescue();
    void this.flush();
    this.listening.abort();
  }

  private store(work: Work): void {
    clearTimeout(this.timers.get(work));
    this.timers.delete(work);
    this.enqueue(async () => {
      const { changes } = work;
      if (!isCurrent(work)) return;
      const draft = await work.draft();
      if (works.get(work.material) !== work) return;
      await (draft.text === work.original ? deleteDraft(work.key, draft.time) : writeDraft(draft));
      work.storedChanges = Math.max(work.storedChanges, changes);
      this.problem = undefined;
    });
  }

  /** Saves all unsaved changes synchronously, for a page that may be about to close. Returns whether all were saved. */
  private rescue(): boolean {
    this.followMeshes();
    const unstored = [...this.edited].filter((work) => isCurrent(work) && work.changes > work.storedChanges);
    const rescues = unstored.map((work) => {
      try {
        if (!rescueDraft(work.draftSync())) return false;
        work.storedChanges = work.changes;
        return true;
      } catch {
        return false;
      }
    });
    return rescues.every(Boolean);
  }

  private async read(): Promise<void> {
    const [drafts, open] = await Promise.all([readDrafts(), openLoads()]);
    for (const load of [...open].filter((each) => !this.awaited.has(each))) {
      this.awaited.add(load);
      whenLoadEnds(load, this.listening.signal, () => this.enqueue(() => this.read()));
    }
    const others = drafts.filter(({ load }) => load !== THIS_LOAD);
    const ended = others.filter(({ load }) => !open.has(load));
    // Delete a restored draft only after the page that restored it has closed, since until then the user can still undo
    // the restore.
    for (const { continues } of ended) if (continues) await deleteDraft(continues);
    const continued = new Set(others.map(({ continues }) => `${continues}`));
    this.earlier = ended.filter(({ key }) => !continued.has(`${key}`));
  }

  private enqueue(action: () => Promise<void>): void {
    this.queue = this.queue
      .then(action)
      .catch((error) => void (this.problem = messageOf(error)))
      .then(this.notify);
  }
}

function isCurrent(work: Work): boolean {
  return works.get(work.material) === work && work.canBeSaved;
}
