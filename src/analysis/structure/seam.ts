import { byName, COLOR_NAMES, FACTOR_PLANES, factorOf } from "../../asset/maps.js";
import { eachMap, type Maps } from "../../asset/structure/maps.js";
import { addScaled, blur, createRaster, type Raster, stretch, transposed } from "../../math/raster.js";
import { dot, meanOf } from "../../math/statistics.js";
import type { Steps } from "../../math/steps.js";

/** The weight of each map's mismatch in the cost of a seam. The height is normalized separately, in `mismatchOf`. */
const COSTS = { ...byName(COLOR_NAMES, () => 1), ...byName(FACTOR_PLANES, (plane) => factorOf(plane).seamWeight) };
/**
 * The blur radii for multi-band blending. Each frequency band is blended over its own radius, so that low-frequency
 * differences leave no step (Burt and Adelson 1983).
 */
const RADII = [1, 4, 12];

/**
 * Makes the maps seamless at the given width and height. The texels beyond that size overlap the opposite edge, and the
 * overlapping parts are joined along the path of least mismatch (Efros and Freeman 2001). If `offsets` give a
 * segmentation into pieces such as stones, the path prefers the pieces' outlines.
 */
export function* closeSeams(
  maps: Maps,
  offsets: Raster[] | undefined,
  [width, height]: readonly number[],
): Steps<Maps> {
  const turned = (given: Outlined): Outlined => ({
    maps: eachMap(given.maps, transposed),
    outlines: transposed(given.outlines),
  });
  const outlines = offsets ? outlinesOf(offsets, maps.red) : createRaster(maps.red.width, maps.red.height);
  const across = yield* closeRows(turned({ maps, outlines }), width, false);
  yield 0;
  return (yield* closeRows(turned(across), height, true)).maps;
}

interface Outlined {
  maps: Maps;
  /** 1 on the borders of pieces (segmented regions, such as stones), and 0 inside them. */
  outlines: Raster;
}

function outlinesOf([across, down]: Raster[], { width, height }: Raster): Raster {
  const outlines = createRaster(across.width, across.height);
  for (let at = 0, below = across.width; below < outlines.values.length; at++, below++) {
    // Detect the borders of pieces (segmented regions). Within one piece, the offsets to the piece's centre from two
    // adjacent pixels differ by exactly the distance between those pixels, which is 2 texels.
    const toRight =
      Math.abs(across.values[at + 1] + 2 - across.values[at]) + Math.abs(down.values[at + 1] - down.values[at]);
    const toBelow =
      Math.abs(down.values[below] + 2 - down.values[at]) + Math.abs(across.values[below] - across.values[at]);
    if (toRight > 0.1) outlines.values[at] = outlines.values[at + 1] = 1;
    if (toBelow > 0.1) outlines.values[at] = outlines.values[below] = 1;
  }
  return stretch(outlines, width, height);
}

/**
 * Makes the maps seamless vertically at `count` rows, by joining the remaining rows to the top. Set `loop` if the maps
 * are already seamless horizontally, so that the cut ends at the row where it starts.
 */
function* closeRows({ maps, outlines }: Outlined, count: number, loop: boolean): Steps<Outlined> {
  yield 0;
  const { width, height } = maps.red;
  const overlap = height - count;
  if (overlap === 0) return { maps, outlines };
  const gaps = eachMap(maps, ({ values }) => {
    const gap = { width, height: overlap, values: values.slice(count * width) };
    addScaled(gap.values, values, -1);
    return gap;
  });
  const costs = mismatchOf(maps, gaps);
  const [near, far] = [outlines.values.slice(0, count * width), outlines.values.subarray(count * width)];
  // Add a base cost, and lower the cost of cutting along the outlines of stones. Even where the colours match, a cut
  // through two stones would fuse them.
  const usual = meanOf(costs.values);
  costs.values.forEach((cost, at) => (costs.values[at] = (cost + usual / 2) * (1 - 0.9 * Math.max(near[at], far[at]))));
  const cut = cheapestPath(costs, loop);
  for (let x = 0; x < width; x++) for (let y = 0; y < cut[x]; y++) near[y * width + x] = far[y * width + x];
  // Mirror the mask vertically, so that the wrapping blur does not mix its top and bottom rows.
  const mask = createRaster(width, 2 * overlap);
  for (let x = 0; x < width; x++)
    for (let y = 0; y < cut[x]; y++) mask.values[y * width + x] = mask.values[(2 * overlap - 1 - y) * width + x] = 1;
  yield 0;
  const radii = RADII.filter((radius) => 6 * radius <= overlap);
  const masks = [mask, ...radii.map((radius) => blur(mask, radius))];
  const closed = eachMap(maps, ({ values }, name) => {
    const result = values.slice(0, count * width);
    const gap = gaps[name]!;
    const used = name === "height" ? radii : radii.slice(0, 2);
    const blurred = [gap, ...used.map((radius) => blur(gap, radius))];
    blurred.forEach((own, i) => {
      const softMask = masks[Math.min(i + (name === "height" ? 1 : 0), used.length)];
      addDetail(result, own, blurred[i + 1]?.values, mask.values, softMask.values);
    });
    return { width, height: count, values: result };
  });
  return { maps: closed, outlines: { width, height: count, values: near } };
}

/**
 * Adds one frequency band of the difference between the overlapping parts (one blur level minus `next`) to `result`,
 * weighted by a mix of the hard and the soft mask.
 */
function addDetail(
  result: Float32Array,
  { width, height, values }: Raster,
  next: Float32Array | undefined,
  hard: Float32Array,
  soft: Float32Array,
): void {
  for (let y = 0, at = 0; y < height; y++) {
    // Use the hard mask at the overlap's ends: the first row must get the whole difference, and the last row none.
    const softness = Math.min(1, (4 * Math.min(y, height - 1 - y)) / height);
    for (const end = at + width; at < end; at++)
      result[at] += (values[at] - (next ? next[at] : 0)) * (hard[at] + softness * (soft[at] - hard[at]));
  }
}

/**
 * Returns the cost of cutting at each texel of the overlap: the squared difference between the two parts, reduced where
 * either part has an edge that hides the cut (Kwatra et al. 2003).
 */
function mismatchOf(maps: Maps, gaps: Maps): Raster {
  const { width, height } = gaps.red;
  const [squares, edges] = [createRaster(width, height), createRaster(width, height)];
  const power = ({ values }: Raster): number => dot(values, values) + 1e-12;
  const costs = { ...COSTS, height: gaps.height ? (3 * power(gaps.green)) / power(gaps.height) : 0 };
  for (const [name, cost] of Object.entries(costs) as [keyof Maps, number][]) {
    const gap = gaps[name]?.values;
    for (let at = 0; gap && at < gap.length; at++) squares.values[at] += cost * gap[at] * gap[at];
  }
  const [near, gap] = [maps.green.values, gaps.green.values];
  for (let at = width; at < gap.length - width; at++) {
    const rise = near[at + width] - near[at - width];
    edges.values[at] = rise * rise + (rise + gap[at + width] - gap[at - width]) ** 2;
  }
  const usual = meanOf(edges.values) + 1e-9 / gap.length;
  const [smooth, hidden] = [blur(squares, 1), blur(edges, 1).values];
  for (let at = 0; at < hidden.length; at++)
    smooth.values[at] = Math.max(0, smooth.values[at]) / Math.sqrt(1 + Math.max(0, hidden[at]) / usual);
  return smooth;
}

/** Returns the row of the minimum-cost cut in each column. The cut avoids a margin at the top and at the bottom. */
function cheapestPath(costs: Raster, loop: boolean): Int32Array {
  const free = pathFrom(costs);
  return loop ? pathFrom(costs, free[0]) : free;
}

function pathFrom({ width, height, values }: Raster, end?: number): Int32Array {
  const margin = Math.max(1, height >> 3);
  const [low, high] = [margin, Math.max(margin, height - 1 - margin)];
  const came = new Int16Array(width * (height + 1));
  let totals = new Float64Array(height + 1).map((_, y) => (end === undefined || y === end ? 0 : Infinity));
  for (let x = 0; x < width; x++) {
    const next = new Float64Array(height + 1).fill(Infinity);
    for (let y = low; y <= high; y++) {
      const cost = values[Math.min(y, height - 1) * width + x];
      next[y] = totals[y] + cost;
      came[y * width + x] = y;
    }
    // Within one column the path may move up or down any distance, and pays the cost of each row that it crosses.
    for (const step of [1, -1])
      for (let y = step > 0 ? low + 1 : high - 1; y >= low && y <= high; y += step) {
        const total = next[y - step] + values[y * width + x];
        if (total >= next[y]) continue;
        next[y] = total;
        came[y * width + x] = came[(y - step) * width + x];
      }
    totals = next;
  }
  const path = new Int32Array(width);
  for (let x = width - 1, y = end ?? totals.indexOf(Math.min(...totals)); x >= 0; y = came[y * width + x--])
    path[x] = y;
  return path;
}
