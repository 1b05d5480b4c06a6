import type { Texture } from "@babylonjs/core/Materials/Textures/texture.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { sum } from "../../math/numbers.js";
import type { Plan } from "../../synthesis/plan/plan.js";
import type { ShapePlan } from "../../synthesis/plan/shapes/shape-plan.js";
import { TABLE_WIDTH } from "../../synthesis/plan/table.js";
import { sliceCount, type Texels } from "../../synthesis/plan/texels.js";
import { holdMipmaps, keyOf, LayerPlan, type Wanted } from "./build/layer-plan.js";
import { runJob } from "./build/run-job.js";
import { createFloatTexture } from "./float-texture.js";
import { Shared } from "./shared.js";
import { createTextureArray } from "./texture-array.js";

/** A layer of noise: its first row in the table, and its first slice in the tiles, or −1. */
export interface PlacedNoise {
  kind: "noise";
  plan: Plan;
  row: number;
  tileSlice: number;
}

/** A layer of shapes: its first slice among the shapes, its slice among the pieces, and the size of all slices. */
export interface PlacedShapes {
  kind: "shapes";
  plan: ShapePlan;
  slice: number;
  pieceSlice: number;
  size: number[];
}

export type PlacedLayer = PlacedNoise | PlacedShapes;

const byScene = new WeakMap<Scene, Shared<NoiseTextures>>();

function sharedIn(scene: Scene): Shared<NoiseTextures> {
  if (!byScene.has(scene)) byScene.set(scene, new Shared());
  return byScene.get(scene)!;
}

/** Made once for the page. */
let noiseMaps: Promise<Texels> | undefined;

/** The plans of one or more layers, stacked in at most four textures however many they are. */
export class NoiseTextures {
  /** By the name of their sampler. */
  readonly textures: Record<string, Texture> = {};
  layers: PlacedLayer[] = [];
  isBuilt = false;
  private readonly plans: LayerPlan[];
  private building?: Promise<void>;

  private constructor(
    private readonly scene: Scene,
    wanted: readonly Wanted[],
    private readonly life: AbortSignal,
  ) {
    this.plans = wanted.map((one) => LayerPlan.hold(one, life));
  }

  /** Whoever in a scene wants the same assets in the same way gets the same textures, until `holder` aborts. */
  static hold(scene: Scene, wanted: readonly Wanted[], holder: AbortSignal): NoiseTextures {
    return sharedIn(scene).hold(wanted.map(keyOf).join(), holder, (life) => new NoiseTextures(scene, wanted, life));
  }

  /** The scene's one texture of noise maps. */
  static holdNoiseMaps(scene: Scene, holder: AbortSignal): NoiseTextures {
    return NoiseTextures.hold(scene, [], holder);
  }

  /** Builds them at once if that takes at most one table and no texels. Returns whether they are built. */
  buildIfQuick(): boolean {
    const { plans } = this;
    const isQuick =
      plans.length > 0 && !plans.some((plan) => plan.hasTexels) && plans.filter((plan) => !plan.value).length < 2;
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
      noiseMaps ??= runJob("buildNoiseMaps", () => []);
      noiseMaps.catch(() => (noiseMaps = undefined));
      const maps = await noiseMaps;
      await this.upload("NoiseMaps", [maps], 2);
    }
    await Promise.all(this.plans.map((plan) => plan.build()));
    const { tiled, shaped } = this.sortPlans();
    const arrays = {
      Tiles: tiled.map((plan) => plan.tile!.texels),
      Shapes: shaped.map((plan) => plan.texels),
      Pieces: shaped.map((plan) => plan.pieces),
    };
    for (const [name, parts] of Object.entries(arrays)) await this.upload(name, parts);
    this.life.throwIfAborted();
    if (!this.isBuilt) this.finish();
  }

  private async upload(name: string, parts: Texels[], anisotropy?: number): Promise<void> {
    const { scene, life } = this;
    if (parts.length === 0 || !hasGpu(scene)) return;
    const slices = await Promise.all(parts.map((part) => holdMipmaps(part, largestOf(parts), life)));
    const texture = await createTextureArray(
      `Gabor ${name.replace(/\B[A-Z]/, " $&").toLowerCase()}`,
      slices.flat(),
      scene,
      life,
    );
    if (anisotropy) texture.anisotropicFilteringLevel = anisotropy;
    this.textures[`gabor${name}`] = texture;
  }

  /** Each plan once, by its kind. */
  private sortPlans(): { noises: Plan[]; tiled: Plan[]; shaped: ShapePlan[] } {
    const distinct = [...new Set(this.plans.map((plan) => plan.value!))];
    const noises = distinct.filter((plan) => plan.kind === "noise");
    const shaped = distinct.filter((plan) => plan.kind === "shapes");
    return { noises, tiled: noises.filter((plan) => plan.tile), shaped };
  }

  /** Uploads the table, and tells each layer its place. */
  private finish(): void {
    const { noises, tiled, shaped } = this.sortPlans();
    const before = <T>(list: T[], item: T): T[] => list.slice(0, list.indexOf(item));
    if (noises.length > 0) {
      const table = (this.textures.gaborTable = createTable(noises, this.scene));
      this.life.addEventListener("abort", () => table.dispose());
    }
    const size = largestOf(shaped.map((plan) => plan.texels));
    this.layers = this.plans.map(({ value }): PlacedLayer => {
      const plan = value!;
      if (plan.kind === "noise")
        return {
          kind: "noise",
          plan,
          row: rowsOf(before(noises, plan)),
          tileSlice: plan.tile ? 2 * tiled.indexOf(plan) : -1,
        };
      const slice = sum(before(shaped, plan).map(({ texels }) => sliceCount(texels)));
      return { kind: "shapes", plan, slice, pieceSlice: shaped.indexOf(plan), size };
    });
    this.isBuilt = true;
  }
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

function rowsOf(noises: Plan[]): number {
  return sum(noises.map((plan) => plan.table.length)) / 4 / TABLE_WIDTH;
}

function createTable(noises: Plan[], scene: Scene): Texture {
  const rows = new Float32Array(4 * TABLE_WIDTH * rowsOf(noises));
  noises.forEach(({ table }, index) => rows.set(table, 4 * TABLE_WIDTH * rowsOf(noises.slice(0, index))));
  return createFloatTexture("Gabor table", rows, TABLE_WIDTH, scene);
}
