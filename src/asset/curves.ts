import { monotoneSpline } from "../math/spline.js";

/** A channel's curves span this many standard deviations either side of zero. */
export const CURVE_REACH = 4;

/** Returns the monotone spline through a curve's knots, which are evenly spaced from −4 to 4 standard deviations. */
export function curve(knots: readonly number[]): (z: number) => number {
  return monotoneSpline(knots, -CURVE_REACH, CURVE_REACH);
}

/** Samples `f` at `count` evenly spaced points from −4 to 4 standard deviations, giving the knots of a curve. */
export function sampleCurve(f: (z: number) => number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => f(CURVE_REACH * ((2 * i) / (count - 1) - 1)));
}
