import type { Raster } from "./raster.js";
import type { Steps } from "./steps.js";

/**
 * The watershed's heights are quantized to 32 steps per standard deviation, and to 256 levels (eight standard
 * deviations) in all.
 */
const [STEPS, LEVELS] = [32, 256];

/** The watershed's basins, as a union-find forest over the texels. Each root stores its basin's totals. */
interface Basins {
  /** Each texel's parent index. A root stores its basin's area instead, negated. */
  parents: Int32Array;
  /** For each root, the sum of the heights of its basin's texels. */
  floors: Float32Array;
  leastArea: number;
}

/**
 * Segments a tiling height field of unit standard deviation by watershed, merging texels from the lowest up as in
 * Kruskal's algorithm. Two basins that meet stay separate only if both have enough volume or area by then. Returns each
 * texel's basin, as the index of the basin's root texel.
 */
export function* watershed(ridges: Raster, leastArea: number): Steps<Int32Array> {
  const { width, values } = ridges;
  // A link joins two adjacent texels. Its id is 2 × the texel's index, plus 0 for the right neighbour or 1 for the
  // lower.
  const levels = new Uint8Array(2 * values.length);
  const ends = new Int32Array(LEVELS + 1);
  for (let row = 0; row < values.length; row += width) rateLinks(ridges, row, levels, ends);
  for (let level = 0; level < LEVELS; level++) ends[level + 1] += ends[level];
  const links = sortLinks(levels, ends);
  const basins = { parents: new Int32Array(values.length).fill(-1), floors: values.slice(), leastArea };
  for (let level = 0; level < LEVELS; level++) {
    yield 0;
    flood(basins, links.subarray(ends[level - 1] ?? 0, ends[level]), width, level);
  }
  return rootsOf(basins.parents);
}

/**
 * Quantizes the heights of one row's links (pairs of adjacent texels) into `levels`, and counts each link in
 * `counts[level + 1]` for sorting.
 */
function rateLinks({ width, values }: Raster, row: number, levels: Uint8Array, counts: Int32Array): void {
  for (let x = 0, below = (row + width) % values.length; x < width; x++) {
    const here = values[row + x];
    const right = Math.min(LEVELS - 1, ((STEPS / 2) * (here + values[x + 1 < width ? row + x + 1 : row])) | 0);
    const down = Math.min(LEVELS - 1, ((STEPS / 2) * (here + values[below + x])) | 0);
    counts[(levels[2 * (row + x)] = right & 255) + 1]++;
    counts[(levels[2 * (row + x) + 1] = down & 255) + 1]++;
  }
}

/**
 * Sorts the links (pairs of adjacent texels) by their quantized height with a counting sort. On return, `starts` holds
 * each level's end offset.
 */
function sortLinks(levels: Uint8Array, starts: Int32Array): Int32Array {
  const links = new Int32Array(levels.length);
  for (let link = 0; link < levels.length; link++) links[starts[levels[link]]++] = link;
  return links;
}

function flood({ parents, floors, leastArea }: Basins, links: Int32Array, width: number, level: number): void {
  for (let i = 0; i < links.length; i++) {
    const at = links[i] >> 1;
    const below = at + width < parents.length ? at + width : at + width - parents.length;
    const first = rootOf(parents, at);
    const second = rootOf(parents, links[i] & 1 ? below : (at + 1) % width ? at + 1 : at + 1 - width);
    if (first === second) continue;
    const isSecondLarger = parents[second] < parents[first];
    const large = isSecondLarger ? second : first;
    const small = isSecondLarger ? first : second;
    if (
      isBasin(-parents[small], floors[small], level, leastArea) &&
      isBasin(-parents[large], floors[large], level, leastArea)
    )
      continue;
    parents[large] += parents[small];
    parents[small] = large;
    floors[large] += floors[small];
  }
}

function isBasin(area: number, floor: number, level: number, leastArea: number): boolean {
  return (level / STEPS) * area - floor > leastArea / 2 || area > 16 * leastArea;
}

function rootOf(parents: Int32Array, at: number): number {
  let root = at;
  while (parents[root] >= 0) root = parents[root];
  if (root !== at) parents[at] = root;
  return root;
}

function rootsOf(parents: Int32Array): Int32Array {
  const roots = new Int32Array(parents.length);
  for (let at = 0; at < roots.length; at++) roots[at] = rootOf(parents, at);
  return roots;
}

/**
 * Divides the pixels of the mask `open` between the adjacent masks `first` and `second`, and returns `first` plus the
 * pixels assigned to it. Both masks grow over the highest values of `ground` before the lower values, so the masks meet
 * in the valleys of `ground`. This approximates a minimum cut (Gracias et al. 2009).
 */
export function splitAlongValleys(ground: Raster, open: Uint8Array, first: Uint8Array, second: Uint8Array): Uint8Array {
  const { width, values } = ground;
  const [taken, isFree] = [first.slice(), open.slice()];
  const perLevel = (LEVELS - 1) / (values.reduce((most, value) => Math.max(most, value), 0) + 1e-9);
  const queues = Array.from({ length: LEVELS }, (): number[] => []);
  const heads = new Int32Array(LEVELS);
  let level = 0;
  const claim = (at: number, owner: number): void => {
    if (!isFree[at]) return;
    const own = Math.floor(perLevel * Math.max(0, values[at]));
    isFree[at] = 0;
    taken[at] = owner;
    queues[own].push(at);
    level = Math.max(level, own);
  };
  const spreadFrom = (at: number): void => {
    if (at % width > 0) claim(at - 1, taken[at]);
    if ((at + 1) % width > 0) claim(at + 1, taken[at]);
    if (at >= width) claim(at - width, taken[at]);
    if (at + width < values.length) claim(at + width, taken[at]);
  };
  for (let at = 0; at < values.length; at++) if (first[at] || second[at]) spreadFrom(at);
  while (level >= 0)
    if (heads[level] < queues[level].length) spreadFrom(queues[level][heads[level]++]);
    else level--;
  return taken;
}
