import { TAU } from "./numbers.js";

export function meanOf(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total / values.length;
}

/** Returns the median. For an even count, that is the higher of the two middle values. */
export function medianOf(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  if (a instanceof Float32Array && b instanceof Float32Array) return dotOfImages(a, b);
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** The dot product for Float32Arrays only. A shared loop that sees several array types runs several times slower. */
function dotOfImages(a: Float32Array, b: Float32Array): number {
  let even = a.length & 1 ? a[0] * b[0] : 0;
  let odd = 0;
  for (let i = a.length & 1; i < a.length; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return even + odd;
}

export function covariance(a: Float32Array, b: Float32Array): number {
  let sumA = 0;
  let sumB = 0;
  let product = 0;
  // Subtract the first values, so that a constant array gives a covariance of exactly zero.
  const originA = a[0];
  const originB = b[0];
  for (let i = 0; i < a.length; i++) {
    sumA += a[i] - originA;
    sumB += b[i] - originB;
    product += (a[i] - originA) * (b[i] - originB);
  }
  return (product - (sumA * sumB) / a.length) / a.length;
}

export function deviationOf(values: Float32Array): number {
  return Math.sqrt(Math.max(0, covariance(values, values)));
}

export function covarianceMatrix(variables: readonly Float32Array[]): number[][] {
  const lower = variables.map((a, i) => variables.slice(0, i + 1).map((b) => covariance(a, b)));
  return lower.map((_, i) => lower.map((__, j) => lower[Math.max(i, j)][Math.min(i, j)]));
}

/** The standard normal CDF at `z`, accurate to 1e-7 (Abramowitz and Stegun, 26.2.17). */
export function normalCdf(z: number): number {
  const t = 1 / (1 + 0.2316419 * Math.abs(z));
  const series = t * (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  const tail = (series * Math.exp(-0.5 * z * z)) / Math.sqrt(TAU);
  return z > 0 ? 1 - tail : tail;
}
