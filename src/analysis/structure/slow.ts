import { LUMA } from "../../asset/image.js";
import { COLOR_NAMES } from "../../asset/maps.js";
import type { Maps } from "../../asset/structure/maps.js";
import type { Structure } from "../../asset/types.js";
import { clamp, lerp, wrap } from "../../math/numbers.js";
import { addScaled, createRaster, type Raster, shrink } from "../../math/raster.js";
import { covariance, deviationOf } from "../../math/statistics.js";
import { toDecimals } from "../rounding.js";

/** The slow part is measured on blocks of this share of the blur's radius. */
const BLOCK = 1 / 3;
/** Up to one, a change keeps values in order. */
const MOST_CHANGE = 0.9;
/** A smaller standard deviation of the brightness does not show. */
const FAINTEST = 0.25 / 255;

/**
 * Takes out of the maps, in place, the brightness that is slower than a Gaussian of `radius`, and what goes with it.
 * Returns that as `Structure.slow`. Other slow changes of hue stay in the tile: as noise, the opposite of moss is purple.
 * So does what is the same all along `lineAxis`.
 */
export function removeSlow(maps: Maps, radius: number[], wraps: boolean[], lineAxis?: number): Structure["slow"] {
  const block = Math.max(1, Math.min(Math.round(BLOCK * Math.min(...radius)), maps.red.width, maps.red.height));
  const slowPart = (map: Raster, widening = 1): Raster => {
    const smooth = gaussian(
      shrink(map, block),
      radius.map((along) => (widening * along) / block),
      wraps,
    );
    const lineOf = (at: number): number =>
      lineAxis === undefined ? 0 : lineAxis ? at % smooth.width : Math.floor(at / smooth.width);
    const [sums, counts] = [0, 1].map(() => new Float64Array(smooth.width + smooth.height));
    smooth.values.forEach((value, at) => {
      sums[lineOf(at)] += value;
      counts[lineOf(at)]++;
    });
    return { ...smooth, values: smooth.values.map((value, at) => value - sums[lineOf(at)] / counts[lineOf(at)]) };
  };
  // No noise stands in for the height, so it loses only what is too large for the tile.
  if (maps.height) undo(maps.height, slowPart(maps.height, 2), wraps, false);

  const varied = [...COLOR_NAMES.map((name) => maps[name]), maps.roughness];
  const parts = varied.map((map) => map && slowPart(map));
  const light = createRaster(parts[0]!.width, parts[0]!.height);
  LUMA.forEach((weight, i) => addScaled(light.values, parts[i]!.values, weight));
  const deviation = deviationOf(light.values);
  if (deviation < FAINTEST) return undefined;
  return varied.map((map, i) => {
    if (!map) return 0;
    const change = covariance(parts[i]!.values, light.values) / deviation / leewayOf(map);
    const values = light.values.map((value) => clamp((change * value) / deviation, -MOST_CHANGE, MOST_CHANGE));
    undo(map, { ...light, values }, wraps, true);
    return toDecimals(clamp(change, -0.5, 0.5), 3);
  }) as Structure["slow"];
}

/** A slow change `s` takes a value `v` to `v + s v (1 − v)`, which leaves black and white alone. This is the mean factor. */
function leewayOf({ values }: Raster): number {
  let total = 0;
  for (let at = 0; at < values.length; at += 7) total += 7 * values[at] * (1 - values[at]);
  return Math.max(0.01, total / values.length);
}

function gaussian(source: Raster, radius: number[], wraps: boolean[]): Raster {
  for (const axis of [0, 1]) {
    const { width, height, values } = source;
    const result = createRaster(height, width);
    const reach = Math.ceil(3 * radius[axis]);
    const bell = Array.from({ length: reach + 1 }, (_, i) => Math.exp(-0.5 * (i / radius[axis]) ** 2));
    for (let y = 0; y < height; y++)
      for (let x = 0; x < width; x++) {
        let [total, weight] = [0, 0];
        for (let i = x - reach; i <= x + reach; i++) {
          if (!wraps[axis] && (i < 0 || i >= width)) continue;
          total += bell[Math.abs(i - x)] * values[y * width + wrap(i, width)];
          weight += bell[Math.abs(i - x)];
        }
        result.values[x * height + y] = total / weight;
      }
    source = result;
  }
  return source;
}

/** Takes back a change of lower resolution. One that is not `bounded` was simply added. */
function undo({ width, height, values }: Raster, change: Raster, wraps: boolean[], bounded: boolean): void {
  const taps = (index: number, extent: number, count: number, axis: number): [number, number, number] => {
    const place = ((index + 0.5) * count) / extent - 0.5;
    const fit = (node: number): number => (wraps[axis] ? wrap(node, count) : clamp(node, 0, count - 1));
    return [fit(Math.floor(place)), fit(Math.floor(place) + 1), wrap(place, 1)];
  };
  const columns = Array.from({ length: width }, (_, x) => taps(x, width, change.width, 0));
  const rows = Array.from({ length: change.height }, (_, y) => {
    const row = change.values.subarray(y * change.width);
    return new Float32Array(columns.map(([left, right, t]) => lerp(row[left], row[right], t)));
  });
  for (let y = 0, at = 0; y < height; y++) {
    const [above, below, t] = taps(y, height, change.height, 1);
    const [upper, lower] = [rows[above], rows[below]];
    for (let x = 0; x < width; x++, at++) {
      const amount = upper[x] + t * (lower[x] - upper[x]);
      const value = values[at];
      if (bounded)
        values[at] =
          (2 * value) / (1 + amount + Math.sqrt(Math.max(0, (1 + amount) * (1 + amount) - 4 * amount * value)));
      else values[at] = value - amount;
    }
  }
}
