/** A function over the cells that is zero in most of them. */
export interface Footprint {
  cells: Int32Array;
  values: Float64Array;
}

/**
 * The mirrored pairs of Gaussians that one kernel envelope can make. An evaluator pays for each shape that an asset
 * uses, however many of its Gaussians it uses. A pair has a variance of two, one for each Gaussian.
 */
export interface Shape {
  /** Along `angle`, and across it. */
  bandwidth: [number, number];
  angle: number;
  /** The pairs are numbered row by row, and pairs whose numbers are 1 or `columns` apart are neighbours. */
  columns: number;
  frequencyOf(index: number): [number, number];
  /** The caller may change its values. */
  footprintOf(index: number): Footprint;
  /** For each pair, the sum over the cells of `field` times its density, or times the square of that. */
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
