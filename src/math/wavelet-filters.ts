// Wavelet noise (Cook and DeRose 2005) is a quadratic B-spline over white noise, less the part of it that a spline of
// half the resolution can hold. Along each axis that part is a projection, so in any dimension the power spectrum is
// `Π white − 2 Π shared + Π coarse`, each a product over the axes. Frequencies count in cycles per coefficient.
import { integrate } from "./numbers.js";

/** Along one axis: the power of the white noise, its cross power with its coarse part, and that part's power. */
export type AxisTerms = [white: number, shared: number, coarse: number];

/** The terms of the coefficients. */
export function coefficientTerms(frequency: number): AxisTerms {
  const cosine = Math.cos(2 * Math.PI * frequency);
  // The squared upsampling filter and the splines' inner products, at the frequency and at its alias.
  const [up, aliasUp] = [(1 + cosine) ** 3 / 8, (1 - cosine) ** 3 / 8];
  const [inner, aliasInner] = [16 + cosine * (cosine + 13), 16 + cosine * (cosine - 13)];
  const total = up * inner + aliasUp * aliasInner;
  return [1, (up * inner) / total, (up * (up * inner ** 2 + aliasUp * aliasInner ** 2)) / total ** 2];
}

/** The power at a point of the spectrum, from the terms of each of its axes. */
export function waveletPower(axes: readonly (readonly number[])[]): number {
  const product = (term: number): number => axes.reduce((total, terms) => total * terms[term], 1);
  return Math.max(0, product(0) - 2 * product(1) + product(2));
}

/** The terms of the spline. */
export function splineTerms(frequency: number): number[] {
  const spline = frequency ? (Math.sin(Math.PI * frequency) / (Math.PI * frequency)) ** 6 : 1;
  return coefficientTerms(frequency).map((term) => spline * term);
}

/** Past this frequency the spline has no power to speak of. */
export const WAVELET_REACH = 2;

/** The variance of the spline, for white noise of unit variance. */
export function waveletVariance(dimensions: number): number {
  const totals = [0, 1, 2].map((term) => 2 * integrate((f) => splineTerms(f)[term], 0, WAVELET_REACH, 64));
  return waveletPower(new Array<number[]>(dimensions).fill(totals));
}
