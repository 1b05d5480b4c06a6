import { CURVE_REACH } from "../../asset/curves.js";
import { clamp, lerp } from "../../math/numbers.js";
import { DEVIATIONS_PER_OCTAVE, MEAN_STEPS, SPREAD_RANGE } from "../noise-tuning.js";
import type { Plan } from "../plan/plan.js";
import { DEVIATION_ROW, LEADING_CURVE_ROW, MINOR_CURVE_ROW, TABLE_WIDTH, texelAt } from "../plan/table.js";

function columnOf(z: number): number {
  return clamp(((z / CURVE_REACH + 1) / 2) * (TABLE_WIDTH - 1), 0, TABLE_WIDTH - 1.000001);
}

/**
 * Applies the transfer curves to the channels' noise, giving results of zero mean. The footprint is in pixels of the
 * photo. The CPU version of the shaders' `gaborCurves`, which reads the nearest column instead of interpolating.
 */
export function applyCurves(
  { table, transfer }: Plan,
  noise: Float64Array,
  footprint: number,
  out: Float64Array,
): void {
  const octaves = Math.log2(Math.max(1, footprint));
  const deviations = texelAt(
    Math.min(TABLE_WIDTH - 1, Math.floor(octaves * DEVIATIONS_PER_OCTAVE + 0.5)),
    DEVIATION_ROW,
  );
  const first = clamp(noise[0], -CURVE_REACH, CURVE_REACH);
  const firstDeviation = table[deviations];
  const column = columnOf(first / firstDeviation);
  const [at, t] = [texelAt(Math.floor(column), LEADING_CURVE_ROW), column % 1];
  out[0] = transfer.leading[0] * first + firstDeviation ** 2 * lerp(table[at], table[at + 4], t);
  for (let c = 1; c < 4; c++) {
    const [before, after] = [Math.floor(table[at + c] + 0.25), Math.floor(table[at + 4 + c] + 0.25)];
    const mean = transfer.leading[c] * first + (firstDeviation ** 2 * lerp(before, after, t)) / MEAN_STEPS;
    const spread = lerp(table[at + c] - before, table[at + 4 + c] - after, t) * SPREAD_RANGE;
    let own = transfer.own[c] * clamp(noise[c], -CURVE_REACH, CURVE_REACH);
    if (transfer.isNonlinear[c]) {
      const ownColumn = columnOf(noise[c] / table[deviations + c]);
      const ownAt = texelAt(Math.floor(ownColumn), MINOR_CURVE_ROW) + c;
      own += table[deviations + c] ** 2 * lerp(table[ownAt], table[ownAt + 4], ownColumn % 1);
    }
    out[c] = mean + lerp(1, spread, firstDeviation) * own;
  }
}

export function dot4(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
}
