// Keeps the material that is being edited in the browser, since a reload of the page would lose all painting.
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import { createStore, del, entries, set, type UseStore } from "idb-keyval";
import { saveGaborMaterialAsync } from "../../babylon/material-file/save.js";
import { messageOf } from "../../import/errors.js";
import { meshesWith } from "./ground.js";
import { targetsOf } from "./targets.js";

export interface Draft {
  /** The page's path, and what tells one load of it from another. */
  page: string;
  load: string;
  /** The names of the material and of some of its meshes. After a reload, either may be all that is the same. */
  material: string;
  meshes: string[];
  time: number;
  /** A .gabor-material.json. */
  text: string;
}

const [MOST_DRAFTS, MOST_NAMES] = [12, 64];
/** A change is kept once no other has followed for so many milliseconds. */
const QUIET = 250;
const LOAD = `${performance.timeOrigin}`;

let store: UseStore | undefined;
const storeOf = (): UseStore => (store ??= createStore("babylon-gabor-drafts", "drafts"));
const keyOf = ({ page, load, material }: Draft): string[] => [page, load, material];

export class Drafts {
  /** Why the last change could not be kept, if it could not. */
  problem?: string;
  /** Those of earlier loads of this page, the newest first. */
  private earlier: Draft[] = [];
  private readonly timers = new Map<Material, ReturnType<typeof setTimeout>>();
  private writing: Promise<void>;

  constructor(private readonly notify: () => void) {
    this.writing = this.guarded(async () => {
      const all = (await entries<string[], Draft>(storeOf())).map(([, draft]) => draft).sort((a, b) => b.time - a.time);
      this.earlier = all.filter(({ page, load }) => page === location.pathname && load !== LOAD);
      for (const old of all.slice(MOST_DRAFTS)) await del(keyOf(old), storeOf());
    });
  }

  /** The drafts that may be of this material or of these meshes. */
  offeredFor(material: Material | undefined, meshes: readonly { name: string }[]): Draft[] {
    return this.earlier.filter(
      (draft) => draft.material === material?.name || meshes.some(({ name }) => draft.meshes.includes(name)),
    );
  }

  /** Writes the material as it will be when the changes have come to rest. */
  keep(material: Material): void {
    clearTimeout(this.timers.get(material));
    this.timers.set(
      material,
      setTimeout(() => this.write(material), QUIET),
    );
  }

  /** They go only after all that is waiting has been written. */
  discard(drafts: readonly Draft[]): void {
    this.earlier = this.earlier.filter((draft) => !drafts.includes(draft));
    this.flush();
    for (const draft of drafts)
      this.writing = this.writing.then(() =>
        this.problem ? undefined : this.guarded(() => del(keyOf(draft), storeOf())),
      );
    this.notify();
  }

  flush(): void {
    for (const material of this.timers.keys()) this.write(material);
  }

  private write(material: Material): void {
    clearTimeout(this.timers.get(material));
    this.timers.delete(material);
    const meshes = meshesWith(material)
      .map(({ name }) => name)
      .slice(0, MOST_NAMES);
    const save = async (): Promise<void> => {
      const text = await saveGaborMaterialAsync(material, () => undefined);
      const draft = { page: location.pathname, load: LOAD, material: material.name, meshes, time: Date.now(), text };
      await set(keyOf(draft), draft, storeOf());
    };
    // A material that has left its meshes, or lost its noise, has been undone.
    const isInUse = meshes.length > 0 && targetsOf(material).length > 0;
    if (isInUse) this.writing = this.writing.then(() => this.guarded(save));
  }

  private async guarded(action: () => Promise<void>): Promise<void> {
    this.problem = await action().then(() => undefined, messageOf);
    this.notify();
  }
}
