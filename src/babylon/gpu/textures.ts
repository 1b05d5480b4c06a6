import type { Effect } from "@babylonjs/core/Materials/effect.pure.js";
import type { Texture } from "@babylonjs/core/Materials/Textures/texture.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { sum } from "../../math/numbers.js";
import type { Plan } from "../../synthesis/plan/plan.js";
import type { ShapePlan } from "../../synthesis/plan/shapes/shape-plan.js";
import { sliceCount, sliceOf, type Texels } from "../../synthesis/plan/texels.js";
import { keyOf, LayerPlan, type Wanted } from "./build/layer-plan.js";
import { runCachedJob } from "./build/kept-job.js";
import type { PlacedLayer, StoredSlice } from "./placed.js";
import { Shared } from "./shared.js";
import { type PoolSlice, SlicePool } from "./slice-pool.js";
import { createTable, placeInTable } from "./table-texture.js";

/** The texture arrays, named after their samplers in the shader. */
type ArrayName = "gaborTiles" | "gaborShapes" | "gaborLargeShapes" | "gaborPieces" | "gaborNoiseMaps";

/**
 * Thresholds on a tile's longer side, in texels. All slices of a texture array have one size. So above `LARGE_SIDE`, a
 * terrain stores the tile's colour in a separate array, to avoid enlarging the small tiles; a small tile of three maps
 * thus takes at most 4 MiB. Above `VERY_LARGE_SIDE`, the tile's other maps go into the separate array too.
 */
export const [LARGE_SIDE, VERY_LARGE_SIDE] = [608, 724];

interface SceneTextures {
  sets: Shared<NoiseTextures>;
  /** The texture arrays that all terrains of the scene share. */
  pools: Map<string, SlicePool>;
}

const byScene = new WeakMap<Scene, SceneTextures>();

function sharedIn(scene: Scene): SceneTextures {
  if (!byScene.has(scene)) byScene.set(scene, { sets: new Shared(), pools: new Map() });
  return byScene.get(scene)!;
}

/**
 * The texels of the generic noise textures for `variation`, `detail` and terrain patches. They are built once and
 * shared by every scene on the page.
 */
let noiseMaps: Promise<Texels> | undefined;

/**
 * The GPU textures that hold the tables and tiles of one or more layers: at most five textures, however many layers
 * there are.
 */
export class NoiseTextures {
  isBuilt = false;
  private readonly plans: LayerPlan[];
  private readonly arrays = new Map<ArrayName, SlicePool>();
  private table?: Texture;
  private building?: Promise<void>;

  private constructor(
    private readonly scene: Scene,
    private readonly wanted: readonly Wanted[],
    private readonly pools: Map<string, SlicePool>,
    private readonly life: AbortSignal,
  ) {
    this.plans = wanted.map((one) => LayerPlan.hold(one, life));
  }

  /**
   * Returns the textures for the given layers, and keeps them until `holder` aborts. Callers in one scene with
   * identical `wanted` lists share one instance. With `sharesSlices`, which terrains use, different instances also
   * share their texture arrays, so that each slice is stored once.
   */
  static hold(scene: Scene, wanted: readonly Wanted[], sharesSlices: boolean, holder: AbortSignal): NoiseTextures {
    const { sets, pools } = sharedIn(scene);
    const key = `${sharesSlices} ${wanted.map(keyOf)}`;
    return sets.hold(key, holder, (life) => new NoiseTextures(scene, wanted, sharesSlices ? pools : new Map(), life));
  }

  /**
   * Returns the scene's shared noise textures for `variation`, `detail` and terrain patches, and keeps them until the
   * `holder` signal aborts.
   */
  static holdNoiseMaps(scene: Scene, holder: AbortSignal): NoiseTextures {
    return NoiseTextures.hold(scene, [], false, holder);
  }

  /**
   * Whether more than half of the layers need no slow build, because another material has built their tiles or an
   * earlier page load has cached the tiles in IndexedDB.
   */
  async hasMostPlans(): Promise<boolean> {
    const available = await Promise.all(this.plans.map((plan) => plan.isAvailable()));
    return 2 * available.filter(Boolean).length > available.length;
  }

  /** The GPU memory of these textures in bytes, including the slices that other terrains keep in the same arrays. */
  get bytes(): number {
    const { width = 0, height = 0 } = this.table?.getSize() ?? {};
    return 16 * width * height + sum([...new Set(this.arrays.values())].map((pool) => pool.bytes));
  }

  get slicePools(): SlicePool[] {
    return [...this.arrays.values()];
  }

  /** Where each layer is stored in the textures. This changes when another terrain is added or removed. */
  get layers(): PlacedLayer[] {
    if (!this.isBuilt) return [];
    const size = largestOf(this.plans.flatMap(({ value }) => (value!.kind === "shapes" ? [value!.texels] : [])));
    const stored = (name: ArrayName, texels: Texels): StoredSlice => {
      const { slice, size: own } = this.arrays.get(name)?.placeOf(texels) ?? { slice: 0, size };
      const levelShift = Math.log2((own[0] * own[1]) / (size[0] * size[1])) / 2;
      return { slice, levelShift, isLarge: name === "gaborLargeShapes" };
    };
    const { distinctPlans } = this;
    return this.plans.map(({ value }, index): PlacedLayer => {
      const plan = value!;
      const slices = slicesOf(plan, this.wanted[index]).map(({ array, texels }) => stored(array, texels));
      const inTable = placeInTable(plan, distinctPlans);
      if (plan.kind === "shapes")
        return { kind: "shapes", plan, slices, pieces: slices.pop()!, size, firstCourse: inTable };
      return { kind: "noise", plan, row: inTable[1], tileSlice: slices[0]?.slice ?? -1 };
    });
  }

  bind(effect: Effect, rename: (name: string) => string): void {
    if (this.table) effect.setTexture(rename("gaborTable"), this.table);
    for (const [name, { texture }] of this.arrays) effect.setTexture(rename(name), texture!);
  }

  /**
   * Builds the textures synchronously if no layer needs a tile and at most one layer's noise table is still missing.
   * Returns whether the textures are built.
   */
  buildIfQuick(): boolean {
    const { plans } = this;
    const isQuick =
      plans.length > 0 && plans.every((plan) => plan.isQuick) && plans.filter((plan) => !plan.value).length < 2;
    if (this.isBuilt || !isQuick) return this.isBuilt;
    for (const plan of plans) plan.buildNow();
    this.finish();
    return true;
  }

  build(): Promise<void> {
    return (this.building ??= this.run());
  }

  private async run(): Promise<void> {
    if (this.plans.length === 0) {
      noiseMaps ??= runCachedJob("buildNoiseMaps", "", []);
      noiseMaps.catch(() => (noiseMaps = undefined));
      const maps = split(await noiseMaps);
      await this.upload("gaborNoiseMaps", maps.map(atOwnSize), 2);
    }
    // The largest assets go first, so that the workers finish together.
    const bySize = [...this.plans].sort((a, b) => b.wanted.assetText.length - a.wanted.assetText.length);
    await Promise.all(bySize.map((plan) => plan.build()));
    const slices = this.plans.flatMap((plan, index) => slicesOf(plan.value!, this.wanted[index]));
    const names = [...new Set(slices.map(({ array }) => array))];
    for (const name of names)
      await this.upload(
        name,
        slices.filter(({ array }) => array === name),
      );
    // The shader always declares the sampler for small tiles, so bind the large tiles there if no tile is small.
    if (this.arrays.has("gaborLargeShapes") && !this.arrays.has("gaborShapes"))
      this.arrays.set("gaborShapes", this.arrays.get("gaborLargeShapes")!);
    this.life.throwIfAborted();
    if (!this.isBuilt) this.finish();
  }

  private async upload(name: ArrayName, slices: PoolSlice[], anisotropy?: number): Promise<void> {
    const { scene, pools } = this;
    if (!hasGpu(scene)) return;
    // The shaders assume that a noise tile is stored at its own size, so each tile size gets a separate array.
    const key = name === "gaborTiles" ? `${name} ${slices[0].size}` : name;
    const label = `Gabor${name.slice("gabor".length).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}`;
    if (!pools.has(key)) pools.set(key, new SlicePool(label, scene, anisotropy));
    await pools.get(key)!.hold(slices, this.life);
    this.arrays.set(name, pools.get(key)!);
  }

  private get distinctPlans(): (Plan | ShapePlan)[] {
    return [...new Set(this.plans.map((plan) => plan.value!))];
  }

  private finish(): void {
    this.table = createTable(this.distinctPlans, this.scene);
    this.life.addEventListener("abort", () => this.table?.dispose());
    this.isBuilt = true;
  }
}

const splits = new WeakMap<Texels, Texels[]>();

/**
 * Splits texels into their slices. The result is cached, because a `SlicePool` recognizes slices by object identity.
 */
function split(texels: Texels): Texels[] {
  if (!splits.has(texels))
    splits.set(
      texels,
      Array.from({ length: sliceCount(texels) }, (_, index) => sliceOf(texels, index)),
    );
  return splits.get(texels)!;
}

function atOwnSize(texels: Texels): PoolSlice {
  return { texels, size: [texels.width, texels.height] };
}

/**
 * Lists the images of a layer's tile in order, each with the texture array that stores the image. For shapes, the last
 * image is `plan.pieces`, the map of the tile's stones or other pieces.
 */
function slicesOf(plan: Plan | ShapePlan, { largeSlices = 0 }: Wanted): (PoolSlice & { array: ArrayName })[] {
  if (plan.kind === "noise")
    return plan.tile ? split(plan.tile.texels).map((slice) => ({ ...atOwnSize(slice), array: "gaborTiles" })) : [];
  // Chooses the size at which a slice is stored in the texture array for small tiles. A slice of a large tile is scaled
  // down to `LARGE_SIDE`, and a slice of a very large tile to half of its resolution.
  const atSmallSize = (texels: Texels): PoolSlice => {
    const longest = Math.max(plan.texels.width, plan.texels.height);
    const share = !largeSlices ? 1 : longest > VERY_LARGE_SIDE ? 0.5 : LARGE_SIDE / longest;
    return { texels, size: [texels.width, texels.height].map((side) => Math.ceil(side * share - 1e-6)) };
  };
  const slices = split(plan.texels).map((slice, index) =>
    index < largeSlices
      ? { ...atOwnSize(slice), array: "gaborLargeShapes" as const }
      : { ...atSmallSize(slice), array: "gaborShapes" as const },
  );
  // For shapes in courses (rows of stones or planks), `plan.pieces` holds each stone's tone. That map keeps its full
  // size, because each tone must end exactly at the stone's joints.
  return [...slices, { ...(plan.coursing ? atOwnSize : atSmallSize)(plan.pieces), array: "gaborPieces" }];
}

/** Whether there is a GPU to draw on; a NullEngine has none. */
export function hasGpu(scene: Scene): boolean {
  const engine = scene.getEngine();
  if (engine.isWebGPU || engine.version >= 2) return true;
  if (engine.getRenderingCanvas()?.getContext)
    throw new Error("babylon-gabor needs WebGL2 or WebGPU; this engine has WebGL1");
  return false;
}

function largestOf(parts: Texels[]): number[] {
  return [Math.max(...parts.map((part) => part.width)), Math.max(...parts.map((part) => part.height))];
}
