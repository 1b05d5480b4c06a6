// Where two copies of a tile meet, one lies on the other in whole pieces: a stone, a brick, a plate between cracks.
// This cuts a tile into such pieces along its own outlines, at half its resolution.
import { clamp } from "../../math/numbers.js";
import { addScaled, blur, createRaster, type Raster, shrink, wrap } from "../../math/raster.js";
import { deviationOf } from "../../math/statistics.js";
import type { Steps } from "../../math/steps.js";
import { brightnessOf, type Maps } from "./maps.js";

/** Ridges are sorted in steps of a 32nd of their standard deviation, up to eight. */
const [STEPS, LEVELS] = [32, 256];
const LINKS_PER_STEP = 2 ** 15;

/** Along x and y: from each place to the centre of its piece, in texels of the maps. */
export function* offsetsToCentres(maps: Maps, pieceSize: number, inRows: boolean): Steps<Raster[]> {
  const pieces = yield* piecesOf(maps, pieceSize, inRows);
  yield 0;
  return offsetsIn(pieces, maps.red.width >> 1, maps.red.height >> 1);
}

/** For each place, the index of one place in its piece. */
export function* piecesOf(maps: Maps, pieceSize: number, inRows: boolean): Steps<Int32Array> {
  const radius = Math.max(2, Math.round(pieceSize / 2));
  const brightness = shrink(brightnessOf(maps), 2);
  yield 0;
  const ridges = ridgesOf(brightness, radius, 1, inRows);
  yield 0;
  if (maps.height) addScaled(ridges.values, ridgesOf(shrink(maps.height, 2), radius, 3, false).values, 1.5);
  yield 0;
  return yield* watershed(ridges, (pieceSize / 2) ** 2);
}

function offsetsIn(pieces: Int32Array, width: number, height: number): Raster[] {
  const [areas, sums] = [0, 1].map(() => new Float32Array(pieces.length));
  for (let at = 0; at < pieces.length; at++) areas[pieces[at]]++;
  return [width, height].map((side, axis) => {
    const offsets = createRaster(width, height);
    const { values } = offsets;
    const along = (at: number): number => (axis ? Math.floor(at / width) : at % width);
    sums.fill(0);
    for (let at = 0; at < values.length; at++)
      sums[pieces[at]] += values[at] = wrap(along(at) - along(pieces[at]) + side / 2, side) - side / 2;
    for (let at = 0; at < values.length; at++) values[at] = 2 * (sums[pieces[at]] / areas[pieces[at]] - values[at]);
    return offsets;
  });
}

/**
 * High along edges and, by `lines`, in dark or deep lines; of unit standard deviation. Where it is the bright parts
 * that are rare, they are things such as leaves, which must not be cut; but among rows they are mortar.
 */
function ridgesOf(guide: Raster, radius: number, lines: number, inRows: boolean): Raster {
  const { width, height, values } = blur(guide, 1);
  const [ridges, around] = [createRaster(width, height), blur(guide, radius).values];
  const count = values.length;
  addScaled(around, values, -1);
  let cubes = 0;
  for (let at = 0; at < count; at++) cubes += around[at] * around[at] * around[at];
  const skew = cubes / count / (deviationOf(around) ** 3 || 1);
  const side = clamp(1 + 2 * skew, inRows ? -1 : 0, 1);
  for (let at = 0; at < count; at++) {
    const across = values[at + 1 < count ? at + 1 : 0] - values[at > 0 ? at - 1 : count - 1];
    const down = values[(at + width) % count] - values[(at + count - width) % count];
    ridges.values[at] = Math.sqrt(across * across + down * down) + lines * Math.max(0, side * around[at]);
  }
  const smooth = blur(ridges, 1);
  addScaled(smooth.values, smooth.values, 1 / (deviationOf(smooth.values) || 1) - 1);
  return smooth;
}

/**
 * Floods the ridges from below, as Kruskal's algorithm does. Two basins that meet stay apart only if both hold enough
 * water by then. Returns for each texel the index of one texel of its piece.
 */
function* watershed({ width, values }: Raster, leastArea: number): Steps<Int32Array> {
  const count = values.length;
  const neighbour = (link: number): number => {
    const at = link >> 1;
    return link & 1 ? (at + width) % count : (at + 1) % width ? at + 1 : at + 1 - width;
  };
  const levels = new Uint8Array(2 * count);
  const starts = new Int32Array(LEVELS + 1);
  for (let link = 0; link < levels.length; link++) {
    levels[link] = Math.min(LEVELS - 1, (STEPS / 2) * (values[link >> 1] + values[neighbour(link)]));
    starts[levels[link] + 1]++;
  }
  for (let level = 0; level < LEVELS; level++) starts[level + 1] += starts[level];
  const order = new Int32Array(2 * count);
  for (let link = 0; link < levels.length; link++) order[starts[levels[link]]++] = link;
  yield 0;

  const parents = new Int32Array(count);
  for (let at = 0; at < count; at++) parents[at] = at;
  const [areas, floors] = [new Float32Array(count).fill(1), values.slice()];
  const rootOf = (at: number): number => {
    while (parents[at] !== at) at = parents[at] = parents[parents[at]];
    return at;
  };
  const isBasin = (root: number, level: number): boolean =>
    level * areas[root] - floors[root] > leastArea / 2 || areas[root] > 16 * leastArea;
  const join = (link: number): void => {
    const first = rootOf(link >> 1);
    const second = rootOf(neighbour(link));
    const level = levels[link] / STEPS;
    if (first === second || (isBasin(first, level) && isBasin(second, level))) return;
    const large = areas[first] < areas[second] ? second : first;
    const small = first + second - large;
    parents[small] = large;
    areas[large] += areas[small];
    floors[large] += floors[small];
  };
  for (let from = 0; from < order.length; from += LINKS_PER_STEP) {
    order.subarray(from, from + LINKS_PER_STEP).forEach(join);
    yield 0;
  }
  return parents.map((_, at) => rootOf(at));
}
