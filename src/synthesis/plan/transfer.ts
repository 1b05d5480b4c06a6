import { curve, CURVE_REACH, sampleCurve } from "../../asset/curves.js";
import type { Channel, GaborAsset, Output } from "../../asset/types.js";
import { clamp, sum } from "../../math/numbers.js";
import { MEAN_STEPS, SPREAD_RANGE } from "../noise-tuning.js";
import { LEADING_CURVE_ROW, MINOR_CURVE_ROW, TABLE_WIDTH, texelAt } from "./table.js";

/**
 * An asset's transfer curves, each split into its mean, a linear part and a nonlinear residual of zero mean. Filtering
 * the noise shrinks the linear part correctly, and the residual is faded by the lost variance. The mean colour is
 * therefore the same at any distance.
 */
export interface Transfer {
  /** For each channel, the slope of its transfer curve's linear part with respect to the first channel's noise. */
  leading: number[];
  /**
   * For each channel after the first, the slope of its transfer curve's linear part with respect to that channel's own
   * noise.
   */
  own: number[];
  /**
   * For each channel after the first, whether the nonlinear part of its curve is large enough to need a table fetch.
   */
  isNonlinear: boolean[];
  /**
   * Converts the mean and channel weights of an output, such as red or height, so that they apply to the normalized
   * transfer curves, which have zero mean and unit variance.
   */
  rebase(output: Output): Output;
}

const Z = sampleCurve((z) => z, TABLE_WIDTH);
const BELL = Z.map((z) => Math.exp((-z * z) / 2));
const BELL_AREA = sum(BELL);

function expectation(f: (i: number) => number): number {
  let total = 0;
  for (let i = 0; i < TABLE_WIDTH; i++) total += BELL[i] * f(i);
  return total / BELL_AREA;
}

function split(values: number[]): { mean: number; line: number; residual: number[]; variance: number } {
  const mean = expectation((i) => values[i]);
  const line = expectation((i) => values[i] * Z[i]) / expectation((i) => Z[i] ** 2);
  const residual = values.map((value, i) => value - mean - line * Z[i]);
  return { mean, line, residual, variance: expectation((i) => (values[i] - mean) ** 2) };
}

function tabulate(knots: number[] | undefined, fallback: number[]): number[] {
  return sampleCurve(curve(knots ?? fallback), TABLE_WIDTH);
}

/**
 * Decomposes a channel into `leading(z₀) + spread(z₀) × own(z)`, where z₀ is the first channel's noise and z is this
 * channel's noise. `spread` has a mean of one, and `own` a mean of zero.
 */
function decompose({ histogram, given }: Channel, first: boolean): Record<"leading" | "spread" | "own", number[]> {
  const values = tabulate(histogram, [-CURVE_REACH, CURVE_REACH]);
  const spread = tabulate(first ? undefined : given?.spread, [1, 1]);
  if (first) return { leading: values, spread, own: values.map(() => 0) };
  const [mean, usualSpread] = [expectation((i) => values[i]), expectation((i) => spread[i])];
  return {
    leading: tabulate(given?.mean, [0, 0]).map((centre, i) => centre + spread[i] * mean),
    spread: spread.map((value) => value / (usualSpread || 1)),
    own: values.map((value) => (value - mean) * usualSpread),
  };
}

export function writeTransfer({ channels }: GaborAsset, table: Float32Array): Transfer {
  const parts = channels.map((channel, c) => {
    const curves = decompose(channel, c === 0);
    const [leading, own] = [split(curves.leading), split(curves.own)];
    const size = Math.sqrt(leading.variance + own.variance) || 1;
    for (let i = 0; i < TABLE_WIDTH; i++) {
      const residual = leading.residual[i] / size;
      const spread = clamp(curves.spread[i] / SPREAD_RANGE, 0, 0.49);
      table[texelAt(i, LEADING_CURVE_ROW) + c] = c === 0 ? residual : Math.round(residual * MEAN_STEPS) + spread;
      table[texelAt(i, MINOR_CURVE_ROW) + c] = own.residual[i] / size;
    }
    const isNonlinear = own.residual.some((residual) => Math.abs(residual) > 1e-3 * size);
    return { size, mean: leading.mean, leading: leading.line / size, own: own.line / size, isNonlinear };
  });
  const four = <T>(read: (part: (typeof parts)[number], c: number) => T, absent: T): T[] =>
    [0, 1, 2, 3].map((c) => (parts[c] ? read(parts[c], c) : absent));
  return {
    leading: four((part) => part.leading, 0),
    own: four((part) => part.own, 0),
    isNonlinear: four((part) => part.isNonlinear, false),
    rebase: ({ mean, weights }) => ({
      mean: mean + sum(parts.map((part, c) => weights[c] * part.mean)),
      weights: four((part, c) => weights[c] * part.size, 0),
    }),
  };
}

/** Returns an output's weights on the channels' Gaussian noise, using only the linear parts of the curves. */
export function linearWeights({ weights }: Output, { leading, own }: Transfer): number[] {
  return weights.map((weight, c) => (c === 0 ? sum(weights.map((each, i) => each * leading[i])) : weight * own[c]));
}
