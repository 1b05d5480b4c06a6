import { autoGroup } from "../../asset/edit/index.js";
import type { FitMethod, GaborAsset, Layout } from "../../asset/types.js";
import type { ImportedPhoto } from "../photo/imported-photo.js";
import { DragFeed } from "./drag-feed.js";
import type { History } from "./history.js";
import type { Target } from "./targets.js";

export type Property = Exclude<keyof Target, "getClassName">;

/** What is being looked at or worked with. It is not part of the history. */
export interface View {
  channel: number;
  group: number;
  /** Parts picked for regrouping, which only the asset that they were picked in has. */
  picked?: { asset: GaborAsset; keys: ReadonlySet<string> };
  /** The last image or download imported. */
  photo?: ImportedPhoto;
  /** What the import of this asset took and left out, and which maps the asset before it had that it lacks. */
  imported?: { asset: GaborAsset; report: string[]; lost: string[] };
  method?: FitMethod;
  accuracy?: string;
  shapes?: string;
  layout?: "auto" | Layout;
  fit?: { progress: number; controller: AbortController };
}

const groupedAssets = new WeakMap<GaborAsset, GaborAsset>();

/** `autoGroup`, worked out once for each asset. */
export function groupedOf(asset: GaborAsset): GaborAsset {
  if (!groupedAssets.has(asset)) groupedAssets.set(asset, autoGroup(asset));
  return groupedAssets.get(asset)!;
}

/** The editing of one target: its changes pass through here into the material's history. */
export class Session {
  view: View = { channel: 0, group: 0 };
  private feed?: DragFeed;

  constructor(
    readonly target: Target,
    readonly history: History,
    private readonly notify: () => void,
    /** Differs between sessions. */
    readonly id: number,
  ) {}

  /** The value as the artist set it, whatever a drag's draft has put on the target. */
  get<Key extends Property>(key: Key): Target[Key] {
    const source = this.feed && (key === "asset" || key === "impulses") ? this.feed : this.target;
    return (source as Target)[key];
  }

  /** The asset with every band in a group. The target only gets these groups with the first edit. */
  get grouped(): GaborAsset {
    return groupedOf(this.get("asset"));
  }

  get channel(): number {
    return Math.min(this.view.channel, this.get("asset").channels.length - 1);
  }

  /** −1 if the asset is empty. */
  get group(): number {
    return Math.min(Math.max(0, this.view.group), (this.grouped.groups?.length ?? 0) - 1);
  }

  get picked(): ReadonlySet<string> {
    const { picked } = this.view;
    return picked?.asset === this.grouped ? picked.keys : new Set();
  }

  /** Throws, and changes nothing, if the target refuses the value. */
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
