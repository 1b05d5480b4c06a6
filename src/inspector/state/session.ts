import { autoGroup } from "../../asset/edit/index.js";
import type { FitMethod, GaborAsset, Layout } from "../../asset/types.js";
import type { ImportedPhoto } from "../photo/imported-photo.js";
import { DragFeed } from "./drag-feed.js";
import type { History } from "./history.js";
import type { Target } from "./targets.js";

export type Property = Exclude<keyof Target, "getClassName">;

/** A session's UI state, such as the selected channel and the fit settings. It is not part of the undo history. */
export interface View {
  channel: number;
  group: number;
  /** The spectrum components that the user has picked for regrouping. `keys` is valid only for `asset`. */
  picked?: { asset: GaborAsset; keys: ReadonlySet<string> };
  /** The most recently imported photo or texture set. */
  photo?: ImportedPhoto;
  /**
   * The last import: the resulting `asset`, a `report` of the files used and skipped, and in `lost` the names of the
   * maps that the previous asset had and the new asset lacks.
   */
  imported?: { asset: GaborAsset; report: string[]; lost: string[] };
  method?: FitMethod;
  accuracy?: string;
  shapes?: string;
  layout?: "auto" | Layout;
  fit?: { progress: number; controller: AbortController };
}

const groupedAssets = new WeakMap<GaborAsset, GaborAsset>();

/** Returns `autoGroup(asset)`, cached per asset. */
export function groupedOf(asset: GaborAsset): GaborAsset {
  if (!groupedAssets.has(asset)) groupedAssets.set(asset, autoGroup(asset));
  return groupedAssets.get(asset)!;
}

/** Edits one target (a material, texture, plugin or terrain layer) and records each change in the undo history. */
export class Session {
  view: View = { channel: 0, group: 0 };
  private feed?: DragFeed;

  constructor(
    readonly target: Target,
    readonly history: History,
    private readonly notify: () => void,
    /** A number that identifies this session within its workspace. */
    readonly id: number,
  ) {}

  /**
   * Returns a property as the user set it, even while a drag has temporarily given the target a lower-quality value.
   */
  get<Key extends Property>(key: Key): Target[Key] {
    const source = this.feed && (key === "asset" || key === "impulses") ? this.feed : this.target;
    return (source as Target)[key];
  }

  /**
   * The asset with its whole spectrum divided into editable groups. Automatically made groups are not written to the
   * target's asset until the user first edits the spectrum.
   */
  get grouped(): GaborAsset {
    return groupedOf(this.get("asset"));
  }

  get channel(): number {
    return Math.min(this.view.channel, this.get("asset").channels.length - 1);
  }

  /** The index of the selected spectrum group, or −1 if the asset has no groups. */
  get group(): number {
    return Math.min(Math.max(0, this.view.group), (this.grouped.groups?.length ?? 0) - 1);
  }

  get picked(): ReadonlySet<string> {
    const { picked } = this.view;
    return picked?.asset === this.grouped ? picked.keys : new Set();
  }

  /** Sets a property and records the undo step. If the target rejects the value, throws and changes nothing. */
  set<Key extends Property>(key: Key, after: Target[Key]): void {
    const before = this.get(key);
    if (after === before) return;
    this.assign(key, after);
    this.history.record({
      key: `${this.id} ${key}`,
      undo: () => this.assign(key, before),
      redo: () => this.assign(key, after),
    });
  }

  edit(change: (asset: GaborAsset) => GaborAsset): void {
    this.set("asset", change(this.grouped));
  }

  look(view: Partial<View>): void {
    this.view = { ...this.view, ...view };
    this.notify();
  }

  /** Whether a gesture is changing the asset right now. */
  get isDragging(): boolean {
    return this.feed !== undefined;
  }

  endGesture(): void {
    const { feed } = this;
    this.feed = undefined;
    this.history.endGesture();
    feed?.finish();
    if (feed) this.notify();
  }

  dispose(): void {
    this.endGesture();
    this.view.fit?.controller.abort();
  }

  private assign(key: Property, value: unknown): void {
    if (key === "asset" && this.history.inGesture) {
      this.feed ??= new DragFeed(this.target, this.target.asset, this.channel);
      this.feed.push(value as GaborAsset);
    } else Object.assign(this.target, { [key]: value });
    this.notify();
  }
}
