import { spectralDeviation } from "../../../asset/kinds/gabor.js";
import { normalShare } from "../../../math/statistics.js";
import type { Axis, Cells } from "./cells.js";

/** A Gaussian's density in those intervals of an axis that it reaches. */
export interface Profile {
  intervals: Int32Array;
  values: Float64Array;
}

/** The Gaussians of one bandwidth that a fit can choose: at `step × (i, j)`, for i and j from −reach to reach. */
export interface Lattice {
  bandwidth: number;
  step: number;
  reach: number;
  /** Indexed by i + reach, and by j + reach. */
  across: Profile[];
  down: Profile[];
}

/** In standard deviations. */
const SUPPORT = 3.6;
/** Cells wider than this many standard deviations cannot tell where in them a Gaussian lies. */
const COARSEST_CELL = 2.2;

export function createLattice(bandwidth: number, cells: Cells): Lattice {
  const deviation = spectralDeviation(bandwidth);
  const step = bandwidth / 4;
  const { edges } = cells.y;
  const blurred = edges.find((edge, i) => edge < 0.25 && edges[i + 1] - edge > COARSEST_CELL * deviation);
  const reach = Math.max(0, Math.floor((blurred ?? 0.5) / step + 1e-9));
  const profiles = (axis: Axis): Profile[] =>
    Array.from({ length: 2 * reach + 1 }, (_, i) => profile((i - reach) * step, deviation, axis));
  return { bandwidth, step, reach, across: profiles(cells.x), down: profiles(cells.y) };
}

/** Sampling wraps a spectrum around at Nyquist, so the Gaussian's copies one cycle away count too. */
function profile(centre: number, deviation: number, { edges }: Axis): Profile {
  const intervals = [];
  const values = [];
  for (let i = 0; i + 1 < edges.length; i++) {
    let share = 0;
    for (let copy = centre - 1; copy < centre + 1.5; copy++) {
      const low = (edges[i] - copy) / deviation;
      const high = (edges[i + 1] - copy) / deviation;
      if (low < SUPPORT && high > -SUPPORT) share += normalShare(high) - normalShare(low);
    }
    if (share <= 0) continue;
    intervals.push(i);
    values.push(share / (edges[i + 1] - edges[i]));
  }
  return { intervals: Int32Array.from(intervals), values: Float64Array.from(values) };
}

/** The same lattice with its profiles squared, for sums of squares. */
export function squared(lattice: Lattice): Lattice {
  const square = ({ intervals, values }: Profile): Profile => ({
    intervals,
    values: values.map((value) => value * value),
  });
  return { ...lattice, across: lattice.across.map(square), down: lattice.down.map(square) };
}

/**
 * The sum over the cells of `field` times each mirrored pair of Gaussians, as two banded matrix products. The result
 * has a row for each j from 0 to reach, and a column for each i.
 */
export function correlate({ reach, across, down }: Lattice, field: Float64Array, columns: number): Float64Array {
  const side = 2 * reach + 1;
  const sums = new Float64Array((reach + 1) * side);
  const line = new Float64Array(columns);
  const from = across.reduce((least, { intervals }) => Math.min(least, intervals[0]), columns);
  const to = columns - from;
  for (let j = -reach; j <= reach; j++) {
    const rows = down[j + reach];
    if (rows.intervals.length === 0) continue;
    line.fill(0);
    for (let k = 0; k < rows.intervals.length; k++) {
      const start = rows.intervals[k] * columns;
      const value = rows.values[k];
      for (let x = from; x < to; x++) line[x] += value * field[start + x];
    }
    for (let i = 0; i < side; i++) {
      const { intervals, values } = across[i];
      let total = 0;
      for (let k = 0; k < intervals.length; k++) total += values[k] * line[intervals[k]];
      if (j >= 0) sums[j * side + i] += total;
      if (j <= 0) sums[-j * side + side - 1 - i] += total;
    }
  }
  return sums;
}
