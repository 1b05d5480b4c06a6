import { curve, CURVE_REACH, sampleCurve } from "../../asset/curves.js";
import { bisect } from "../../math/numbers.js";
import { meanOf, normalShare } from "../../math/statistics.js";

/** A function of a *score*: the place in a standard normal distribution that has a value's rank. */
export type ScoreCurve = (score: number) => number;

const SLICES = 65;
const SLICE_WIDTH = (2 * CURVE_REACH) / (SLICES - 1);
const BINS = 2048;
/** A smaller spread, against the usual one, would blow stray pixels up into the channel's noise. */
const LEAST_SPREAD = 0.15;

/** The samples of `ordered` whose scores lie around `score`: at least one. */
function slice(ordered: Float32Array, score: number): Float32Array {
  const rank = (at: number): number => Math.round(normalShare(at) * ordered.length);
  const from = Math.min(rank(score - SLICE_WIDTH / 2), ordered.length - 1);
  return ordered.subarray(from, Math.max(from + 1, rank(score + SLICE_WIDTH / 2)));
}

/** The histogram transfer: the value that has each score. */
export function quantileCurve(samples: Float32Array): ScoreCurve {
  const sorted = samples.slice().sort();
  return curve(sampleCurve((score) => meanOf(slice(sorted, score)), SLICES));
}

/** The order of the first channel's values, which the other channels follow. */
export interface Ranking {
  /** Indices of the samples, from the lowest value up. */
  order: Uint32Array;
  /** Values fall into narrow bins: where those start, how many there are to a unit, and the score of each. */
  low: number;
  perUnit: number;
  scores: Float32Array;
}

export function rankingOf(samples: Float32Array): Ranking {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < samples.length; i++) {
    low = Math.min(low, samples[i]);
    high = Math.max(high, samples[i]);
  }
  const perUnit = (BINS - 1) / (high - low || 1);
  const starts = new Uint32Array(BINS + 1);
  for (let i = 0; i < samples.length; i++) starts[binOf(samples[i], low, perUnit) + 1]++;
  for (let bin = 0; bin < BINS; bin++) starts[bin + 1] += starts[bin];
  const scores = new Float32Array(BINS).map((_, bin) => scoreOf((starts[bin] + starts[bin + 1]) / 2 / samples.length));
  const order = new Uint32Array(samples.length);
  // Visited in strides, so that equal values are ranked without regard to where in the photo they lie.
  for (let first = 0; first < 251; first++)
    for (let i = first; i < samples.length; i += 251) order[starts[binOf(samples[i], low, perUnit)]++] = i;
  return { order, low, perUnit, scores };
}

function binOf(value: number, low: number, perUnit: number): number {
  const bin = ((value - low) * perUnit) | 0;
  return bin < 0 ? 0 : bin < BINS ? bin : BINS - 1;
}

/** The score below which a share of all values lies. */
export function scoreOf(share: number): number {
  return bisect((score) => share - normalShare(score), -CURVE_REACH, CURVE_REACH, 14);
}

/** A channel's mean and standard deviation at each score of the first channel. */
export interface Dependence {
  mean: ScoreCurve;
  spread: ScoreCurve;
  /** Over all scores. */
  usualSpread: number;
}

export function dependenceOf(samples: Float32Array, { order }: Ranking, knots: number): Dependence {
  const ordered = new Float32Array(order.length).map((_, i) => samples[order[i]]);
  const scores = sampleCurve((score) => score, SLICES);
  const slices = scores.map((score) => slice(ordered, score));
  // A knot speaks for the slices around it; in the thin tails, for as many as it takes to have enough samples.
  const around = (values: number[]) => (score: number) => {
    for (let reach = CURVE_REACH / (knots - 1); ; reach *= 1.5) {
      let [count, total] = [0, 0];
      slices.forEach(({ length }, s) => {
        if (Math.abs(scores[s] - score) > reach / 2 + 1e-9) return;
        count += length;
        total += length * values[s];
      });
      if (count >= Math.min(16, order.length)) return total / count;
    }
  };
  const mean = curve(sampleCurve(around(slices.map(meanOf)), knots));
  const variances = slices.map((part, s) => {
    const centre = mean(scores[s]);
    return meanOf(part.map((value) => (value - centre) ** 2));
  });
  const usual = Math.sqrt(slices.reduce((total, { length }, s) => total + length * variances[s], 0) / order.length);
  const spreads = sampleCurve(around(variances), knots).map((at) => Math.max(Math.sqrt(at), LEAST_SPREAD * usual));
  return { mean, spread: curve(spreads), usualSpread: usual };
}

/** Takes out of `plane` what the first channel explains, and leaves about unit variance at every score. */
export function removeDependence(plane: Float32Array, first: Float32Array, ranking: Ranking, given: Dependence): void {
  const means = ranking.scores.map(given.mean);
  const gains = ranking.scores.map((score) => 1 / (given.spread(score) || 1));
  const { low, perUnit } = ranking;
  for (let i = 0; i < plane.length; i++) {
    const bin = binOf(first[i], low, perUnit);
    plane[i] = (plane[i] - means[bin]) * gains[bin];
  }
}
