import type { FactorPlane } from "../../asset/maps.js";
import { FILTER_VARIANCE } from "../noise-tuning.js";
import type { LocalParameters, SourcePoint } from "./local-parameters.js";
import type { Closing } from "./seams.js";

/** A symmetric 2×2 matrix. */
export type Symmetric = readonly [xx: number, xy: number, yy: number];

/** Where and how the noise is asked for, in pixels of the photo. The twin of `GaborPoint` in the shaders. */
export interface Point {
  x: number;
  y: number;
  z: number;
  /** In a volume: the surface's right, down and normal, three numbers each. `blur` and gradients use the first two. */
  frame?: readonly number[];
  /** Covariance of the filter. */
  blur: Symmetric;
  /** See `roundingAt`. At 0, gradients are exact. */
  rounding: number;
  /** Hashed. */
  seed: number;
  /** See `clockOf`. */
  clock: number;
  local: LocalParameters;
  /** If the pattern closes: for u and for v, the way of one period, or any way along an axis that stays open. */
  sides?: readonly { x: number; y: number; closes: boolean }[];
}

/** The four channels' Gaussian noise at a point, before any curve. Bands add themselves to it. */
export interface Field {
  value: Float64Array;
  /** Derivatives along x and y, filled in only `withGradient`. */
  alongX: Float64Array;
  alongY: Float64Array;
  withGradient: boolean;
}

export function createField(withGradient: boolean): Field {
  return { value: new Float64Array(4), alongX: new Float64Array(4), alongY: new Float64Array(4), withGradient };
}

export function clearField({ value, alongX, alongY }: Field): void {
  for (let c = 0; c < 4; c++) value[c] = alongX[c] = alongY[c] = 0;
}

/** The photo is already filtered to its own pixels, so only the footprint beyond one of them blurs. */
export function blurOf(footprint: number, photoPixel = 1): Symmetric {
  const variance = FILTER_VARIANCE * Math.max(0, footprint ** 2 - photoPixel ** 2);
  return [variance, 0, variance];
}

/** Much further out, a double could not count lattice nodes by ones. */
const FARTHEST = 2 ** 40;

/** Throws for a point `(x, y)` of the caller's that lies too many pixels of the photo away. */
export function checkReach(distance: number, x: number, y: number): void {
  if (!(distance < FARTHEST))
    throw new RangeError(`Gabor noise takes a finite point within 2⁴⁰ pixels of the photo, not (${x}, ${y})`);
}

export interface EvaluatorSetup {
  withGradient: boolean;
  /** The width of a sample, in the caller's pixels. */
  footprint: number;
  /** Makes the pattern close on itself. */
  closing?: Closing;
}

/** `moveTo` a point, in the caller's pixels, then read the results there. */
export interface PointEvaluator {
  moveTo(x: number, y: number, surface: SourcePoint): void;
  /** Red, green or blue, in sRGB from 0 to 1. */
  color(index: number): number;
  readonly brightness: number;
  readonly contrast: number;
  /** From 0 to 1. */
  factor(name: FactorPlane): number;
  readonly height: number;
  readonly slope: [number, number];
  /** Where the point is magnified, evaluates it again with the slopes that normals show. */
  roundRims?(footprint: number): void;
}

/** A `PlanePoint` in the caller's pixels. */
export interface PixelOnPlane {
  x: number;
  y: number;
  side: number;
  weight: number;
}

/** The relief at a point, as a terrain's borders follow it. The twin of `GaborResult.level` in the shaders. */
export interface Level {
  /** The height above the mean, in standard deviations. */
  value: number;
  /** The standard deviation that filtering has taken away, from 0 to 1. */
  lost: number;
  /** How high one standard deviation is, in the caller's pixels. */
  deviation: number;
  /** 1 for shapes, 0 for noise. */
  shapes: number;
  /** The asset's opacity at the same point. */
  opacity: number;
}
