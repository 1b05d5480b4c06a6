import { lerp } from "../../../math/numbers.js";
import { curve, CURVE_REACH, sampleCurve } from "../../curves.js";
import type { Channel } from "../../types.js";
import { roundForFile } from "../arguments.js";

/** The number of knots for resampling a curve. This many reproduce any fitted curve to within one colour level. */
const FINE_KNOTS = 65;
export const STRAIGHT = [-CURVE_REACH, CURVE_REACH];

/**
 * Interpolates the curves of two channels. A histogram curve is a quantile function, so this moves each quantile
 * linearly from its value in `a` to its value in `b`.
 */
export function blendCurves(a: Channel, b: Channel, t: number): Pick<Channel, "histogram" | "given"> {
  const curves: Pick<Channel, "histogram" | "given"> = {};
  if (a.histogram ?? b.histogram) {
    let highest = -Infinity;
    const knots = blendKnots(a.histogram ?? STRAIGHT, b.histogram ?? STRAIGHT, t);
    curves.histogram = knots.map((knot) => (highest = Math.max(highest, knot)));
  }
  if (a.given ?? b.given)
    curves.given = {
      ...b.given,
      ...a.given,
      mean: blendKnots(a.given?.mean ?? [0, 0], b.given?.mean ?? [0, 0], t),
      spread: blendKnots(a.given?.spread ?? [1, 1], b.given?.spread ?? [1, 1], t),
    };
  return curves;
}

function blendKnots(a: number[], b: number[], t: number): number[] {
  const [from, to] = [curve(a), curve(b)];
  const most = Math.max(a.length, b.length);
  // A curve of two knots is a straight line, which is exact at any knot count and needs no extra knots.
  const count = a.length === b.length || Math.min(a.length, b.length) === 2 ? most : Math.max(most, FINE_KNOTS);
  return sampleCurve((z) => roundForFile(lerp(from(z), to(z), t)), count);
}
