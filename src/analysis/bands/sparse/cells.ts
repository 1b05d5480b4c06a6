import type { PowerGrid } from "../../../asset/kinds/kind.js";

/** A frequency axis divided into intervals: single bins near zero, wider intervals at higher frequencies. */
export interface Axis {
  /** The interval boundaries as ascending frequencies. There is one more boundary than there are intervals. */
  edges: number[];
  /** The interval that each bin of the FFT falls in, or −1. */
  intervalOf: Int16Array;
}

/**
 * A non-uniform grid over the upper half of a spectrum, the product of two axes. A few thousand cells are enough to
 * resolve low frequencies and axis-aligned streaks, and a Gaussian sampled on the grid is still separable in x and y.
 */
export interface Cells {
  x: Axis;
  y: Axis;
  columns: number;
  rows: number;
  /** For each cell, in row-major order: its distance from zero frequency, and the number of periodogram bins in it. */
  radii: Float64Array;
  counts: Float64Array;
  /**
   * Each cell's area. The areas sum to one half. Cells in the row at y = 0 get half their area, because that row holds
   * each frequency twice: as itself and as its mirror image.
   */
  areas: Float64Array;
}

/** Returns the interval width at a frequency: a fifth of the frequency near zero, a twentieth at high frequencies. */
function widthAt(frequency: number): number {
  return Math.min(frequency / 5, Math.max(1 / 128, frequency / 20));
}

export function layOutCells(size: number): Cells {
  const bounds = [0.5];
  for (let at = 0.5; at < size / 2; bounds.push(at))
    at = Math.min(size / 2, at + Math.max(1, Math.floor(widthAt(at / size) * size)));
  // Merge the last two intervals, to avoid a very thin one at the Nyquist frequency.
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
  const [radii, counts, areas] = [0, 1, 2].map(() => new Float64Array(columns * rows));
  const binsIn = ({ intervalOf }: Axis, count: number): Float64Array => {
    const bins = new Float64Array(count);
    for (const interval of intervalOf) if (interval >= 0) bins[interval]++;
    return bins;
  };
  const [wide, high] = [binsIn(x, columns), binsIn(y, rows)];
  for (let row = 0, at = 0; row < rows; row++)
    for (let column = 0; column < columns; column++, at++) {
      radii[at] = Math.max(0.5 / size, Math.sqrt(middleOf(x, column) ** 2 + middleOf(y, row) ** 2));
      counts[at] = wide[column] * high[row];
      areas[at] = (widthOf(x, column) * widthOf(y, row)) / (row === 0 ? 2 : 1);
    }
  return { x, y, columns, rows, radii, counts, areas };
}

export function middleOf({ edges }: Axis, interval: number): number {
  return (edges[interval] + edges[interval + 1]) / 2;
}

export function widthOf({ edges }: Axis, interval: number): number {
  return edges[interval + 1] - edges[interval];
}

/** Returns a spectrum's power density in each cell. */
export function densities({ size, power }: PowerGrid, { x, y, columns, counts }: Cells): Float64Array {
  const totals = new Float64Array(counts.length);
  const line = new Float64Array(size);
  for (let binY = 0; binY <= size / 2; binY++) {
    for (let binX = 0, at = binY * size; binX < size; binX++, at++) line[binX] += power[at];
    const row = y.intervalOf[binY];
    if (y.intervalOf[binY + 1] === row) continue;
    for (let binX = 0; binX < size; binX++) totals[row * columns + x.intervalOf[binX]] += line[binX];
    line.fill(0);
  }
  return totals.map((total, at) => (total * size * size) / counts[at]);
}

/** Returns for each cell the radial average of the density: its mean over all cells at a similar frequency radius. */
export function ringMeans(density: Float64Array, { radii, areas }: Cells): Float64Array {
  const ringsAnOctave = 4;
  const rings = radii.map((radius) => Math.floor(ringsAnOctave * Math.log2(1 + 128 * radius)));
  const [powers, sizes] = [0, 1].map(() => new Float64Array(7 * ringsAnOctave));
  for (let at = 0; at < rings.length; at++) {
    powers[rings[at]] += areas[at] * density[at];
    sizes[rings[at]] += areas[at];
  }
  return rings.map((ring) => powers[ring] / sizes[ring]);
}
