import { eachMap, entriesOf, type Maps } from "../../asset/structure/maps.js";
import { clamp, wrap } from "../../math/numbers.js";
import { createRaster, cubicWeights, type Raster } from "../../math/raster.js";
import type { Steps } from "../../math/steps.js";
import type { Sheet } from "./sheet.js";

/** Copies a rectangle out of a raster, wrapping around the raster's edges. */
export function cutOut({ width, height, values }: Raster, [left, top]: number[], [across, down]: number[]): Raster {
  const part = createRaster(across, down);
  for (let y = 0; y < down; y++)
    for (let x = 0, row = wrap(top + y, height) * width; x < across;) {
      const from = wrap(left + x, width);
      const count = Math.min(across - x, width - from);
      part.values.set(values.subarray(row + from, row + from + count), y * across + x);
      x += count;
    }
  return part;
}

/**
 * Resamples the maps to a new size by Catmull-Rom interpolation. `placeOf` maps the centre of an output texel to source
 * coordinates. In both, (0, 0) is the image's corner.
 */
export function* resample(
  { maps, wraps }: Pick<Sheet, "maps" | "wraps">,
  [across, down]: number[],
  placeOf: (x: number, y: number) => number[],
): Steps<Maps> {
  const { width, height } = maps.red;
  const result = eachMap(maps, () => createRaster(across, down));
  const pairs = entriesOf(maps).map(([name, { values }]) => [values, result[name]!.values]);
  const [columns, rows] = [new Int32Array(4), new Int32Array(4)];
  const [alongX, alongY] = [new Float64Array(4), new Float64Array(4)];
  for (let y = 0; y < down; y++) {
    if (y % 64 === 0) yield 0;
    for (let x = 0; x < across; x++) {
      const place = placeOf(x + 0.5, y + 0.5);
      taps(place[0], width, wraps[0], columns, alongX);
      taps(place[1], height, wraps[1], rows, alongY);
      for (const [from, to] of pairs) {
        let total = 0;
        for (let j = 0; j < 4; j++)
          for (let i = 0, row = rows[j] * width; i < 4; i++) total += alongY[j] * alongX[i] * from[row + columns[i]];
        to[y * across + x] = total;
      }
    }
  }
  return result;
}

function taps(place: number, count: number, wraps: boolean, indices: Int32Array, weights: Float64Array): void {
  const first = cubicWeights(place, weights);
  for (let i = 0; i < 4; i++) indices[i] = wraps ? wrap(first + i, count) : clamp(first + i, 0, count - 1);
}
