import type { RawTexture2DArray } from "@babylonjs/core/Materials/Textures/rawTexture2DArray.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { sum } from "../../math/numbers.js";
import type { Texels } from "../../synthesis/plan/texels.js";
import { holdMipmaps } from "./build/layer-plan.js";
import { renewSnapshot } from "./snapshot.js";
import { createTextureArray } from "./texture-array.js";

/** One image to be stored as a slice of a `SlicePool`'s texture array. */
export interface PoolSlice {
  texels: Texels;
  /** The minimum width and height at which the slice may be stored, in texels. */
  size: number[];
}

/** A finished texture array, with the images of its slices in order. */
interface Built {
  texture: RawTexture2DArray;
  slices: Texels[];
  size: number[];
  bytes: number;
  life: AbortController;
}

/**
 * One texture array that several materials can share. A slice (array layer) that several materials use is stored once.
 * A texture array cannot be resized, so it is rebuilt when a slice is added or released. The remaining slices are
 * copied on the GPU, so each is uploaded only once, unless the array's width or height changes.
 */
export class SlicePool {
  private readonly held = new Map<AbortSignal, PoolSlice[]>();
  private built?: Built;
  /** Cancels the texture array that is being built, if any. */
  private underway?: AbortController;
  private queueTail: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly name: string,
    private readonly scene: Scene,
    private readonly anisotropy?: number,
  ) {}

  get texture(): RawTexture2DArray | undefined {
    return this.built?.texture;
  }

  /** The GPU memory of the texture array, in bytes. */
  get bytes(): number {
    return this.built?.bytes ?? 0;
  }

  /** Returns a slice's index in the texture array, and the size at which it is stored. */
  placeOf(texels: Texels): { slice: number; size: number[] } | undefined {
    return this.built && { slice: this.built.slices.indexOf(texels), size: this.built.size };
  }

  /**
   * Adds slices to the texture array and resolves once they are uploaded. The slices stay in the array until the
   * `holder` signal aborts.
   */
  hold(slices: PoolSlice[], holder: AbortSignal): Promise<void> {
    holder.throwIfAborted();
    this.held.set(holder, slices);
    holder.addEventListener("abort", () => this.release(holder));
    return this.enqueue();
  }

  private release(holder: AbortSignal): void {
    this.held.delete(holder);
    // Rebuild the array without the released slices. If that fails, the old array is still valid.
    if (this.held.size > 0) return void this.enqueue().catch(() => undefined);
    this.underway?.abort();
    this.replace(undefined);
  }

  private enqueue(): Promise<void> {
    const turn = this.queueTail.then(() => this.update());
    this.queueTail = turn.catch(() => undefined);
    return turn;
  }

  private async update(): Promise<void> {
    const { name, scene, built, anisotropy } = this;
    const wanted = [...this.held.values()].flat();
    const slices = [...new Set(wanted.map(({ texels }) => texels))];
    const least = [0, 1].map((axis) => Math.max(...wanted.map((one) => one.size[axis])));
    const fits = built?.size.every((side, axis) => side >= least[axis]);
    // Keep the array's current width and height unless shrinking them would free at least half of the array's memory.
    const staysAtSize = fits && 2 * least[0] * least[1] > built!.size[0] * built!.size[1];
    const size = staysAtSize ? built!.size : least;
    const oldSlices = slices.map((slice) => (staysAtSize ? built!.slices.indexOf(slice) : -1));
    if (slices.length === 0 || (slices.length === built?.slices.length && !oldSlices.includes(-1))) return;
    const life = (this.underway = new AbortController());
    try {
      const levels = await Promise.all(slices.map((slice) => holdMipmaps(slice, size, life.signal)));
      const texture = await createTextureArray(
        name,
        levels,
        scene,
        life.signal,
        built && { texture: built.texture, slices: oldSlices },
      );
      if (anisotropy) texture.anisotropicFilteringLevel = anisotropy;
      const bytes = sum(levels.flat().map((level) => level.bytes.length));
      life.signal.throwIfAborted();
      this.replace({ texture, slices, size, bytes, life });
    } catch (error) {
      life.abort();
      throw error;
    }
  }

  private replace(built?: Built): void {
    const before = this.built;
    this.built = built;
    before?.life.abort();
    if (before && built) renewSnapshot(this.scene, true);
  }
}
