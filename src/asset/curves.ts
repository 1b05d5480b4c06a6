import { monotoneSpline } from "../math/spline.js";

/** A channel's curves span this many standard deviations either side of zero. */
export const CURVE_REACH = 4;

/** The function through a curve's knots. */
export function curve(knots: readonly number[]): (z: number) => number {
  return monotoneSpline(knots, -CURVE_REACH, CURVE_REACH);
}

/** The knots of a curve that follows `f`. */
export function sampleCurve(f: (z: number) => number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => f(CURVE_REACH * ((2 * i) / (count - 1) - 1)));
}
