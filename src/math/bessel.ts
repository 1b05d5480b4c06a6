// Bessel functions for radially symmetric kernels, written as means over all directions so that one form serves one to
// four dimensions.
import { sum } from "./numbers.js";

/** The argument from which the asymptotic series are used. The series are accurate to about 1e-6 at that argument. */
const LARGE = 32;
/** The nodes of the midpoint rule over angles. For arguments under `LARGE` the rule is exact up to rounding. */
const COSINES = /* @__PURE__ */ Array.from({ length: LARGE }, (_, i) => Math.cos((Math.PI * (i + 0.5)) / LARGE));

/** The mean of `f(cos θ)` over the unit sphere in two or four dimensions. */
function evenMean(dimensions: number, f: (cosine: number) => number): number {
  return sum(COSINES.map((cosine) => f(cosine) * (dimensions === 2 ? 1 : 2 - 2 * cosine * cosine))) / LARGE;
}

/** The mean of `cos(x cos θ)` over all directions in one to four dimensions: cos x, J₀(x), sin x / x, 2 J₁(x) / x. */
export function meanCosine(dimensions: number, x: number): number {
  if (dimensions === 1) return Math.cos(x);
  if (dimensions === 3) return x ? Math.sin(x) / x : 1;
  if (x < LARGE) return evenMean(dimensions, (cosine) => Math.cos(x * cosine));
  const [first, second] = asymptoticTerms(dimensions, x);
  const phase = x - (Math.PI * (dimensions - 1)) / 4;
  return meanCosineDecay(dimensions, x) * ((1 - second) * Math.cos(phase) - first * Math.sin(phase));
}

/** Returns the envelope of the oscillation of `meanCosine` for large `x` (Abramowitz and Stegun, 9.2.1). */
export function meanCosineDecay(dimensions: number, x: number): number {
  return [1, Math.sqrt(2 / Math.PI), 1, Math.sqrt(8 / Math.PI)][dimensions - 1] / x ** ((dimensions - 1) / 2);
}

/**
 * Returns the mean of `exp(x (cos θ − 1))` over all directions in one to four dimensions: e⁻ˣ times cosh x, I₀(x), sinh
 * x / x or 2 I₁(x) / x. The factor e⁻ˣ prevents overflow.
 */
export function meanExponential(dimensions: number, x: number): number {
  if (dimensions === 1) return (1 + Math.exp(-2 * x)) / 2;
  if (dimensions === 3) return x ? -Math.expm1(-2 * x) / (2 * x) : 1;
  if (x < LARGE) return evenMean(dimensions, (cosine) => Math.exp(x * (cosine - 1)));
  const [first, second] = asymptoticTerms(dimensions, x);
  return (meanCosineDecay(dimensions, x) * (1 - first + second)) / 2;
}

/** The terms in 1/x and 1/x² of Hankel's expansion. */
function asymptoticTerms(dimensions: number, x: number): [number, number] {
  const order = (dimensions - 2) ** 2;
  const first = (order - 1) / (8 * x);
  return [first, (first * (order - 9)) / (16 * x)];
}
