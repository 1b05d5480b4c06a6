import type { Band, Gaussian } from "../types.js";

/** Variance per frequency bin, laid out as an FFT of `size`² pixels lays it out. */
export interface PowerGrid {
  size: number;
  power: Float32Array;
}

/** Round Gabor kernels of one bandwidth. */
export interface Kernels {
  bandwidth: number;
  gaussians: Gaussian[];
}

/** What every kind of band can say about itself. */
export interface BandKind<B extends Band> {
  variance(band: B): number;
  /** Adds the band's variance to the bins that hold it. Either half of a mirrored pair of bins will do. */
  addPower(band: B, grid: PowerGrid): void;
  /** Round Gabor kernels with the band's spectrum, for where its own evaluation does not apply. */
  asKernels(band: B): Kernels;
}
