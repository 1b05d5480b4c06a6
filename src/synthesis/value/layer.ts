import { LUMA } from "../../asset/image.js";
import type { FactorPlane } from "../../asset/maps.js";
import type { GaborAsset } from "../../asset/types.js";
import { clamp, sum } from "../../math/numbers.js";
import { wrap } from "../../math/raster.js";
import { dot } from "../../math/statistics.js";
import { drain } from "../../math/steps.js";
import { fillsVolume, type NoiseSettings } from "../options.js";
import { type Continuation, continuationOf, spectrumEndsOf } from "../plan/continuation.js";
import { buildPlan, type Plan } from "../plan/plan.js";
import { planRequest, shapeRequest, showsShapes } from "../plan/request.js";
import { buildShapePlan } from "../plan/shapes/build-plan.js";
import { makeTile } from "../plan/tile.js";
import { type Continued, continueAt } from "./continuation.js";
import { Evaluator } from "./evaluator.js";
import { type EvaluatorSetup, type PointEvaluator, SEAM_WIDTH } from "./field.js";
import type { SurfacePoint } from "./local-parameters.js";
import { type PlanePoint, planesAt } from "./planes.js";
import { ShapeEvaluator } from "./shapes/evaluator.js";
import { tangentFrame } from "./tangent-frame.js";

/** The evaluator for an asset with its options. Without `withGradient` only colours can be read. */
export function createEvaluator(asset: GaborAsset, settings: NoiseSettings, setup: EvaluatorSetup): PointEvaluator {
  const periodic = Boolean(setup.period);
  const own = showsShapes(asset, settings)
    ? new ShapeEvaluator(
        drain(
          buildShapePlan(
            asset,
            shapeRequest(asset, settings, setup.withGradient ? "own and slopes" : "none", periodic),
          ),
        ),
        settings,
        setup,
      )
    : new Evaluator(withTile(buildPlan(asset, planRequest(asset, settings, periodic))), settings, setup);
  const { variation, detail, offset, vary } = settings;
  const isPlain =
    !variation &&
    !detail &&
    !offset.some(Boolean) &&
    Object.values(vary).every((field) => field?.from !== "noise" && !field?.bounds);
  return isPlain ? own : new LayerEvaluator(own, asset, settings, setup);
}

function withTile(plan: Plan): Plan {
  return { ...plan, tile: plan.tileRequest && drain(makeTile(plan.tileRequest)) };
}

/** An asset's own pattern, moved by `offset` and continued by `variation` and `detail`. The twin of `gaborLayer`. */
class LayerEvaluator implements PointEvaluator {
  private readonly continuation: Continuation;
  /** Pixels in a unit of the mapping, along x and y. */
  private readonly perUnit: readonly number[];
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
  }

  moveTo(x: number, y: number, surface: SurfacePoint): void {
    const { settings, perUnit, setup } = this;
    const [width, height] = this.asset.size;
    const pixel = perUnit.map((count) => setup.footprint / count);
    const [left, top] = [x + settings.offset[0] * width, y - settings.offset[1] * height];
    const planes = setup.period ? this.seamlessPlanes(left, top, setup.period) : this.planes(x, y, surface);
    this.continued = continueAt(this.continuation, planes, pixel, settings.filter);
    this.normal = surface.normal;
    const { warp } = this.continued;
    this.own.moveTo(left + warp[0] * perUnit[0], top - warp[2] * perUnit[1], {
      position: [x / width, surface.height ?? 0, 1 - y / height],
      ...surface,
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
      settings.offset,
    );
  }

  /** Along the left and top, what lies beyond the right and bottom fades in. */
  private seamlessPlanes(x: number, y: number, period: readonly number[]): PlanePoint[] {
    const [columns, rows] = [x, y].map((along, axis) => {
      const share = wrap(along / period[axis], 1);
      const left = Math.max(0, 1 - share / SEAM_WIDTH);
      const part = (i: number): number[] => [
        ((share + i) * period[axis]) / this.perUnit[axis],
        Math.cos((Math.PI / 2) * (left - i)),
      ];
      return left > 0 ? [part(0), part(1)] : [part(0)];
    });
    return rows.flatMap(([down, first]) =>
      columns.map(([u, second]) => ({ u, v: 1 - down, side: 0, weight: first * second })),
    );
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

  roundRims(footprint: number): void {
    this.own.roundRims?.(footprint);
  }
}
