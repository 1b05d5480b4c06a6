import type { Cells } from "./cells.js";

/** A mean of fewer bins is too noisy to weigh errors by. */
const ENOUGH_BINS = 48;
/** Power this far under the spectrum's usual level does not show. */
const FLOOR = 1e-3;

/** The spectrum with the periodogram's noise averaged away: each cell with as many neighbours as that takes. */
export function smoothed(density: Float64Array, { columns, rows, counts }: Cells): Float64Array {
  return density.map((_, at) => {
    const [column, row] = [at % columns, Math.floor(at / columns)];
    for (let reach = 1; ; reach++) {
      let [bins, total] = [0, 0];
      for (let y = row - reach; y <= Math.min(rows - 1, row + reach); y++)
        for (let x = Math.max(0, column - reach); x <= Math.min(columns - 1, column + reach); x++) {
          const other = y < 0 ? -y * columns + columns - 1 - x : y * columns + x;
          bins += counts[other];
          total += counts[other] * density[other];
        }
      if (bins >= ENOUGH_BINS || reach > 1) return total / bins;
    }
  });
}

/**
 * What each cell's error is multiplied by. Photos fall off like 1/f², so plain least squares spends itself on the
 * lowest frequencies and blurs. Errors here are relative to the spectrum's level, and count half by the eye's habit of
 * giving each octave the same heed, half by where the power is.
 */
export function errorWeights(level: Float64Array, cells: Cells, weighted: boolean): Float64Array {
  const { counts, radii, columns } = cells;
  // The row at zero holds each of its frequencies twice.
  const areas = counts.map((count, at) => (at < columns ? count / 2 : count));
  if (!weighted) return areas.map(Math.sqrt);
  const shares = (of: (at: number) => number): Float64Array => {
    const parts = areas.map((area, at) => area * of(at));
    const total = parts.reduce((a, b) => a + b) || 1;
    return parts.map((part) => part / total);
  };
  const byOctave = shares((at) => 1 / (radii[at] ** 2 + 0.01 ** 2));
  const byPower = shares((at) => level[at] * Math.min(radii[at], 0.05) ** 2);
  const floor = FLOOR * byOctave.reduce((total, share, at) => total + share * Math.min(level[at], 1), 0) + 1e-9;
  return level.map((value, at) => Math.sqrt(byOctave[at] + byPower[at]) / (value + floor));
}
