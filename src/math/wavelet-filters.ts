// The power spectrum of wavelet noise (Cook and DeRose 2005): a quadratic B-spline over white noise, minus its
// projection onto a spline of half the resolution. The projection is separable, so in any dimension the spectrum is
// `Π white − 2 Π shared + Π coarse`, each a product over the axes. Frequencies are in cycles per coefficient.
import { integrate } from "./numbers.js";

/**
 * The spectrum's terms along one axis: the white noise's power, its cross power with its half-resolution projection,
 * and that projection's power.
 */
export type AxisTerms = [white: number, shared: number, coarse: number];

/** Returns one axis's terms of the power spectrum of wavelet noise's coefficients, before B-spline interpolation. */
export function coefficientTerms(frequency: number): AxisTerms {
  const cosine = Math.cos(2 * Math.PI * frequency);
  // The frequency responses of the squared upsampling filter and of the splines' inner products, at `frequency` and at
  // its alias half a cycle away.
  const [up, aliasUp] = [(1 + cosine) ** 3 / 8, (1 - cosine) ** 3 / 8];
  const [inner, aliasInner] = [16 + cosine * (cosine + 13), 16 + cosine * (cosine - 13)];
  const total = up * inner + aliasUp * aliasInner;
  return [1, (up * inner) / total, (up * (up * inner ** 2 + aliasUp * aliasInner ** 2)) / total ** 2];
}

/** Combines the per-axis terms into wavelet noise's power at one point of the spectrum. */
export function waveletPower(axes: readonly (readonly number[])[]): number {
  const product = (term: number): number => axes.reduce((total, terms) => total * terms[term], 1);
  return Math.max(0, product(0) - 2 * product(1) + product(2));
}

/** Returns one axis's terms of the power spectrum of wavelet noise, after B-spline interpolation. */
export function splineTerms(frequency: number): number[] {
  const spline = frequency ? (Math.sin(Math.PI * frequency) / (Math.PI * frequency)) ** 6 : 1;
  return coefficientTerms(frequency).map((term) => spline * term);
}

/** Above this frequency, in cycles per coefficient, wavelet noise has negligible power. */
export const WAVELET_REACH = 2;

/** Returns the variance of wavelet noise that is built from white noise of unit variance. */
export function waveletVariance(dimensions: number): number {
  const totals = [0, 1, 2].map((term) => 2 * integrate((f) => splineTerms(f)[term], 0, WAVELET_REACH, 64));
  return waveletPower(new Array<number[]>(dimensions).fill(totals));
}
