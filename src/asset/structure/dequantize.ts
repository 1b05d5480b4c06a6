import type { Subband } from "./activity.js";

/**
 * The (x, y) offsets of the neighbours to which dequantization adds a fraction ("spill") of each wavelet coefficient.
 * Each offset is also used negated.
 */
export const SPILL_STEPS = [
  [1, 0],
  [0, 1],
  [1, 1],
  [1, -1],
  [2, 0],
  [0, 2],
];

/**
 * Adds a subband's dequantized coefficients to `target`, in units of the quantization step. Each nonzero magnitude is
 * increased by `offset`, and fractions of each coefficient, given by `spill`, are added to the neighbouring
 * coefficients. This fills the gaps in an image line whose weaker coefficients were quantized to zero.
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

/** Wraps an index into the range 0 to `count` − 1. The index must be at most two outside that range. */
function inside(index: number, count: number): number {
  return index >= 0 && index < count ? index : (index + 2 * count) % count;
}
