import { inverse, Matrix } from "ml-matrix";
import type { Output } from "../../asset/types.js";
import { covariance, covarianceMatrix, dot, meanOf } from "../../math/statistics.js";

/**
 * A map as a sum of the first of `count` channels, by least squares: exact if it has channels of its own.
 * The variance that this leaves out can be made up from the channels too: by the blend whose covariances with them are
 * in the ratio of `lent`. That keeps the map's contrast, and its correlation with whatever is square to `lent`.
 */
export function regress(target: Float32Array, channels: Float32Array[], count: number, lent?: number[]): Output {
  const size = channels.length;
  if (size === 0) return { mean: meanOf(target), weights: new Array(count).fill(0) };
  const precision = inverse(new Matrix(covarianceMatrix(channels)).add(Matrix.eye(size, size, 1e-6))).to2DArray();
  const products = channels.map((channel) => covariance(channel, target));
  let weights = precision.map((row) => dot(row, products));
  if (lent) {
    const blend = precision.map((row) => dot(row, lent));
    const [held, variance] = [dot(weights, lent), dot(blend, lent)];
    const missing = Math.max(0, covariance(target, target) - dot(weights, products));
    const amount = ((held < 0 ? -1 : 1) * Math.sqrt(held ** 2 + variance * missing) - held) / variance;
    weights = weights.map((weight, c) => weight + amount * blend[c]);
  }
  return {
    mean: meanOf(target) - dot(weights, channels.map(meanOf)),
    weights: Array.from({ length: count }, (_, c) => weights[c] ?? 0),
  };
}

/** The share of a target's variance that no sum of the channels has. The target has unit variance. */
export function unexplainedShare(target: Float32Array, channels: Float32Array[]): number {
  const { weights } = regress(target, channels, channels.length);
  const products = channels.map((channel) => covariance(channel, target));
  return Math.max(0, 1 - dot(weights, products));
}
