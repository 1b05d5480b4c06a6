import type { GaborAsset, Output } from "../asset/types.js";
import { validateAsset } from "../asset/validate.js";
import { hash } from "../math/hash.js";
import { clamp } from "../math/numbers.js";
import { type Blend, createBlend } from "./cached/blend.js";
import { blurOf, clearField, clockOf, createField, type Field, type Point } from "./field.js";
import { addKernels } from "./kinds/gabor.js";
import { addRings } from "./kinds/ring.js";
import { addOctaves } from "./kinds/wavelet.js";
import { addWaves } from "./kinds/waves.js";
import { CONSTANT, localParameters, type SurfacePoint } from "./local-parameters.js";
import type { NoiseSettings } from "./options.js";
import { buildPlan, type Plan, planRequest } from "./plan/plan.js";
import { applyCurves, dot4 } from "./shade.js";
import { tangentFrame } from "./tangent-frame.js";
import { tintToRgb } from "./vary.js";

export interface EvaluatorSetup {
  withGradient: boolean;
  /** The width of a sample, in the caller's pixels. */
  footprint: number;
  /** Makes the noise repeat after so many of the caller's pixels. */
  period?: [number, number];
}

/** The CPU twin of the shaders: `moveTo` a point, then read the results there. */
export class Evaluator {
  readonly plan: Plan;
  readonly field: Field;
  readonly point: Point;
  /** The slope of the part of the relief that comes from the tile. */
  readonly tileSlope = new Float64Array(2);
  /** From the caller's pixels to the photo's: this cosine and sine, each divided by the scale. */
  readonly turn: [number, number];
  private readonly channels = new Float64Array(4);
  /** What rings and wavelet octaves give each channel before the channels are mixed. */
  private readonly own: Field;
  private readonly blend?: Blend;
  private readonly tint: number[];
  /** A turned plane would not repeat along its sides, and a volume has no plane: there each kernel turns instead. */
  private readonly turnsKernels: boolean;
  private readonly varies: boolean;
  private readonly footprint: number;

  constructor(
    asset: GaborAsset,
    private readonly settings: NoiseSettings,
    { withGradient, footprint, period }: EvaluatorSetup,
  ) {
    const { scale, seed, time, filter } = settings;
    this.plan = buildPlan(validateAsset(asset), planRequest(asset, settings, Boolean(period)));
    this.blend = this.plan.tile && createBlend(this.plan.tile);
    this.field = createField(withGradient);
    this.own = createField(withGradient);
    this.turnsKernels = Boolean(period ?? this.plan.volume);
    const [planeTurn, kernelTurn] = this.turnsKernels ? [0, settings.rotation] : [settings.rotation, 0];
    this.turn = [Math.cos(planeTurn) / scale, Math.sin(planeTurn) / scale];
    this.footprint = filter ? footprint / scale : 0;
    this.tint = tintToRgb(settings.tint);
    this.varies = Object.values(settings.vary).some(Boolean);
    this.point = {
      x: 0,
      y: 0,
      z: 0,
      blur: blurOf(this.footprint),
      seed: hash(seed),
      clock: clockOf(time),
      local: { ...CONSTANT, rotation: kernelTurn },
      period: period && [period[0] / scale, period[1] / scale],
    };
  }

  moveTo(x: number, y: number, surface: SurfacePoint): void {
    const { plan, point, field, turn } = this;
    point.x = turn[0] * x - turn[1] * y;
    point.y = turn[1] * x + turn[0] * y;
    if (plan.volume) {
      point.z = (surface.z ?? 0) / this.settings.scale;
      point.frame = tangentFrame(surface.normal ?? [0, 0, 1], this.settings.guide);
    }
    if (this.varies) {
      point.local = localParameters(this.settings.vary, surface);
      if (this.turnsKernels) point.local.rotation += this.settings.rotation;
      point.blur = blurOf(this.footprint, this.photoPixel());
    }
    clearField(field);
    this.tileSlope.fill(0);
    this.blend?.(point, this.footprint, field.value, field.withGradient ? this.tileSlope : undefined);
    addKernels(plan, point, field);
    addWaves(plan, point, field);
    if (plan.ringCount + plan.octaveCount > 0) this.addShared();
    this.shade(field.value);
  }

  private addShared(): void {
    const { plan, point, field, own } = this;
    clearField(own);
    addRings(plan, point, own);
    addOctaves(plan, point, own);
    for (let channel = 0; channel < 4; channel++) {
      field.value[channel] += dot4(plan.mixing[channel], own.value);
      if (!field.withGradient) continue;
      field.alongX[channel] += dot4(plan.mixing[channel], own.alongX);
      field.alongY[channel] += dot4(plan.mixing[channel], own.alongY);
    }
  }

  /** Makes `read` and `color` answer for other values of the channels' noise. */
  shade(noise: Float64Array): void {
    applyCurves(this.plan, noise, this.footprint / this.photoPixel(), this.channels);
  }

  get contrast(): number {
    return this.settings.contrast * this.point.local.contrast;
  }

  read({ mean, weights }: Output): number {
    return mean + this.contrast * dot4(weights, this.channels);
  }

  /** Red, green or blue, in sRGB from 0 to 1. */
  color(index: number): number {
    const { red, green, blue } = this.plan.outputs;
    const plain = clamp(this.read(index === 0 ? red : index === 1 ? green : blue), 0, 1);
    return Math.min(1, plain * this.tint[index] * this.point.local.tint[index]);
  }

  /** How large the photo's finest detail is here. */
  private photoPixel(): number {
    return this.point.local.scale / this.point.local.frequency;
  }
}
