/** A sparse vector over the spectrum's cells: the indices of its non-zero cells, and their values. */
export interface Footprint {
  cells: Int32Array;
  values: Float64Array;
}

/**
 * A kernel shape: one Gaussian envelope, and the mirrored pairs of spectral Gaussians that the envelope gives when
 * modulated at different frequencies. Drawing time depends on the number of kernel shapes, not on how many pairs of
 * each shape are used. A pair has a variance of two, one for each Gaussian.
 */
export interface Shape {
  /** The kernel's bandwidths along the direction `angle` and across it. */
  bandwidth: [number, number];
  angle: number;
  /**
   * The width of the lattice of Gaussian pairs. Pairs are indexed row by row, so neighbours are 1 or `columns` apart.
   */
  columns: number;
  frequencyOf(index: number): [number, number];
  /**
   * Returns a Gaussian pair's power density in the cells of the spectrum's grid. The caller may modify the returned
   * `values`.
   */
  footprintOf(index: number): Footprint;
  /**
   * Returns, for each Gaussian pair, the inner product of `field` with the pair's density, or with its squared density.
   */
  correlate(field: Float64Array, squared?: boolean): Float64Array;
}

export function isRound({ bandwidth }: Shape): boolean {
  return bandwidth[0] === bandwidth[1];
}

export function productWith({ cells, values }: Footprint, field: Float64Array): number {
  let product = 0;
  for (let k = 0; k < cells.length; k++) product += values[k] * field[cells[k]];
  return product;
}

export function squareOf({ cells, values }: Footprint): Footprint {
  return { cells, values: values.map((value) => value * value) };
}
