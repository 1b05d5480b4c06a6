import type { RawTexture2DArray } from "@babylonjs/core/Materials/Textures/rawTexture2DArray.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { sum } from "../../math/numbers.js";
import type { Texels } from "../../synthesis/plan/texels.js";
import { holdMipmaps } from "./build/layer-plan.js";
import { renewSnapshot } from "./snapshot.js";
import { createTextureArray } from "./texture-array.js";

/** One slice that a pool is to hold. */
export interface PoolSlice {
  texels: Texels;
  /** The least width and height at which it may be stored. */
  size: number[];
}

/** A texture array as it was built, with its slices in their order. */
interface Built {
  texture: RawTexture2DArray;
  slices: Texels[];
  size: number[];
  bytes: number;
  life: AbortController;
}

/**
 * One texture array for all who hold slices in it. A slice that several hold is stored once. An array cannot grow, so a
 * new one takes its place when a slice is missing or no longer held. The GPU copies the slices that stay, so each is
 * uploaded once, unless the size changes at which all are stored.
 */
export class SlicePool {
  private readonly held = new Map<AbortSignal, PoolSlice[]>();
  private built?: Built;
  /** Ends the array that is being built, if there is one. */
  private underway?: AbortController;
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly name: string,
    private readonly scene: Scene,
    private readonly anisotropy?: number,
  ) {}

  get texture(): RawTexture2DArray | undefined {
    return this.built?.texture;
  }

  /** What it takes on the GPU. */
  get bytes(): number {
    return this.built?.bytes ?? 0;
  }

  /** A slice's index, and the size at which it is stored. */
  placeOf(texels: Texels): { slice: number; size: number[] } | undefined {
    return this.built && { slice: this.built.slices.indexOf(texels), size: this.built.size };
  }

  /** Resolves when the array has these slices. It keeps them until `holder` aborts. */
  hold(slices: PoolSlice[], holder: AbortSignal): Promise<void> {
    holder.throwIfAborted();
    this.held.set(holder, slices);
    holder.addEventListener("abort", () => this.release(holder));
    return this.enqueue();
  }

  private release(holder: AbortSignal): void {
    this.held.delete(holder);
    // If a smaller array cannot be built, the old one still serves.
    if (this.held.size > 0) return void this.enqueue().catch(() => undefined);
    this.underway?.abort();
    this.replace(undefined);
  }

  private enqueue(): Promise<void> {
    const turn = this.lastTurn.then(() => this.update());
    this.lastTurn = turn.catch(() => undefined);
    return turn;
  }

  private async update(): Promise<void> {
    const { name, scene, built, anisotropy } = this;
    const wanted = [...this.held.values()].flat();
    const slices = [...new Set(wanted.map(({ texels }) => texels))];
    const least = [0, 1].map((axis) => Math.max(...wanted.map((one) => one.size[axis])));
    const fits = built?.size.every((side, axis) => side >= least[axis]);
    // The slices shrink only to give half of their room back.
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
