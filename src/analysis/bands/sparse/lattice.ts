import { spectralDeviation } from "../../../asset/kinds/gabor.js";
import { normalCdf } from "../../../math/statistics.js";
import type { Axis, Cells } from "./cells.js";
import { productWith, squareOf, type Footprint, type Shape } from "./shape.js";

/**
 * A row of 1D Gaussians centred at `step × i`, for i from −reach to reach, each sampled on the intervals of one axis.
 */
interface Comb {
  step: number;
  reach: number;
  profiles: Footprint[];
  squares: Footprint[];
}

/** The radius at which a Gaussian is truncated, in standard deviations. */
export const SUPPORT = 3.3;
/**
 * The lattice of Gaussians ends where the spectrum's grid cells get wider than this many standard deviations of a
 * Gaussian. Wider cells are too coarse to locate a Gaussian.
 */
const COARSEST_CELL = 2.2;

/**
 * Returns a function that builds an axis-aligned kernel shape from a horizontal and a vertical bandwidth. The shape's
 * Gaussians lie on a lattice spaced at a quarter of the bandwidth.
 */
export function latticesOver(cells: Cells): (across: number, down: number) => Shape {
  const combs = new Map<number, Comb[]>();
  const combsOf = (bandwidth: number): Comb[] => {
    if (!combs.has(bandwidth))
      combs.set(
        bandwidth,
        [cells.x, cells.y].map((axis) => createComb(bandwidth, axis)),
      );
    return combs.get(bandwidth)!;
  };
  const scratch = new Float64Array(cells.counts.length);
  return (across, down) => {
    const [x, y] = [combsOf(across)[0], combsOf(down)[1]];
    const columns = 2 * x.reach + 1;
    const placeOf = (index: number): [number, number] => [(index % columns) - x.reach, Math.floor(index / columns)];
    return {
      bandwidth: [across, down],
      angle: 0,
      columns,
      frequencyOf: (index) => [placeOf(index)[0] * x.step, placeOf(index)[1] * y.step],
      footprintOf: (index) => footprint(x, y, placeOf(index), cells.columns, scratch),
      correlate: (field, squared) => correlate(x, y, squared ? "squares" : "profiles", field, cells.columns),
    };
  };
}

function createComb(bandwidth: number, { edges }: Axis): Comb {
  const deviation = spectralDeviation(bandwidth);
  const step = bandwidth / 4;
  const blurred = edges.find(
    (edge, i) => edge > 0 && edges[i + 1] < 0.5 && edges[i + 1] - edge > COARSEST_CELL * deviation,
  );
  const reach = Math.floor((blurred ?? 0.5) / step + 1e-9);
  const profiles = Array.from({ length: 2 * reach + 1 }, (_, i) => profile((i - reach) * step, deviation, edges));
  return { step, reach, profiles, squares: profiles.map(squareOf) };
}

/** Returns a 1D Gaussian's mean density in each interval, including its aliases one cycle per pixel to either side. */
function profile(centre: number, deviation: number, edges: number[]): Footprint {
  const cells = [];
  const values = [];
  for (let i = 0; i + 1 < edges.length; i++) {
    let share = 0;
    for (let copy = centre - 1; copy < centre + 1.5; copy++) {
      const low = (edges[i] - copy) / deviation;
      const high = (edges[i + 1] - copy) / deviation;
      if (low < SUPPORT && high > -SUPPORT) share += normalCdf(high) - normalCdf(low);
    }
    if (share <= 0) continue;
    cells.push(i);
    values.push(share / (edges[i + 1] - edges[i]));
  }
  return { cells: new Int32Array(cells), values: new Float64Array(values) };
}

function footprint(x: Comb, y: Comb, [i, j]: number[], columns: number, scratch: Float64Array): Footprint {
  const halves = [1, -1].map((sign) => [x.profiles[x.reach + sign * i], y.profiles[y.reach + sign * j]]);
  const most = halves.reduce((total, [across, down]) => total + across.cells.length * down.cells.length, 0);
  const reached = new Int32Array(most);
  let count = 0;
  for (const [across, down] of halves)
    for (let row = 0; row < down.cells.length; row++)
      for (let column = 0; column < across.cells.length; column++) {
        const at = down.cells[row] * columns + across.cells[column];
        if (scratch[at] === 0) reached[count++] = at;
        scratch[at] += down.values[row] * across.values[column];
      }
  const values = new Float64Array(count);
  for (let k = 0; k < count; k++) {
    values[k] = scratch[reached[k]];
    scratch[reached[k]] = 0;
  }
  return { cells: reached.subarray(0, count), values };
}

/**
 * Correlates `field` with every mirrored pair of Gaussians on a lattice. Gaussians are separable, so this takes only
 * two banded matrix products, one along y and one along x.
 */
function correlate(
  x: Comb,
  y: Comb,
  which: "profiles" | "squares",
  field: Float64Array,
  columns: number,
): Float64Array {
  const [across, down] = [x[which], y[which]];
  const side = across.length;
  const sums = new Float64Array((y.reach + 1) * side);
  const line = new Float64Array(columns);
  const from = across.reduce((least, { cells }) => Math.min(least, cells[0]), columns);
  for (let j = -y.reach; j <= y.reach; j++) {
    const rows = down[j + y.reach];
    if (rows.cells.length === 0) continue;
    line.fill(0);
    addRows(line, field, rows, from);
    for (let i = 0; i < side; i++) {
      const total = productWith(across[i], line);
      if (j >= 0) sums[j * side + i] += total;
      if (j <= 0) sums[-j * side + side - 1 - i] += total;
    }
  }
  // The row at zero frequency is its own mirror image, so clear the half of it that holds duplicates.
  return sums.fill(0, 0, x.reach);
}

/**
 * Adds to `line` the rows of `field`, weighted by a 1D Gaussian's values, skipping `margin` columns at each end. The
 * loop handles two rows at a time for speed.
 */
function addRows(line: Float64Array, field: Float64Array, { cells, values }: Footprint, margin: number): void {
  const columns = line.length;
  for (let k = 0; k < cells.length; k += 2) {
    const other = Math.min(k + 1, cells.length - 1);
    const first = cells[k] * columns;
    const second = cells[other] * columns;
    const firstValue = values[k];
    const secondValue = other > k ? values[other] : 0;
    for (let x = margin; x < columns - margin; x++)
      line[x] += firstValue * field[first + x] + secondValue * field[second + x];
  }
}
