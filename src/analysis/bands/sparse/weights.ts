import { dot } from "../../../math/statistics.js";
import { ringMeans, type Cells } from "./cells.js";

/** Below this frequency an octave holds too few bins to deserve a full share. */
const SLOWEST = 0.005;
/** The shares of the error that go by octave, by the power of the detail, and by all power. */
const [BY_OCTAVE, BY_DETAIL, BY_POWER] = [0.5, 0.4, 0.1];
const DETAIL = 0.05;
/** A direction with less than this share of the others' power is hidden by them. */
const MASKED = 0.01;

/** The spectrum with most of the periodogram's noise averaged away. */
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
      // A cell on a thin ridge keeps its own level, or its errors would outweigh all others.
      level[row * columns + column] = Math.max(total / bins, density[row * columns + column] / 3);
    }
  return level;
}

/**
 * What each cell's error is multiplied by. Photos fall off like 1/f², so plain least squares spends itself on the
 * lowest frequencies and blurs. Here errors are relative to the spectrum's level, and count partly by octave, as the
 * eye does, and partly by where the power is.
 */
export function errorWeights(level: Float64Array, floor: number, cells: Cells): Float64Array {
  const { areas, radii } = cells;
  const around = ringMeans(level, cells);
  const octaves = radii.map((radius) => 1 / (radius * radius + SLOWEST * SLOWEST));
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
