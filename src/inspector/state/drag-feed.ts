import { mapBands } from "../../asset/edit/parts.js";
import type { GaborAsset } from "../../asset/types.js";
import type { Target } from "./targets.js";

/** A drag whose updates take longer than this, twice in a row, goes on in draft quality. */
const SLOW_MILLISECONDS = 50;
const DRAFT_IMPULSES = 16;

/** Hands the assets of one drag to a target: at most one a frame, and cheaper ones if the scene cannot keep up. */
export class DragFeed {
  /** The target's impulses before the drag. */
  readonly impulses: number;
  private frame?: number;
  private sent?: GaborAsset;
  private slowFrames = 0;

  /** `channel` is the one being looked at, which a draft keeps. */
  constructor(
    private readonly target: Target,
    public asset: GaborAsset,
    private readonly channel: number,
  ) {
    this.impulses = target.impulses;
    this.sent = asset;
  }

  push(asset: GaborAsset): void {
    this.asset = asset;
    this.frame ??= requestAnimationFrame(() => this.send());
  }

  /** Leaves the target with the last asset, in full quality. */
  finish(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    if (this.target.impulses !== this.impulses) this.target.impulses = this.impulses;
    if (this.target.asset !== this.asset) this.target.asset = this.asset;
  }

  private get isDraft(): boolean {
    return this.slowFrames >= 2;
  }

  private send(): void {
    const { target, asset } = this;
    this.frame = undefined;
    if (asset === this.sent) return;
    const start = performance.now();
    if (this.isDraft && target.mode === "direct" && target.impulses > DRAFT_IMPULSES) target.impulses = DRAFT_IMPULSES;
    target.asset = this.isDraft && target.mode === "cached" ? this.withFewerChannels(asset) : asset;
    this.sent = asset;
    this.frame = requestAnimationFrame(() => {
      if (!this.isDraft) this.slowFrames = performance.now() - start > SLOW_MILLISECONDS ? this.slowFrames + 1 : 0;
      this.send();
    });
  }

  /** A tile costs by the channel. Waves are not in it, and the shader would change without them. */
  private withFewerChannels(asset: GaborAsset): GaborAsset {
    return mapBands(asset, (band, c) => (c === 0 || c === this.channel || band.kind === "waves" ? band : []));
  }
}
