import type { FactorPlane } from "../../asset/maps.js";
import type { Output } from "../../asset/types.js";
import { hash } from "../../math/hash.js";
import type { Matrix } from "../../math/matrix.js";
import { clamp } from "../../math/numbers.js";
import type { NoiseSettings } from "../options.js";
import { meanScale, pixelSpan, pixelsToPhoto } from "../placement.js";
import type { Plan } from "../plan/plan.js";
import { STRIDE_Z } from "../plan/strides.js";
import { clockOf, DEVIATION_ROW, texelAt } from "../plan/table.js";
import { tintToRgb } from "../vary.js";
import { type Blend, createBlend } from "./blend.js";
import {
  blurOf,
  checkDistance,
  clearField,
  createField,
  type EvaluatorSetup,
  type Field,
  type Level,
  type PixelOnPlane,
  type Point,
  type PointEvaluator,
} from "./field.js";
import { addKernels } from "./kinds/gabor.js";
import { roundingAt } from "./kinds/rim.js";
import { addRings } from "./kinds/rings.js";
import { addOctaves } from "./kinds/wavelets.js";
import { addWaves } from "./kinds/waves.js";
import { CONSTANT, localParameters, type SourcePoint } from "./local-parameters.js";
import { type Closing, seamPlanesAt, wrapped } from "./seams.js";
import { applyCurves, dot4 } from "./shade.js";
import { tangentFrame } from "./tangent-frame.js";

/** Evaluates an asset's noise on the CPU, like `gaborNoiseLayer` in the shaders. */
export class Evaluator implements PointEvaluator {
  readonly field: Field;
  readonly point: Point;
  /** The cached tile's contribution to the relief's slope. */
  readonly tileSlope = new Float64Array(2);
  private readonly toPhoto: Matrix;
  private readonly scale: number;
  /** The arguments of the last `moveTo`. */
  private place: [number, number, SourcePoint] = [0, 0, {}];
  private readonly channels = new Float64Array(4);
  /** Each channel's noise from rings and wavelet octaves, before the channels are mixed. */
  private readonly own: Field;
  private readonly blend?: Blend;
  private readonly tint: number[];
  private readonly closing?: Closing;
  private readonly varies: boolean;
  private readonly footprint: number;

  constructor(
    readonly plan: Plan,
    private readonly settings: NoiseSettings,
    { withGradient, footprint, closing }: EvaluatorSetup,
  ) {
    const { scale, seed, time, filter } = settings;
    this.blend = this.plan.tile && createBlend(this.plan.tile, this.plan.levels);
    this.field = createField(withGradient);
    this.own = createField(withGradient);
    this.closing = closing;
    this.toPhoto = pixelsToPhoto(settings);
    this.scale = meanScale(scale);
    this.footprint = filter ? footprint * pixelSpan(scale) : 0;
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
      local: { ...CONSTANT, rotation: plan.volume ? settings.rotation : 0 },
      // The wrap periods as vectors in the photo, along u and v as in the shaders. v points up, so its sign is flipped.
      sides: closing?.period.map((period, axis) => {
        const length = (axis ? -1 : 1) * (period || 1);
        return { x: length * this.toPhoto[axis], y: length * this.toPhoto[2 + axis], closes: period > 0 };
      }),
    };
  }

  moveTo(x: number, y: number, surface: SourcePoint): void {
    const { plan, point, field, closing } = this;
    this.place = [x, y, surface];
    if (plan.volume) {
      point.z = (surface.z ?? 0) / this.scale;
      point.frame = tangentFrame(surface.normal ?? [0, 0, 1], this.settings.guide);
    }
    if (this.varies) {
      point.local = localParameters(this.settings.vary, surface);
      if (plan.volume) point.local.rotation += this.settings.rotation;
      point.blur = blurOf(this.footprint, this.photoPixel());
    }
    const [{ seed }, { salt = 0 }] = [point, surface];
    if (closing) this.sumAcrossSeams(closing, x, y, salt);
    else this.sumNoise(x, y, (seed + salt) >>> 0);
    addWaves(plan, point, field);
    point.seed = seed;
    this.shade(field.value);
  }

  levelOn(planes: readonly PixelOnPlane[], surface: SourcePoint): Level {
    const { plan, point, field } = this;
    const size = Math.hypot(...plan.relief);
    const unit = size > 0 ? plan.relief.map((part) => part / size) : [1, 0, 0, 0];
    const { seed } = point;
    const noise = new Float64Array(4);
    for (const { x, y, weight, side } of planes) {
      point.seed = (seed + Math.imul(side, STRIDE_Z)) >>> 0;
      this.moveTo(x, y, surface);
      for (let c = 0; c < 4; c++) noise[c] += weight * field.value[c];
    }
    point.seed = seed;
    const unfiltered = Math.hypot(...unit.map((part, c) => part * plan.table[texelAt(0, DEVIATION_ROW) + c]));
    const deviation = size * this.contrast * this.scale * point.local.scale;
    const lost = Math.sqrt(Math.max(0, 1 - unfiltered * unfiltered));
    this.shade(noise);
    return { value: dot4(unit, noise), lost, deviation, shapes: 0, opacity: this.factor("opacity") };
  }

  /**
   * Sums the shifted copies of the noise that are blended near a wrap seam. Afterwards `point` has its wrapped position
   * and the seed shared by all mesh instances, as `addWaves` needs.
   */
  private sumAcrossSeams(closing: Closing, x: number, y: number, salt: number): void {
    const { point, field, tileSlope } = this;
    const { seed } = point;
    const parts = [field.value, field.alongX, field.alongY, tileSlope];
    const totals = parts.map((part) => part.map(() => 0));
    for (const plane of seamPlanesAt(closing, x, y, salt)) {
      this.sumNoise(plane.x, plane.y, (seed + plane.salt) >>> 0);
      parts.forEach((part, index) => part.forEach((value, c) => (totals[index][c] += plane.noiseWeight * value)));
    }
    parts.forEach((part, index) => part.set(totals[index]));
    this.placeAt(...(wrapped(closing, x, y) as [number, number]), seed);
  }

  private placeAt(x: number, y: number, seed: number): void {
    const { point, toPhoto } = this;
    point.x = toPhoto[0] * x + toPhoto[1] * y;
    point.y = toPhoto[2] * x + toPhoto[3] * y;
    point.seed = seed;
  }

  /** Fills `field` with the sum of all of the spectrum's bands except the plain cosine waves. */
  private sumNoise(x: number, y: number, seed: number): void {
    const { plan, point, field } = this;
    this.placeAt(x, y, seed);
    checkDistance(Math.abs(point.x) + Math.abs(point.y) + Math.abs(point.z), x, y);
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

  /** Applies the transfer curves to the channels' noise. `read` and `color` then return results for that noise. */
  shade(noise: Float64Array): void {
    applyCurves(this.plan, noise, this.footprint / this.photoPixel(), this.channels);
  }

  get contrast(): number {
    return this.settings.contrast * this.point.local.contrast;
  }

  read({ mean, weights }: Output, contrast = this.contrast): number {
    return mean + contrast * dot4(weights, this.channels);
  }

  /** Returns the red, green or blue component, in sRGB from 0 to 1. */
  color(index: number): number {
    const { red, green, blue } = this.plan.outputs;
    const plain = clamp(this.read(index === 0 ? red : index === 1 ? green : blue), 0, 1);
    return Math.min(1, plain * this.tint[index] * this.point.local.tint[index]);
  }

  get brightness(): number {
    return this.read(this.plan.outputs.brightness);
  }

  factor(name: FactorPlane): number {
    // The option `contrast` does not apply to opacity, so that a cut-out's holes keep their size.
    const value = clamp(this.read(this.plan.outputs[name], name === "opacity" ? 1 : this.contrast), 0, 1);
    return name === "roughness" ? Math.min(1, value * this.point.local.roughness) : value;
  }

  /** The height at the current point, in output pixels. */
  get height(): number {
    return this.read(this.plan.outputs.height) * this.scale * this.point.local.scale;
  }

  /** The relief's slope at the current point. Only valid if the evaluator was created with `withGradient`. */
  get slope(): [number, number] {
    const { plan, field, tileSlope } = this;
    const gain = this.scale * this.point.local.scale * this.contrast;
    const x = dot4(plan.relief, field.alongX) + tileSlope[0];
    const y = dot4(plan.relief, field.alongY) + tileSlope[1];
    return this.callersGradient(gain * x, gain * y);
  }

  /** Converts a gradient per pixel of the photo to a gradient per output pixel, after scale and rotation. */
  callersGradient(x: number, y: number): [number, number] {
    const [a, b, c, d] = this.toPhoto;
    return [a * x + c * y, b * x + d * y];
  }

  softenTaper(footprint: number): void {
    const { plan, point } = this;
    const rounding = roundingAt(footprint / this.scale / this.photoPixel());
    if (rounding === 0 || plan.gridCount + plan.ringCount === 0) return;
    point.rounding = rounding;
    this.moveTo(...this.place);
    point.rounding = 0;
  }

  /**
   * Returns the size of the photo's finest detail at the current point, as changed by `vary`, in pixels of the photo.
   */
  private photoPixel(): number {
    return this.point.local.scale / this.point.local.frequency;
  }
}
