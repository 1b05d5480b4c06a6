import { LUMA } from "../../asset/image.js";
import { COLOR_NAMES } from "../../asset/maps.js";
import type { Maps } from "../../asset/structure/maps.js";
import type { Structure } from "../../asset/types.js";
import { clamp, lerp, wrap } from "../../math/numbers.js";
import { addConstant, addScaled, createRaster, type Raster, shrink } from "../../math/raster.js";
import { covariance, deviationOf, meanOf } from "../../math/statistics.js";
import { toDecimals } from "../rounding.js";
import { broadPartOf, lineMeans, stripesOf } from "./stripes.js";

/** The side of the blocks on which the low frequencies are computed, as a fraction of the blur radius. */
const BLOCK = 1 / 3;
/**
 * Low-frequency variation of strength `s` changes a value `v` to `v + s v (1 − v)`. This is the limit on |s|. The
 * change is monotonic, and so invertible, only while |s| ≤ 1.
 */
const MAX_CHANGE = 0.9;
/** The smallest standard deviation at which low-frequency brightness variation is visible. */
const FAINTEST = 0.25 / 255;

type RowChange = (row: Float32Array, amounts: Float32Array) => void;
type Changes = Record<"apply" | "undo", RowChange>;

const ADDED: Changes = {
  apply: (row, amounts) => addScaled(row, amounts, 1),
  undo: (row, amounts) => addScaled(row, amounts, -1),
};

/** Applies or inverts the change of a value `v` to `v + s v (1 − v)`, which leaves black and white unchanged. */
const BOUNDED: Changes = {
  apply(row, amounts) {
    for (let x = 0; x < row.length; x++) row[x] += amounts[x] * row[x] * (1 - row[x]);
  },
  undo(row, amounts) {
    for (let x = 0; x < row.length; x++) {
      const sum = 1 + amounts[x];
      row[x] = (2 * row[x]) / (sum + Math.sqrt(Math.max(0, sum * sum - 4 * amounts[x] * row[x])));
    }
  },
};

export interface Flattened extends Pick<Structure, "slow"> {
  /** Adds the removed low-frequency variation back to the maps. */
  restore(): void;
}

/**
 * Removes the low-frequency brightness (a Gaussian blur of `radius`) from the maps in place, along with the colour and
 * roughness that correlate with that brightness. Other low-frequency hue stays in the tile, since zero-mean noise in
 * its place would add the opposite hue too: purple patches as well as moss-green patches. Stripes along `lineAxis` also
 * stay, except for broad stripes, which would repeat visibly.
 */
export function removeLowFrequencies(maps: Maps, radius: number[], wraps: boolean[], lineAxis?: number): Flattened {
  const block = Math.max(1, Math.min(Math.round(BLOCK * Math.min(...radius)), maps.red.width, maps.red.height));
  const broadStripesIn = (blocks: Raster, axis: number): Raster =>
    stripesOf(broadPartOf(lineMeans(blocks, axis), wraps[1 - axis]), blocks, axis);
  const slowPart = (map: Raster, widening = 1): Raster => {
    const blocks = shrink(map, block);
    const smooth = gaussian(
      blocks,
      radius.map((along) => (widening * along) / block),
      wraps,
    );
    if (lineAxis === undefined) addConstant(smooth.values, -meanOf(smooth.values));
    else {
      addScaled(smooth.values, stripesOf(lineMeans(smooth, lineAxis), smooth, lineAxis).values, -1);
      addScaled(smooth.values, broadStripesIn(blocks, lineAxis).values, 1);
    }
    return smooth;
  };
  const taken: [map: Raster, change: Raster, changes: Changes][] = [];
  const takeOut = (map: Raster, change: Raster, changes: Changes): void => {
    changeRows(map, change, wraps, changes.undo);
    taken.push([map, change, changes]);
  };
  const restore = (): void => taken.forEach(([map, change, changes]) => changeRows(map, change, wraps, changes.apply));
  // No noise replaces the height's low frequencies, so blur the height with twice the radius, to remove only the
  // features that are too large for the tile.
  if (maps.height) takeOut(maps.height, slowPart(maps.height, 2), ADDED);

  const varied = [...COLOR_NAMES.map((name) => maps[name]), maps.roughness];
  const parts = varied.map((map) => map && slowPart(map));
  const light = createRaster(parts[0]!.width, parts[0]!.height);
  LUMA.forEach((weight, i) => addScaled(light.values, parts[i]!.values, weight));
  const deviation = deviationOf(light.values);
  const slow =
    deviation < FAINTEST
      ? undefined
      : (varied.map((map, i) => {
          if (!map) return 0;
          const change = covariance(parts[i]!.values, light.values) / deviation / meanSensitivityOf(map);
          const values = light.values.map((value) => clamp((change * value) / deviation, -MAX_CHANGE, MAX_CHANGE));
          takeOut(map, { ...light, values }, BOUNDED);
          return toDecimals(clamp(change, -0.5, 0.5), 3);
        }) as Structure["slow"]);
  // The broad stripes that are left differ in hue alone, which no noise can replace.
  if (lineAxis !== undefined)
    for (const map of varied) if (map) takeOut(map, broadStripesIn(shrink(map, block), lineAxis), ADDED);
  return { slow, restore };
}

/** Returns the mean of `v (1 − v)` over a map: the average effect of `s` in the change `v + s v (1 − v)`. */
function meanSensitivityOf({ values }: Raster): number {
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

/**
 * Applies `changeRow` to each row of a map, with amounts that are bilinearly upsampled from the smaller image `change`.
 */
function changeRows({ width, height, values }: Raster, change: Raster, wraps: boolean[], changeRow: RowChange): void {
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
  const amounts = new Float32Array(width);
  for (let y = 0; y < height; y++) {
    const [above, below, t] = taps(y, height, change.height, 1);
    const [upper, lower] = [rows[above], rows[below]];
    for (let x = 0; x < width; x++) amounts[x] = upper[x] + t * (lower[x] - upper[x]);
    changeRow(values.subarray(y * width, (y + 1) * width), amounts);
  }
}
