import type { Band, Gaussian } from "../types.js";

/** A power spectrum: the variance in each frequency bin, in the order of a `size` × `size` FFT. */
export interface PowerGrid {
  size: number;
  power: Float32Array;
}

/** Gabor kernels with circular envelopes that share one bandwidth. */
export interface Kernels {
  bandwidth: number;
  gaussians: Gaussian[];
}

/** The operations that every kind of band implements. */
export interface BandKind<B extends Band> {
  variance(band: B): number;
  /**
   * Adds the band's power spectrum to the grid. Power may go into either of the frequency bins f and −f, because the
   * caller averages each such pair of bins.
   */
  addPower(band: B, grid: PowerGrid): void;
  /**
   * Approximates the band's spectrum with circular Gabor kernels, for code that cannot evaluate this kind of band
   * directly.
   */
  asKernels(band: B): Kernels;
}
