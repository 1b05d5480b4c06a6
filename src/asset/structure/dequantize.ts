import type { Subband } from "./activity.js";

/** A value spills over to the places at these steps along x and y, and to their opposites. */
export const SPILL_STEPS = [
  [1, 0],
  [0, 1],
  [1, 1],
  [1, -1],
  [2, 0],
  [0, 2],
];

/**
 * Adds what a subband's values stand for to `target`, in steps. Each is made larger by `offset`, and `spill` gives its
 * neighbours a part of it: a line goes on where its fainter coefficients became zero.
 */
export function addDequantized(
  target: Float32Array,
  { width, height, values, places }: Subband,
  offset: number,
  spill: readonly number[],
): void {
  const steps = Int32Array.from(SPILL_STEPS.flatMap(([x, y], i) => (spill[i] ? [x, y, i, -x, -y, i] : [])));
  const parts = Float64Array.from(spill);
  for (let place = 0; values && place < places.length; place++) {
    const at = places[place];
    const x = at % width;
    const y = (at / width) | 0;
    const value = values[at] + (values[at] > 0 ? offset : -offset);
    target[at] += value;
    for (let i = 0; i < steps.length; i += 3)
      target[inside(y + steps[i + 1], height) * width + inside(x + steps[i], width)] += parts[steps[i + 2]] * value;
  }
}

/** Wraps an index that is at most two beyond its range. */
function inside(index: number, count: number): number {
  return index >= 0 && index < count ? index : (index + 2 * count) % count;
}
