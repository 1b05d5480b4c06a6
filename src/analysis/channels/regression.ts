import { inverse, Matrix } from "ml-matrix";
import type { Output } from "../../asset/types.js";
import { covariance, covarianceMatrix, dot, meanOf } from "../../math/statistics.js";

/**
 * Expresses a map as a weighted sum of `channels` by least squares, padding the weights with zeros to `count`. The
 * result is exact if the map has its own channels. If `lent` is given, the variance that the regression leaves
 * unexplained is restored by adding a blend of the channels. The blend's covariance with channel c is proportional to
 * `lent[c]`. Adding the blend preserves the map's contrast, and the map's correlation with any weighted sum of channels
 * whose weights are orthogonal to `lent`.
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

/** Returns the fraction of a unit-variance target that no linear combination of the channels explains (1 − R²). */
export function unexplainedShare(target: Float32Array, channels: Float32Array[]): number {
  const { weights } = regress(target, channels, channels.length);
  const products = channels.map((channel) => covariance(channel, target));
  return Math.max(0, 1 - dot(weights, products));
}
