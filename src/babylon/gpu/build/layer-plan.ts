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
import { isKept, runKeptJob } from "./kept-job.js";
import { runJob } from "./run-job.js";

/** All that one layer's plan depends on. */
export interface Wanted {
  assetText: string;
  request: PlanRequest | ShapeRequest;
  /** For a terrain's large tile, how many of its first slices are stored in the array of large tiles. */
  largeSlices?: number;
}

export function keyOf({ assetText, request }: Wanted): string {
  return JSON.stringify(request) + assetText;
}

/** The plan of one layer cannot be built. */
export class PlanError extends Error {
  constructor(
    readonly wanted: Wanted,
    cause: Error,
  ) {
    super(cause.message, { cause });
  }
}

/** A game that draws only shapes never fetches this. */
export const noiseCode = /* @__PURE__ */ new OnDemand(() => import("./noise-code.js"), "NOISE_CODE");

const plans = new Shared<LayerPlan>();
/** Tables are built on this thread, one at a time, and the page gets a turn before each. */
let lastTurn = Promise.resolve();

/** One layer's plan, which is built when it is first asked for. All materials that want the same share it. */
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

  /** Direct mode needs only a table, which takes a few milliseconds once the code for it is there. */
  get isQuick(): boolean {
    const { request } = this.wanted;
    return request.kind === "noise" && request.tileSize === 0 && Boolean(noiseCode.value);
  }

  /** Whether the slow work is done, or its result is in the browser's cache. Noise is not looked for there. */
  async isAtHand(): Promise<boolean> {
    return Boolean(this.value) || this.isQuick || isKept("buildShapePlan", keyOf(this.wanted));
  }

  /** For a plan that is quick. */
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
        : runKeptJob(name, content, inputs, this.life, LONG_RANK);
    if (request.kind === "shapes") return run("buildShapePlan", keyOf(this.wanted), [asset, request]);
    const { buildPlan } = await noiseCode.load();
    await (lastTurn = lastTurn.then(pause));
    this.life.throwIfAborted();
    const plan = (this.value as Plan | undefined) ?? buildPlan(asset, request);
    const { tileRequest } = plan;
    return tileRequest ? { ...plan, tile: await run("makeTile", JSON.stringify(tileRequest), [tileRequest]) } : plan;
  }
}

const mipmaps = new WeakMap<Texels, Shared<Promise<Texels[]>>>();

/** The mipmaps of one slice at a size. They are kept for as long as `holder` has not aborted. */
export function holdMipmaps(slice: Texels, [width, height]: number[], holder: AbortSignal): Promise<Texels[]> {
  const shared = mipmaps.get(slice) ?? new Shared();
  mipmaps.set(slice, shared);
  return shared.hold(`${width} ${height}`, holder, async (life) => {
    const levels = await runJob("mipmapsOf", () => [{ ...slice, bytes: slice.bytes.slice() }, width, height], life);
    // The copy of the full size need not be kept beside the original.
    if (width === slice.width && height === slice.height) levels[0] = slice;
    return levels;
  });
}
