import { dot } from "../../../math/statistics.js";
import { ringMeans, type Cells } from "./cells.js";

/** Octaves below this frequency, in cycles per pixel, have too few bins to be reliable, and get less weight. */
const LOW_FREQUENCY = 0.005;
/** The mix of three error weightings: equal per octave, by the power of fine detail, and by total power. */
const [BY_OCTAVE, BY_DETAIL, BY_POWER] = [0.5, 0.4, 0.1];
const DETAIL = 0.05;
/**
 * Power below this fraction of the radial average is hidden from the eye by the stronger directions at the same
 * frequency, so errors in such power count less.
 */
const MASKED = 0.01;

/** Returns the spectral density averaged over neighbouring cells, which removes most of the periodogram's noise. */
export function smoothed(density: Float64Array, { columns, rows, counts }: Cells): Float64Array {
  const level = new Float64Array(density.length);
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) {
      const reach = counts[row * columns + column] < 4 ? 2 : 1;
      let [bins, total] = [0, 0];
      for (let y = row - reach; y <= Math.min(rows - 1, row + reach); y++)
        for (let x = Math.max(0, column - reach); x <= Math.min(columns - 1, column + reach); x++) {
          const other = y < 0 ? -y * columns + columns - 1 - x : y * columns + x;
          bins += counts[other];
          total += counts[other] * density[other];
        }
      // Do not let smoothing flatten a thin ridge: errors are divided by the smoothed density, so errors on a flattened
      // ridge would dominate the fit.
      level[row * columns + column] = Math.max(total / bins, density[row * columns + column] / 3);
    }
  return level;
}

/**
 * Returns the weight of the fit's error in each cell of the spectrum. Photo spectra fall off like 1/f², so plain least
 * squares fits mainly the lowest frequencies and blurs. These weights make errors relative to the smoothed spectrum,
 * and count the errors partly per octave, as the eye does, and partly by power.
 */
export function errorWeights(level: Float64Array, floor: number, cells: Cells): Float64Array {
  const { areas, radii } = cells;
  const around = ringMeans(level, cells);
  const octaves = radii.map((radius) => 1 / (radius * radius + LOW_FREQUENCY * LOW_FREQUENCY));
  const detail = radii.map((radius, at) => level[at] * Math.min(radius, DETAIL) ** 2);
  const byOctave = BY_OCTAVE / dot(areas, octaves);
  const byDetail = BY_DETAIL / (dot(areas, detail) || 1);
  const byPower = BY_POWER / (dot(areas, level) || 1);
  return level.map(
    (value, at) =>
      Math.sqrt(areas[at] * (byOctave * octaves[at] + byDetail * detail[at] + byPower * value)) /
      (value + floor + MASKED * around[at]),
  );
}
