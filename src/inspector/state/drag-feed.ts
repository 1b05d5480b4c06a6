import { mapBands } from "../../asset/edit/parts.js";
import type { GaborAsset } from "../../asset/types.js";
import type { Target } from "./targets.js";

/** A drag switches to draft quality after two consecutive updates that each take longer than this many milliseconds. */
const SLOW_MILLISECONDS = 50;
const DRAFT_IMPULSES = 16;

/**
 * Applies the edited assets that a drag produces to a material or layer, at most once per frame. If frames are slow,
 * lowers the rendering quality until the drag ends.
 */
export class DragFeed {
  /** The target's `impulses` option from before the drag, restored when the drag ends. */
  readonly impulses: number;
  private frame?: number;
  private sent?: GaborAsset;
  private slowFrames = 0;

  /** `channel` is the noise channel shown in the spectrum editor. Lowering the quality never drops this channel. */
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

  /** Ends the drag: gives the target the latest asset at full quality. */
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

  /**
   * Empties all noise channels except the first and the channel shown in the editor, since each channel adds to the
   * time needed to build the cached noise texture. Waves (pure sinusoids) are kept: they are not part of that texture,
   * and removing them would change the shader.
   */
  private withFewerChannels(asset: GaborAsset): GaborAsset {
    return mapBands(asset, (band, c) => (c === 0 || c === this.channel || band.kind === "waves" ? band : []));
  }
}
