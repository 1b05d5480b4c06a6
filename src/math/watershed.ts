import type { Raster } from "./raster.js";
import type { Steps } from "./steps.js";

/** Ridges are sorted in steps of a 32nd of their standard deviation, up to eight. */
const [STEPS, LEVELS] = [32, 256];

/** Sets of texels, in a union-find forest. A root holds the sums of its set. */
interface Basins {
  /** At a root, minus the area. */
  parents: Int32Array;
  /** The sum of the heights. */
  floors: Float32Array;
  leastArea: number;
}

/**
 * Floods ridges of unit standard deviation from below, as Kruskal's algorithm does. Two basins that meet stay apart only
 * if both hold enough water by then. Returns for each texel the index of one texel of its basin. The raster repeats.
 */
export function* watershed(ridges: Raster, leastArea: number): Steps<Int32Array> {
  const { width, values } = ridges;
  // A link is twice its texel's index, plus 1 if it leads down and not to the right.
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

/** Writes the levels of a row's links, and counts each in the place after its level's. */
function rateLinks({ width, values }: Raster, row: number, levels: Uint8Array, counts: Int32Array): void {
  for (let x = 0, below = (row + width) % values.length; x < width; x++) {
    const here = values[row + x];
    const right = Math.min(LEVELS - 1, ((STEPS / 2) * (here + values[x + 1 < width ? row + x + 1 : row])) | 0);
    const down = Math.min(LEVELS - 1, ((STEPS / 2) * (here + values[below + x])) | 0);
    counts[(levels[2 * (row + x)] = right & 255) + 1]++;
    counts[(levels[2 * (row + x) + 1] = down & 255) + 1]++;
  }
}

/** Moves each level's start to its end. */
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
 * Shares the set `open` out between two sets that border on it, and returns the first with its share. Both advance over
 * the highest ground first, so they meet in the valleys. That stands in for a minimal cut (Gracias et al. 2009).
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
