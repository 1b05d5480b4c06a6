import { clamp } from "./numbers.js";

/**
 * Returns a monotone cubic spline through knots evenly spaced from `from` to `to` (Fritsch and Carlson 1980, with
 * harmonic-mean tangents). It never overshoots the knots, and is constant beyond its ends.
 */
export function monotoneSpline(knots: readonly number[], from: number, to: number): (x: number) => number {
  const last = knots.length - 1;
  const tangents = knots.map((knot, i) => {
    const before = i > 0 ? knot - knots[i - 1] : knots[1] - knot;
    const after = i < last ? knots[i + 1] - knot : before;
    return before * after > 0 ? (2 * before * after) / (before + after) : 0;
  });
  return (x) => {
    const position = clamp((x - from) / (to - from), 0, 1) * last;
    const i = Math.min(Math.floor(position), last - 1);
    const t = position - i;
    const rise = knots[i + 1] - knots[i];
    const cubic = tangents[i] + tangents[i + 1] - 2 * rise;
    return knots[i] + t * (tangents[i] + t * (rise - tangents[i] - cubic + t * cubic));
  };
}
