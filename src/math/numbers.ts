export const TAU = 2 * Math.PI;

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

export function lerp(from: number, to: number, t: number): number {
  return from + (to - from) * t;
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** Integrates `f` numerically by Simpson's rule. */
export function integrate(f: (x: number) => number, from: number, to: number, panels = 128): number {
  const step = (to - from) / panels;
  let total = 0;
  for (let i = 0; i < panels; i++)
    total += f(from + i * step) + 4 * f(from + (i + 0.5) * step) + f(from + (i + 1) * step);
  return (total * step) / 6;
}

/** Finds the zero of a decreasing function between two bounds, by bisection. */
export function bisect(falling: (x: number) => number, low: number, high: number, steps = 32): number {
  for (let i = 0; i < steps; i++) {
    const middle = (low + high) / 2;
    if (falling(middle) > 0) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** Returns `index` modulo `count`. Unlike `%`, the result is never negative. */
export function wrap(index: number, count: number): number {
  return index - count * Math.floor(index / count);
}

/** Returns the shortest distance between two positions on an axis that wraps around after `period`. */
export function wrappedDistance(a: number, b: number, period: number): number {
  return Math.abs(wrap(a - b + period / 2, period) - period / 2);
}

/**
 * Returns the `i`th index of a golden-ratio sequence over `count` items. It spreads samples evenly and does not alias
 * with image columns.
 */
export function goldenRatioIndex(i: number, count: number): number {
  return Math.floor(((i * 0.6180339887) % 1) * count);
}
