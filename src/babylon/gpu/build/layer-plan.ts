import type { GaborAsset } from "../../../asset/types.js";
import type { Plan } from "../../../synthesis/plan/plan.js";
import type { PlanRequest, ShapeRequest } from "../../../synthesis/plan/request.js";
import type { ShapePlan } from "../../../synthesis/plan/shapes/shape-plan.js";
import type { Texels } from "../../../synthesis/plan/texels.js";
import { OnDemand } from "../../../threads/on-demand.js";
import { pause } from "../../../threads/pause.js";
import { LONG_RANK } from "../../../threads/worker-pool.js";
import { Shared } from "../shared.js";
import type { JobInputs, JobName, JobResult } from "./jobs.js";
import { isCached, runCachedJob } from "./kept-job.js";
import { runJob } from "./run-job.js";

/**
 * All inputs of one layer's plan (the tables and texels that the shaders read): the asset's JSON text, and the
 * `request`, which holds the options that affect the plan.
 */
export interface Wanted {
  assetText: string;
  request: PlanRequest | ShapeRequest;
  /**
   * For a terrain layer with a large tile: how many of the tile's texture slices, counted from the first, are stored in
   * the separate texture array for large tiles.
   */
  largeSlices?: number;
}

export function keyOf({ assetText, request }: Wanted): string {
  return JSON.stringify(request) + assetText;
}

/** Thrown when a layer's plan (its tables and texels for the shaders) cannot be built. */
export class PlanError extends Error {
  constructor(
    readonly wanted: Wanted,
    cause: Error,
  ) {
    super(cause.message, { cause });
  }
}

/**
 * The lazily imported module that builds a noise layer's tables and shader parameters. A game that draws only shapes
 * (tiles coded from the photo) never loads the module.
 */
export const noiseCode = /* @__PURE__ */ new OnDemand(() => import("./noise-code.js"), "NOISE_CODE");

const plans = new Shared<LayerPlan>();
/**
 * A promise chain that makes the layers build their noise tables one at a time on the main thread, and yields to the
 * page before each build.
 */
let queueTail = Promise.resolve();

/**
 * One layer's plan (the tables and texels that the shaders read), built on first use. All materials with the same asset
 * and `request` share one instance.
 */
export class LayerPlan {
  value?: Plan | ShapePlan;
  private building?: Promise<Plan | ShapePlan>;

  private constructor(
    readonly wanted: Wanted,
    private readonly life: AbortSignal,
  ) {}

  static hold(wanted: Wanted, holder: AbortSignal): LayerPlan {
    return plans.hold(keyOf(wanted), holder, (life) => new LayerPlan(wanted, life));
  }

  /**
   * Whether the plan can be built synchronously. That is true of noise without a cached tile, once the `noiseCode`
   * module has been imported: such noise needs only a float table, which takes a few milliseconds to build.
   */
  get isQuick(): boolean {
    const { request } = this.wanted;
    return request.kind === "noise" && request.tileSize === 0 && Boolean(noiseCode.value);
  }

  /**
   * Whether the plan needs no slow work: it is already built, can be built synchronously, or is in IndexedDB. Only the
   * plans of shape layers are looked up in IndexedDB.
   */
  async isAvailable(): Promise<boolean> {
    return Boolean(this.value) || this.isQuick || isCached("buildShapePlan", keyOf(this.wanted));
  }

  /** Builds the plan synchronously. Call this only if `isQuick` is true. */
  buildNow(): void {
    this.value ??= noiseCode.value!.buildPlan(JSON.parse(this.wanted.assetText), this.wanted.request as PlanRequest);
  }

  build(): Promise<Plan | ShapePlan> {
    return (this.building ??= this.run().then(
      (plan) => (this.value ??= plan),
      (cause) => Promise.reject(new PlanError(this.wanted, cause)),
    ));
  }

  private async run(): Promise<Plan | ShapePlan> {
    const { assetText, request } = this.wanted;
    const asset: GaborAsset = JSON.parse(assetText);
    const run = <Name extends JobName>(
      name: Name,
      content: string,
      inputs: JobInputs<Name>,
    ): Promise<JobResult<Name>> =>
      request.isCoarse
        ? runJob(name, () => inputs, this.life)
        : runCachedJob(name, content, inputs, this.life, LONG_RANK);
    if (request.kind === "shapes") return run("buildShapePlan", keyOf(this.wanted), [asset, request]);
    const { buildPlan } = await noiseCode.load();
    await (queueTail = queueTail.then(pause));
    this.life.throwIfAborted();
    const plan = (this.value as Plan | undefined) ?? buildPlan(asset, request);
    const { tileRequest } = plan;
    return tileRequest ? { ...plan, tile: await run("makeTile", JSON.stringify(tileRequest), [tileRequest]) } : plan;
  }
}

const mipmaps = new WeakMap<Texels, Shared<Promise<Texels[]>>>();

/**
 * Builds the mipmaps of one texture array slice at the given size, and caches them until the `holder` signal aborts.
 */
export function holdMipmaps(slice: Texels, [width, height]: number[], holder: AbortSignal): Promise<Texels[]> {
  const shared = mipmaps.get(slice) ?? new Shared();
  mipmaps.set(slice, shared);
  return shared.hold(`${width} ${height}`, holder, async (life) => {
    const levels = await runJob("mipmapsOf", () => [{ ...slice, bytes: slice.bytes.slice() }, width, height], life);
    // If level 0 has the slice's own size, use the original slice and let the job's copy be freed.
    if (width === slice.width && height === slice.height) levels[0] = slice;
    return levels;
  });
}
