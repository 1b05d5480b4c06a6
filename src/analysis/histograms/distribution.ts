import { curve, CURVE_REACH, sampleCurve } from "../../asset/curves.js";
import { bisect } from "../../math/numbers.js";
import { meanOf, normalCdf } from "../../math/statistics.js";

/**
 * A function of a normal score: the z-value that has the same percentile in a standard normal distribution as a sample
 * has in its data.
 */
export type ScoreCurve = (score: number) => number;

const SLICES = 65;
const SLICE_WIDTH = (2 * CURVE_REACH) / (SLICES - 1);
const BINS = 2048;
/** The minimum conditional standard deviation, relative to the overall one. Dividing by less would amplify outliers. */
const MIN_SPREAD = 0.15;

/**
 * Returns the samples of the rank-ordered array `ordered` whose normal scores (z-scores) are near `score`. The result
 * always has at least one sample.
 */
function slice(ordered: Float32Array, score: number): Float32Array {
  const rank = (at: number): number => Math.round(normalCdf(at) * ordered.length);
  const from = Math.min(rank(score - SLICE_WIDTH / 2), ordered.length - 1);
  return ordered.subarray(from, Math.max(from + 1, rank(score + SLICE_WIDTH / 2)));
}

/** Returns the histogram transfer function, which maps a normal score to the sample value at that percentile. */
export function quantileCurve(samples: Float32Array): ScoreCurve {
  const sorted = samples.slice().sort();
  return curve(sampleCurve((score) => meanOf(slice(sorted, score)), SLICES));
}

/** The rank order of the first channel's values, on which the other channels are conditioned. */
export interface Ranking {
  /** The sample indices, sorted by ascending value. */
  order: Uint32Array;
  /** A histogram of the values: its lowest value, its bins per unit of value, and the normal score of each bin. */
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
  // A counting sort that visits the samples in strides, so that ties are not ranked by their position in the photo.
  for (let first = 0; first < 251; first++)
    for (let i = first; i < samples.length; i += 251) order[starts[binOf(samples[i], low, perUnit)]++] = i;
  return { order, low, perUnit, scores };
}

function binOf(value: number, low: number, perUnit: number): number {
  const bin = ((value - low) * perUnit) | 0;
  return bin < 0 ? 0 : bin < BINS ? bin : BINS - 1;
}

/** The inverse normal CDF: returns the z-score below which the fraction `share` of the distribution lies. */
export function scoreOf(share: number): number {
  return bisect((score) => share - normalCdf(score), -CURVE_REACH, CURVE_REACH, 14);
}

/** A channel's conditional mean and standard deviation, as functions of the first channel's normal score. */
export interface Dependence {
  mean: ScoreCurve;
  spread: ScoreCurve;
  /** The root mean square of the conditional standard deviation, over all samples. */
  usualSpread: number;
}

export function dependenceOf(samples: Float32Array, { order }: Ranking, knots: number): Dependence {
  const ordered = new Float32Array(order.length).map((_, i) => samples[order[i]]);
  const scores = sampleCurve((score) => score, SLICES);
  const slices = scores.map((score) => slice(ordered, score));
  // A slice is the group of samples in one narrow range of z-scores. Each spline knot averages the slices near the
  // knot's z-score. In the tails, the averaged range widens until it has enough samples.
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
  const spreads = sampleCurve(around(variances), knots).map((at) => Math.max(Math.sqrt(at), MIN_SPREAD * usual));
  return { mean, spread: curve(spreads), usualSpread: usual };
}

/** Standardizes `plane` in place by its mean and standard deviation conditional on the first channel's value. */
export function removeDependence(plane: Float32Array, first: Float32Array, ranking: Ranking, given: Dependence): void {
  const means = ranking.scores.map(given.mean);
  const gains = ranking.scores.map((score) => 1 / (given.spread(score) || 1));
  const { low, perUnit } = ranking;
  for (let i = 0; i < plane.length; i++) {
    const bin = binOf(first[i], low, perUnit);
    plane[i] = (plane[i] - means[bin]) * gains[bin];
  }
}
