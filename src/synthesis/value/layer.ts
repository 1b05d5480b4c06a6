import { LUMA } from "../../asset/image.js";
import type { FactorPlane } from "../../asset/maps.js";
import type { GaborAsset } from "../../asset/types.js";
import { clamp, sum } from "../../math/numbers.js";
import { dot } from "../../math/statistics.js";
import { drain, type Steps } from "../../math/steps.js";
import { fillsVolume, type NoiseSettings, offsetOf, worldOffsetOf } from "../options.js";
import { type Continuation, continuationOf } from "../plan/continuation.js";
import { buildPlan, type Plan } from "../plan/plan.js";
import { planRequest, shapeRequest, showsShapes } from "../plan/request.js";
import { buildShapePlan } from "../plan/shapes/build-plan.js";
import { spectrumEndsOf } from "../plan/spectrum-ends.js";
import { makeTile } from "../plan/tile.js";
import { type Continued, continueAt } from "./continuation.js";
import { Evaluator } from "./evaluator.js";
import type { EvaluatorSetup, PointEvaluator } from "./field.js";
import type { SurfacePoint } from "./local-parameters.js";
import { type PlanePoint, planesAt } from "./planes.js";
import { type Closing, wrappingOf, seamPlanesAt } from "./seams.js";
import { ShapeEvaluator } from "./shapes/evaluator.js";
import { tangentFrame } from "./tangent-frame.js";

/** Creates the CPU evaluator for an asset and its options. Without `withGradient` only colours can be read. */
export function createEvaluator(asset: GaborAsset, settings: NoiseSettings, setup: EvaluatorSetup): PointEvaluator {
  return drain(evaluatorSteps(asset, settings, setup));
}

/** A generator version of `createEvaluator` that can run in time slices, since decoding the photo's tile is slow. */
export function* evaluatorSteps(
  asset: GaborAsset,
  settings: NoiseSettings,
  given: EvaluatorSetup,
): Steps<PointEvaluator> {
  const setup = { ...given, closing: given.closing ?? wrappingOf(settings, asset.size) };
  const maps = setup.withGradient ? "own and slopes" : "none";
  const own = showsShapes(asset, settings)
    ? new ShapeEvaluator(yield* buildShapePlan(asset, shapeRequest(asset, settings, maps)), settings, setup)
    : new Evaluator(withTile(buildPlan(asset, planRequest(asset, settings))), settings, setup);
  const { variation, detail, offset, worldOffset, vary } = settings;
  const isPlain =
    !variation &&
    !detail &&
    ![...offset, ...worldOffset].some(Boolean) &&
    Object.values(vary).every((field) => field?.from !== "noise" && !field?.bounds);
  return isPlain ? own : new LayerEvaluator(own, asset, settings, setup);
}

function withTile(plan: Plan): Plan {
  return { ...plan, tile: plan.tileRequest && drain(makeTile(plan.tileRequest)) };
}

/**
 * Wraps an asset's evaluator to apply `offset`, `variation` and `detail`. The CPU version of the shaders' `gaborLayer`.
 */
class LayerEvaluator implements PointEvaluator {
  private readonly continuation: Continuation;
  /** The number of pixels per UV or world unit, along x and y. */
  private readonly perUnit: readonly number[];
  /**
   * The pattern's offset in UV or world units. For the world and triplanar mappings the offset includes `worldOffset`.
   */
  private readonly offset: number[];
  private continued!: Continued;
  private normal?: readonly [number, number, number];

  constructor(
    private readonly own: PointEvaluator,
    private readonly asset: GaborAsset,
    private readonly settings: NoiseSettings,
    private readonly setup: EvaluatorSetup,
  ) {
    this.continuation = continuationOf(spectrumEndsOf(asset), asset, settings);
    this.perUnit = fillsVolume(settings.mapping) ? [asset.size[0], asset.size[0]] : asset.size;
    const [x, , z] = ["world", "triplanar"].includes(settings.mapping) ? worldOffsetOf(settings) : [0, 0, 0];
    this.offset = offsetOf(settings).map((along, axis) => along + (axis ? z : x));
  }

  moveTo(x: number, y: number, surface: SurfacePoint): void {
    const { settings, perUnit, setup } = this;
    const [width, height] = this.asset.size;
    const pixel = perUnit.map((count) => setup.footprint / count);
    const [left, top] = [x + this.offset[0] * width, y - this.offset[1] * height];
    const planes = setup.closing ? this.seamPlanes(left, top, setup.closing) : this.planes(x, y, surface);
    this.continued = continueAt(this.continuation, planes, pixel, settings.filter);
    this.normal = surface.normal;
    const { warp } = this.continued;
    const { position = [x / width, surface.height ?? 0, 1 - y / height] } = surface;
    const shift = worldOffsetOf(settings);
    this.own.moveTo(left + warp[0] * perUnit[0], top - warp[2] * perUnit[1], {
      ...surface,
      position: position.map((along, axis) => along + shift[axis]),
      height: (surface.height ?? 0) + (settings.up === "y" ? shift[1] : 0),
      z: (surface.z ?? 0) + warp[1] * perUnit[0],
      footprint: Math.sqrt(pixel[0] * pixel[1]),
    });
  }

  private planes(x: number, y: number, { z = 0, normal = [0, 0, 1] }: SurfacePoint): PlanePoint[] {
    const { settings, perUnit } = this;
    const position = [x / perUnit[0], z / perUnit[0], (this.asset.size[1] - y) / perUnit[1]];
    return planesAt(
      position,
      fillsVolume(settings.mapping) ? [normal[0], normal[2], normal[1]] : [0, 1, 0],
      this.offset,
    );
  }

  private seamPlanes(left: number, top: number, closing: Closing): PlanePoint[] {
    const [width, height] = this.perUnit;
    const planes = seamPlanesAt(closing, left, top);
    return planes.map(({ x, y, noiseWeight }) => ({ u: x / width, v: 1 - y / height, side: 0, weight: noiseWeight }));
  }

  private colorGain(index: number): number {
    return (1 + this.continued.variation[index]) * (1 + this.contrast * this.continued.grain[index]);
  }

  color(index: number): number {
    return clamp(this.own.color(index) * this.colorGain(index), 0, 1);
  }

  get brightness(): number {
    return this.own.brightness * sum(LUMA.map((share, index) => share * this.colorGain(index)));
  }

  get contrast(): number {
    return this.own.contrast;
  }

  factor(name: FactorPlane): number {
    return this.own.factor(name);
  }

  get height(): number {
    return this.own.height;
  }

  get slope(): [number, number] {
    const { mapping, guide } = this.settings;
    const [x, y, z] = this.continued.slope.map((part) => this.contrast * part);
    const frame = fillsVolume(mapping) ? tangentFrame(this.normal ?? [0, 0, 1], guide) : [1, 0, 0, 0, 1, 0];
    const [across, down] = this.own.slope;
    return [across + dot([x, -z, y], frame.slice(0, 3)), down + dot([x, -z, y], frame.slice(3, 6))];
  }

  softenTaper(footprint: number): void {
    this.own.softenTaper?.(footprint);
  }
}
