import type { FactorPlane } from "../../asset/maps.js";
import { FILTER_VARIANCE } from "../noise-tuning.js";
import type { LocalParameters, SourcePoint } from "./local-parameters.js";
import type { Closing } from "./seams.js";

/** A symmetric 2×2 matrix. */
export type Symmetric = readonly [xx: number, xy: number, yy: number];

/**
 * The point at which noise is evaluated, in pixels of the photo, with its filter and seed. Matches `GaborPoint` in the
 * shaders.
 */
export interface Point {
  x: number;
  y: number;
  z: number;
  /**
   * For the `"surface"` and `"solid"` mappings: the surface's right, down and normal vectors, three numbers each.
   * `blur` and gradients are expressed along right and down.
   */
  frame?: readonly number[];
  /** The covariance of the Gaussian anti-aliasing filter. */
  blur: Symmetric;
  /**
   * How much the kernels' taper (fade-out window) is softened for gradients: see `roundingAt`. At 0, gradients are
   * exact.
   */
  rounding: number;
  /** The option `seed`, already hashed. */
  seed: number;
  /** The option `time` in fixed point: see `clockOf`. */
  clock: number;
  local: LocalParameters;
  /**
   * For a wrapping pattern: the vector of one period along u and along v. For an axis that does not wrap, `closes` is
   * false and the vector has an arbitrary length.
   */
  sides?: readonly { x: number; y: number; closes: boolean }[];
}

/**
 * The four channels' Gaussian noise at a point, before the transfer curves. Each band of the spectrum adds its noise to
 * these sums.
 */
export interface Field {
  value: Float64Array;
  /** The channels' derivatives along x and y, computed only if `withGradient` is set. */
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

/**
 * Returns the filter's covariance for a footprint. The photo is already filtered to its own pixel size, so only the
 * part of the footprint beyond one photo pixel adds blur.
 */
export function blurOf(footprint: number, photoPixel = 1): Symmetric {
  const variance = FILTER_VARIANCE * Math.max(0, footprint ** 2 - photoPixel ** 2);
  return [variance, 0, variance];
}

/**
 * The largest allowed distance from the origin, in pixels. Much farther out, doubles cannot tell lattice nodes apart.
 */
const FARTHEST = 2 ** 40;

/** Throws if `distance`, in pixels of the photo, is too large or NaN. `x` and `y` are only for the message. */
export function checkDistance(distance: number, x: number, y: number): void {
  if (!(distance < FARTHEST))
    throw new RangeError(`Gabor noise takes a finite point within 2⁴⁰ pixels of the photo, not (${x}, ${y})`);
}

export interface EvaluatorSetup {
  withGradient: boolean;
  /** The width of a sample, in output pixels. */
  footprint: number;
  /** If set, the pattern wraps seamlessly with these periods. */
  closing?: Closing;
}

/** Evaluates an asset on the CPU. Call `moveTo` with a point in output pixels, then read the results at that point. */
export interface PointEvaluator {
  moveTo(x: number, y: number, surface: SourcePoint): void;
  /** Returns the red, green or blue component, in sRGB from 0 to 1. */
  color(index: number): number;
  readonly brightness: number;
  readonly contrast: number;
  /** Returns the value of a map such as roughness or opacity, from 0 to 1. */
  factor(name: FactorPlane): number;
  readonly height: number;
  readonly slope: [number, number];
  /** If the photo is magnified, evaluates the point again with the softer kernel window (taper) that normals use. */
  softenTaper?(footprint: number): void;
}

/** A point on a triplanar plane, like `PlanePoint`, but in output pixels. */
export interface PixelOnPlane {
  x: number;
  y: number;
  side: number;
  weight: number;
}

/**
 * The height of a layer's relief at a point, which decides the borders between a terrain's layers. Matches `GaborLevel`
 * in the shaders.
 */
export interface Level {
  /** The height above the mean, in standard deviations. */
  value: number;
  /** The standard deviation that filtering has removed from the height, as a fraction from 0 to 1. */
  lost: number;
  /** The height's standard deviation, in output pixels. */
  deviation: number;
  /** 1 if the layer is drawn as shapes (copies of the photo's tile), and 0 if as noise. */
  shapes: number;
  /** The asset's opacity at the same point. */
  opacity: number;
}
