import type { Subband } from "./payload.js";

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
  { width, height, values }: Subband,
  offset: number,
  spill: readonly number[],
): void {
  const steps = SPILL_STEPS.flatMap(([x, y], i) => (spill[i] ? [x, y, spill[i], -x, -y, spill[i]] : []));
  for (let y = 0, at = 0; values && y < height; y++)
    for (let x = 0; x < width; x++, at++) {
      if (values[at] === 0) continue;
      const value = values[at] + (values[at] > 0 ? offset : -offset);
      target[at] += value;
      for (let i = 0; i < steps.length; i += 3)
        target[((y + steps[i + 1] + 2 * height) % height) * width + ((x + steps[i] + 2 * width) % width)] +=
          steps[i + 2] * value;
    }
}
