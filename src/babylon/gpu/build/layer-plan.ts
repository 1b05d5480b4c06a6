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

/** Everything that one layer's plan depends on: the asset's JSON text and the request. */
export interface Wanted {
  assetText: string;
  request: PlanRequest | ShapeRequest;
  /** For a terrain's large tile: the number of leading slices that are stored in the array of large tiles. */
  largeSlices?: number;
}

export function keyOf({ assetText, request }: Wanted): string {
  return JSON.stringify(request) + assetText;
}

/** Thrown when a layer's plan cannot be built. */
export class PlanError extends Error {
  constructor(
    readonly wanted: Wanted,
    cause: Error,
  ) {
    super(cause.message, { cause });
  }
}

/** The code that builds noise plans, loaded on demand. A game that draws only shapes never downloads it. */
export const noiseCode = /* @__PURE__ */ new OnDemand(() => import("./noise-code.js"), "NOISE_CODE");

const plans = new Shared<LayerPlan>();
/**
 * A promise chain that builds the plans' tables on the main thread one at a time, and yields to the page before each.
 */
let queueTail = Promise.resolve();

/** One layer's plan, built on first use. All materials with the same asset and request share it. */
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
   * Whether the plan can be built synchronously. Direct mode needs only a table, which takes a few milliseconds once
   * the code for noise plans has loaded.
   */
  get isQuick(): boolean {
    const { request } = this.wanted;
    return request.kind === "noise" && request.tileSize === 0 && Boolean(noiseCode.value);
  }

  /** Whether the plan is built, quick to build, or in the browser's cache. Only shapes are looked up in the cache. */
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

/** Builds the mipmaps of one slice at the given size, and keeps them cached until `holder` aborts. */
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
