// The isotropic Gabor kernel in one to four dimensions (Improving Gabor noise, III and appendix II), normalized to a
// peak of one so that it is also defined at frequency zero. With impulses of density λ and weights W, the noise has
// variance λ E[W²] `isotropicEnergy` (eq. 16) and power spectrum λ E[W²] `isotropicSpectrum`² (eq. 17).
import { meanCosine, meanExponential } from "./bessel.js";
import { TAU } from "./numbers.js";

export interface KernelProfile {
  bandwidth: number;
  frequency: number;
}

/** Evaluates the isotropic kernel at a distance from its centre (Improving Gabor noise, eq. 35 to 38). */
export function isotropicKernel({ bandwidth, frequency }: KernelProfile, dimensions: number, radius: number): number {
  return Math.exp(-Math.PI * (bandwidth * radius) ** 2) * meanCosine(dimensions, TAU * frequency * radius);
}

/** Evaluates the isotropic kernel's Fourier transform at a radial frequency (Improving Gabor noise, eq. 39 to 42). */
export function isotropicSpectrum({ bandwidth, frequency }: KernelProfile, dimensions: number, radius: number): number {
  const gaussian = Math.exp(-Math.PI * ((radius - frequency) / bandwidth) ** 2) / bandwidth ** dimensions;
  return gaussian * meanExponential(dimensions, (TAU * frequency * radius) / bandwidth ** 2);
}

/** Returns the integral of the squared isotropic kernel (Improving Gabor noise, eq. 43 to 46). */
export function isotropicEnergy({ bandwidth, frequency }: KernelProfile, dimensions: number): number {
  return meanExponential(dimensions, Math.PI * (frequency / bandwidth) ** 2) / (Math.SQRT2 * bandwidth) ** dimensions;
}
