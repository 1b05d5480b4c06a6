import type { PowerGrid } from "../../../asset/kinds/kind.js";

/** An axis of the spectrum cut into intervals: single bins near zero, wider ones further out. */
export interface Axis {
  /** Frequencies, rising; one more than there are intervals. */
  edges: number[];
  /** The interval that each bin of the FFT falls in, or −1. */
  intervalOf: Int16Array;
}

/**
 * The upper half of a spectrum, averaged over the cells of two such axes. That resolves slow variation and streaks
 * along the axes in some ten thousand numbers, and a Gaussian is still a product of two profiles.
 */
export interface Cells {
  x: Axis;
  y: Axis;
  columns: number;
  rows: number;
  /** Of each cell, row by row: its distance from zero, and how many bins of the periodogram it averages. */
  radii: Float64Array;
  counts: Float64Array;
}

const WIDEST = 1 / 128;
const GROWTH = 0.2;

export function layOutCells(size: number): Cells {
  const bounds = [0.5];
  for (let at = 0.5; at < size / 2; bounds.push(at))
    at = Math.min(size / 2, at + Math.max(1, Math.floor(Math.min(GROWTH * at, WIDEST * size))));
  // The last interval takes in what would be a sliver at Nyquist.
  bounds.splice(-2, 1);
  const axis = (edges: number[]): Axis => ({
    edges: edges.map((edge) => edge / size),
    intervalOf: new Int16Array(size).map((_, bin) => {
      const signed = bin <= size / 2 ? bin : bin - size;
      return edges.findLastIndex((edge) => edge < signed);
    }),
  });
  const x = axis([...bounds.map((bound) => -bound).reverse(), ...bounds]);
  const y = axis([-0.5, ...bounds]);
  const [columns, rows] = [x.edges.length - 1, y.edges.length - 1];
  const cells = {
    x,
    y,
    columns,
    rows,
    radii: new Float64Array(columns * rows),
    counts: new Float64Array(columns * rows),
  };
  const middle = ({ edges }: Axis, i: number): number => (edges[i] + edges[i + 1]) / 2;
  const binsIn = ({ intervalOf }: Axis, count: number): Float64Array => {
    const bins = new Float64Array(count);
    for (const interval of intervalOf) if (interval >= 0) bins[interval]++;
    return bins;
  };
  const [wide, high] = [binsIn(x, columns), binsIn(y, rows)];
  for (let row = 0, at = 0; row < rows; row++)
    for (let column = 0; column < columns; column++, at++) {
      cells.radii[at] = Math.max(0.5 / size, Math.sqrt(middle(x, column) ** 2 + middle(y, row) ** 2));
      cells.counts[at] = wide[column] * high[row];
    }
  return cells;
}

/** Power per unit of area in each cell. */
export function densities({ size, power }: PowerGrid, { x, y, columns, counts }: Cells): Float64Array {
  const totals = new Float64Array(counts.length);
  for (let binY = 0; binY <= size / 2; binY++) {
    const start = y.intervalOf[binY] * columns;
    for (let binX = 0; binX < size; binX++) totals[start + x.intervalOf[binX]] += power[binY * size + binX];
  }
  return totals.map((total, at) => (total * size * size) / counts[at]);
}
