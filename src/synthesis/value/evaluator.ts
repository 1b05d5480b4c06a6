import type { GaborAsset, Output } from "../../asset/types.js";
import { hash } from "../../math/hash.js";
import { clamp } from "../../math/numbers.js";
import { type Blend, createBlend } from "./blend.js";
import {
  blurOf,
  checkReach,
  clearField,
  clockOf,
  createField,
  type EvaluatorSetup,
  type Field,
  type Point,
  SEAM_WIDTH,
} from "./field.js";
import { addKernels } from "./kinds/gabor.js";
import { roundingAt } from "./kinds/rim.js";
import { addRings } from "./kinds/rings.js";
import { addOctaves } from "./kinds/wavelets.js";
import { addWaves } from "./kinds/waves.js";
import { CONSTANT, localParameters, type SurfacePoint } from "./local-parameters.js";
import type { NoiseSettings } from "../options.js";
import { buildPlan, type Plan } from "../plan/plan.js";
import { planRequest } from "../plan/request.js";
import { applyCurves, dot4 } from "./shade.js";
import { tangentFrame } from "./tangent-frame.js";
import { tintToRgb } from "../vary.js";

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
  private readonly period?: readonly [number, number];
  private readonly varies: boolean;
  private readonly footprint: number;

  constructor(
    asset: GaborAsset,
    private readonly settings: NoiseSettings,
    { withGradient, footprint, period }: EvaluatorSetup,
  ) {
    const { scale, seed, time, filter } = settings;
    this.plan = buildPlan(asset, planRequest(asset, settings, Boolean(period)));
    this.blend = this.plan.tile && createBlend(this.plan.tile, this.plan.levels);
    this.field = createField(withGradient);
    this.own = createField(withGradient);
    this.period = period;
    // A volume has no plane to turn, so there each kernel turns instead.
    const [planeTurn, kernelTurn] = this.plan.volume ? [0, settings.rotation] : [settings.rotation, 0];
    this.turn = [Math.cos(planeTurn) / scale, Math.sin(planeTurn) / scale];
    this.footprint = filter ? footprint / scale : 0;
    this.tint = tintToRgb(settings.tint);
    this.varies = Object.values(settings.vary).some(Boolean);
    this.point = {
      x: 0,
      y: 0,
      z: 0,
      blur: blurOf(this.footprint),
      rounding: 0,
      seed: hash(seed),
      clock: clockOf(time),
      local: { ...CONSTANT, rotation: kernelTurn },
      // Along u and v, as the shaders have them.
      sides: period && [
        [period[0] * this.turn[0], period[0] * this.turn[1]],
        [period[1] * this.turn[1], -period[1] * this.turn[0]],
      ],
    };
  }

  moveTo(x: number, y: number, surface: SurfacePoint): void {
    const { plan, point, field, period } = this;
    if (plan.volume) {
      point.z = (surface.z ?? 0) / this.settings.scale;
      point.frame = tangentFrame(surface.normal ?? [0, 0, 1], this.settings.guide);
    }
    if (this.varies) {
      point.local = localParameters(this.settings.vary, surface);
      if (plan.volume) point.local.rotation += this.settings.rotation;
      point.blur = blurOf(this.footprint, this.photoPixel());
    }
    if (period)
      this.sumSeamless(x / period[0] - Math.floor(x / period[0]), y / period[1] - Math.floor(y / period[1]), period);
    else this.sumNoise(x, y);
    addWaves(plan, point, field);
    this.shade(field.value);
  }

  /** Along the left and top, the noise fades in from what lies beyond the right and bottom, at full contrast. */
  private sumSeamless(across: number, down: number, [width, height]: readonly number[]): void {
    const [leftX, leftY] = [across, down].map((share) => Math.max(0, 1 - share / SEAM_WIDTH));
    const parts = [this.field.value, this.field.alongX, this.field.alongY];
    const totals = parts.map(() => [0, 0, 0, 0]);
    // Counting down leaves the point in its own place, for the waves.
    for (let j = Math.ceil(leftY); j >= 0; j--)
      for (let i = Math.ceil(leftX); i >= 0; i--) {
        const weight = Math.cos((Math.PI / 2) * (leftX - i)) * Math.cos((Math.PI / 2) * (leftY - j));
        this.sumNoise((across + i) * width, (down + j) * height);
        for (let part = 0; part < 3; part++) for (let c = 0; c < 4; c++) totals[part][c] += weight * parts[part][c];
      }
    parts.forEach((part, index) => part.set(totals[index]));
  }

  /** Fills the field with all bands but the waves. */
  private sumNoise(x: number, y: number): void {
    const { plan, point, field, turn } = this;
    point.x = turn[0] * x - turn[1] * y;
    point.y = turn[1] * x + turn[0] * y;
    checkReach(Math.abs(point.x) + Math.abs(point.y) + Math.abs(point.z), x, y);
    clearField(field);
    this.tileSlope.fill(0);
    this.blend?.(point, this.footprint, field.value, field.withGradient ? this.tileSlope : undefined);
    addKernels(plan, point, field);
    if (plan.ringCount + plan.octaveCount > 0) this.addShared();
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

  get roughness(): number {
    return clamp(this.read(this.plan.outputs.roughness), 0, 1);
  }

  get occlusion(): number {
    return clamp(this.read(this.plan.outputs.occlusion), 0, 1);
  }

  /** In the caller's pixels. */
  get height(): number {
    return this.read(this.plan.outputs.height) * this.settings.scale * this.point.local.scale;
  }

  /** Of the relief. It needs `withGradient`. */
  get slope(): [number, number] {
    const { plan, field, tileSlope, turn } = this;
    const gain = this.settings.scale * this.point.local.scale * this.contrast;
    const x = dot4(plan.relief, field.alongX) + tileSlope[0];
    const y = dot4(plan.relief, field.alongY) + tileSlope[1];
    return [gain * (turn[0] * x + turn[1] * y), gain * (turn[0] * y - turn[1] * x)];
  }

  /** Where the point in hand is magnified, evaluates it again with the slopes that normals show, and says so. */
  roundRims(footprint: number, x: number, y: number, surface: SurfacePoint): boolean {
    const { plan, point } = this;
    const rounding = roundingAt(footprint / this.settings.scale / this.photoPixel());
    if (rounding === 0 || plan.gridCount + plan.ringCount === 0) return false;
    point.rounding = rounding;
    this.moveTo(x, y, surface);
    point.rounding = 0;
    return true;
  }

  /** How large the photo's finest detail is here. */
  private photoPixel(): number {
    return this.point.local.scale / this.point.local.frequency;
  }
}
