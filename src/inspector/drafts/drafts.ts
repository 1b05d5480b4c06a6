// Keeps the materials that are being edited in the browser, since a reload of the page would lose all painting.
// A draft is deleted only if its user discards it or undoes all of it, or if the game or a later draft has its work.
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import { kindOf } from "../../babylon/material-file/kinds.js";
import { messageOf } from "../../import/errors.js";
import type { Step } from "../state/history.js";
import { announceThisLoad, openLoads, THIS_LOAD, whenLoadEnds } from "./open-loads.js";
import { deleteDraft, type Draft, readDrafts, rescueDraft, writeDraft } from "./store.js";
import { Work } from "./work.js";

/** A change is stored once no other has followed for so many milliseconds. */
const QUIET = 250;

// These outlast an Inspector, which may be closed and opened again.
const works = new WeakMap<Material, Work>();
/** The keys of the drafts that have been restored in this load. */
const restored = new Set<string>();

export class Drafts {
  /** Why the last change could not be stored, if it could not. */
  problem?: string;
  private earlier: Draft[] = [];
  private readonly edited = new Set<Work>();
  private readonly timers = new Map<Work, ReturnType<typeof setTimeout>>();
  private readonly listening = new AbortController();
  /** The loads whose end this one is waiting for. */
  private readonly awaited = new Set([THIS_LOAD]);
  private queue = Promise.resolve();

  constructor(private readonly notify: () => void) {
    announceThisLoad();
    this.enqueue(() => this.read());
    const { signal } = this.listening;
    // Another tab may have stored or discarded a draft.
    window.addEventListener("focus", () => this.enqueue(() => this.read()), { signal });
    window.addEventListener("beforeunload", (event) => void (this.rescue() || event.preventDefault()), { signal });
    // A phone may end a hidden page without another event.
    document.addEventListener("visibilitychange", () => document.hidden && this.rescue(), { signal });
  }

  /** Those of loads that have ended, the newest first. None until it is known which of them `material` has already. */
  list(material?: Material): Draft[] {
    const work = material && works.get(material);
    if (work && work.original === undefined) return [];
    return this.earlier.filter(({ key }) => !restored.has(`${key}`));
  }

  /** The settings of the material that a reload would lose. */
  unkeptOf(material?: Material): string[] {
    return [...((material && works.get(material)?.unkept) ?? [])];
  }

  /** Notes what a material is like before it is edited. */
  watch(material: Material): void {
    if (works.has(material) || !kindOf(material)) return;
    const work = new Work(material);
    works.set(material, work);
    this.enqueue(async () => {
      const draft = await (work.canBeSaved ? work.draft() : work.prepare()).catch(() => undefined);
      work.original = draft && work.changes === 0 ? draft.text : "";
      // The game has loaded the file that was saved from these.
      for (const same of this.earlier.filter(({ text }) => text === work.original)) this.discard(same);
    });
  }

  /** Stores the material as it will be when the changes have come to rest. `unkept` names a change that cannot be stored. */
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
      setTimeout(() => this.store(work), QUIET),
    );
  }

  /** Keeps the edited materials whose meshes have changed. */
  followMeshes(): void {
    for (const work of this.edited) if (isCurrent(work) && work.followMeshes()) this.keep(work.material);
  }

  /**
   * Starts a new draft of a material, and leaves its last draft as that is: `flush` first. Undoing the step deletes the
   * new draft, and offers `continued` again.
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
      // At once too, in case the page is left before the queue comes to it.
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

  /** Resolves when all changes so far are stored, or have failed to be. */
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

  /** Stores what is not stored yet, before it returns. Says whether that worked. */
  private rescue(): boolean {
    this.followMeshes();
    const unstored = [...this.edited].filter((work) => isCurrent(work) && work.changes > work.storedChanges);
    const rescues = unstored.map((work) => {
      try {
        if (!rescueDraft(work.draftAtOnce())) return false;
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
    // While a load is open, its user can still undo restoring a draft.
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
