// Detects the joints that cross a whole photo from left to right. They may be unevenly spaced and slightly wavy.
import { eachMap, type Maps } from "../../../asset/structure/maps.js";
import { clamp, lerp, wrap, wrappedDistance } from "../../../math/numbers.js";
import { createRaster, type Raster, shrink } from "../../../math/raster.js";
import { deviationOf, meanOf, medianOf } from "../../../math/statistics.js";
import type { Steps } from "../../../math/steps.js";
import { resample } from "../resample.js";
import type { Sheet } from "../sheet.js";
import { cuesOf, jointMaps, peakOffset } from "./joint-maps.js";
import { centreJoints, type Profile, WIDEST_JOINT } from "./joint-profiles.js";

/** A horizontal joint between two courses (rows of stones), in texels of the maps. */
export interface Line {
  /** The line's mean y. */
  y: number;
  /** Returns the line's y at a given x. */
  at(x: number): number;
}

/** A candidate line across the downsampled image, with one y for each vertical strip, in pixels of that image. */
interface Path {
  ys: number[];
  /** The joint detector's mean response along the path, and (`weakest`) a low percentile of that response. */
  mean: number;
  weakest: number;
}

/**
 * The largest side of the downsampled image on which lines are detected, and the width of its vertical strips, in
 * pixels.
 */
const [SURVEY_SIDE, STRIP] = [512, 16];
/** The most pixels that a line may move vertically: from its starting y, and from one strip to the next. */
const [REACH, MAX_STEP] = [10, 3];
/**
 * A path's penalty per squared pixel of vertical movement between strips, in standard deviations of the joint
 * detector's response.
 */
const STEP_COST = 0.06;
/** The smallest distance between two distinct lines, in pixels of the downsampled image. */
const MIN_GAP = 7;
/**
 * The fraction of a line that may be hidden, as by moss, and the least response of the joint detector along the rest of
 * the line, in standard deviations.
 */
const [HIDDEN, MIN_STRENGTH] = [0.12, 0.55];
/**
 * The least strength of a line, as a fraction of the second clearest line's. Fainter lines are scratches or wood grain.
 */
const FAINTEST_SHARE = 0.45;
/** The minimum height of a course (row of stones), as a fraction of the median height of the courses. */
const SLIVER = 0.4;

/**
 * Returns the horizontal joints from top to bottom, and their width in texels (0 for thin joints). `wraps` says for x
 * and y whether the maps are seamless.
 */
export function* findLines(maps: Maps, wraps: boolean[]): Steps<{ lines: Line[]; jointWidth: number }> {
  const { width, height } = maps.red;
  const by = Math.ceil(Math.sqrt(width * height) / SURVEY_SIDE);
  if (Math.min(width, height) < 4 * STRIP * by) return { lines: [], jointWidth: 0 };
  const small = by > 1 ? eachMap(maps, (map) => shrink(map, by)) : maps;
  const cues = cuesOf(small);
  // Start from the feature image in which lines are clearest. Edge strength finds any joint, but gives two lines for a
  // wide joint. Brightness or height finds the centre of joints that are clearly dark, light or deep.
  const seeds = [cues.edges[0], ...cues.contrasts.filter((_, i) => i % 2).flatMap((cue) => [cue, negated(cue)])];
  const clarities = seeds.map((seed) => clarityOf(stripsOf(seed)));
  let map = seeds[clarities.indexOf(Math.max(...clarities))];
  let paths: Path[] = [];
  for (let round = 0; round < 3; round++) {
    yield 0;
    if (round > 0)
      [map] = jointMaps(
        cues,
        paths.flatMap(({ ys }) => pixelsOn(ys, map, wraps[0])),
      );
    paths = bestPaths(stripsOf(map), wraps);
  }
  const brightness = stripsOf(cues.contrasts[1]);
  const lineOf = (ys: number[]): Line & { ys: number[] } => ({
    ys,
    y: by * (meanOf(ys) + 0.5),
    at: (x) => by * (along(ys, x / width, wraps[0]) + 0.5),
  });
  const clear = paths.filter(({ weakest }) => weakest >= MIN_STRENGTH);
  const found = withoutSlivers(
    clear.map(({ ys }) => lineOf(sharpest(brightness, [straight(ys, wraps[0]), smoothed(ys, wraps[0])]))),
    height,
  );
  if (found.length === 0) return { lines: [], jointWidth: 0 };
  const green = stripsOf(small.green);
  const profiles = found.map(({ ys }) => profileAcross(green, ys));
  const reach = Math.ceil(Math.min(WIDEST_JOINT * medianOf(gapsBetween(found, height)), height / 16) / by);
  const { shifts, width: jointWidth } = centreJoints(profiles, reach);
  // The two edges of one joint may have been detected as two lines. Such lines coincide once they are moved to the
  // joint's centre, so drop duplicates.
  const centred = found.map(({ ys }, i) => lineOf(ys.map((y) => y + shifts[i])));
  const lines = withoutSlivers(centred, height, (by * MIN_GAP) / 2);
  return { lines: lines.sort((a, b) => a.y - b.y), jointWidth: by * jointWidth };
}

/** Returns a path's cross-section: a function from a vertical offset to the mean value at that offset from the path. */
function profileAcross({ width: height, values }: Raster, ys: number[]): Profile {
  const read = (strip: number, y: number): number => values[strip * height + wrap(Math.floor(y), height)];
  return (offset) =>
    meanOf(ys.map((y, strip) => lerp(read(strip, y + offset), read(strip, y + offset + 1), wrap(y, 1))));
}

/**
 * Returns the vertical gaps between consecutive lines. The last gap wraps around from the bottom of the photo to the
 * top.
 */
export function gapsBetween(lines: Line[], height: number): number[] {
  return lines
    .map(({ y }) => y)
    .sort((a, b) => a - b)
    .map((y, i, ys) => (ys.at(i + 1) ?? ys[0] + height) - y);
}

/**
 * Drops each line that is too close to a clearer line, since the fainter line is probably a streak within a board.
 * `lines` must be sorted with the clearest first.
 */
function withoutSlivers<Found extends Line>(lines: Found[], height: number, leastGap = 0): Found[] {
  const least = Math.max(leastGap, SLIVER * medianOf(gapsBetween(lines, height)));
  const taken: Found[] = [];
  for (const line of lines) if (taken.every(({ y }) => wrappedDistance(line.y, y, height) >= least)) taken.push(line);
  return taken;
}

/**
 * Resamples the area between two lines into a straight rectangle of `size` texels. The rectangle starts at x = `from`,
 * and each of its texels is `step` source texels wide.
 */
export function* courseBetween(
  sheet: Pick<Sheet, "maps" | "wraps">,
  top: Line,
  bottom: Line,
  from: number,
  step: number,
  size: number[],
): Steps<Maps> {
  const [tops, bottoms] = [top, bottom].map((line) =>
    Float32Array.from({ length: size[0] }, (_, x) => line.at(from + (x + 0.5) * step)),
  );
  return yield* resample(sheet, size, (x, y) => [from + x * step, lerp(tops[x | 0], bottoms[x | 0], y / size[1])]);
}

/** Splits an image into vertical strips and averages each along x. The result has one row per strip, indexed by y. */
function stripsOf({ width, height, values }: Raster): Raster {
  const count = Math.round(width / STRIP);
  const strips = createRaster(height, count);
  for (let y = 0, at = 0; y < height; y++)
    for (let x = 0; x < width; x++, at++)
      strips.values[Math.floor((x * count) / width) * height + y] += (values[at] * count) / width;
  return strips;
}

function negated(map: Raster): Raster {
  return { ...map, values: map.values.map((value) => -value) };
}

/** Returns the mean of the largest 5% of the values, as a measure of how clearly lines stand out. */
function clarityOf({ values }: Raster): number {
  return meanOf(values.toSorted().subarray(Math.floor(0.95 * values.length)));
}

function bestPaths(strips: Raster, wraps: boolean[]): Path[] {
  const { width: height } = strips;
  // The blurs that made the feature images wrap around, which creates a false line at the edge of a photo that is not
  // seamless. Skip that margin.
  const margin = wraps[1] ? 0 : 4;
  const starts = Array.from({ length: height - 2 * margin }, (_, y) => y + margin);
  const all = starts.map((start) => pathFrom(strips, start, wraps[0], margin)).sort((a, b) => b.mean - a.mean);
  const taken: Path[] = [];
  const isApart = (a: Path, b: Path): boolean =>
    a.ys.every((y, strip) => wrappedDistance(y, b.ys[strip], height) >= MIN_GAP);
  for (const path of all) {
    // Set the threshold from the second clearest path, so that one very strong line does not suppress the others.
    if (path.mean < FAINTEST_SHARE * (taken[1]?.mean ?? 0)) break;
    if (taken.every((other) => isApart(path, other))) taken.push(path);
  }
  return taken;
}

/**
 * Finds the strongest path across the strips from y = `start`, by dynamic programming. If `closes` is set, the path
 * also ends at that y.
 */
function pathFrom(
  { width: height, height: count, values }: Raster,
  start: number,
  closes: boolean,
  margin: number,
): Path {
  const states = 2 * REACH + 1;
  const read = (strip: number, y: number): number =>
    margin > 0 && (y < margin || y >= height - margin) ? -1e3 : values[strip * height + wrap(y, height)];
  const came = new Int8Array(states * (count + 1));
  let [totals, next] = [new Float32Array(states).fill(-1e9), new Float32Array(states)];
  totals[REACH] = 0;
  for (let strip = 1; strip <= count; strip++) {
    for (let state = 0; state < states; state++) {
      let best = -Infinity;
      for (let from = Math.max(0, state - MAX_STEP); from <= Math.min(states - 1, state + MAX_STEP); from++) {
        const total = totals[from] - STEP_COST * (from - state) ** 2;
        if (total <= best) continue;
        best = total;
        came[strip * states + state] = from;
      }
      next[state] = best + (strip < count ? read(strip, start + state - REACH) : 0);
    }
    [totals, next] = [next, totals];
  }
  const [ys, strengths] = [0, 1].map(() => new Array<number>(count));
  let state = closes ? REACH : totals.indexOf(Math.max(...totals));
  const mean = (totals[state] + read(0, start)) / count;
  for (let strip = count - 1; strip >= 0; strip--) {
    state = came[(strip + 1) * states + state];
    const y = start + state - REACH;
    strengths[strip] = read(strip, y);
    ys[strip] = y + peakOffset(read(strip, y - 1), strengths[strip], read(strip, y + 1));
  }
  return { ys, mean, weakest: strengths.sort((a, b) => a - b)[Math.floor(HIDDEN * count)] };
}

function pixelsOn(ys: number[], { width, height }: Raster, wraps: boolean): number[] {
  return Array.from(
    { length: width },
    (_, x) => wrap(Math.round(along(ys, (x + 0.5) / width, wraps)), height) * width + x,
  );
}

/** Interpolates a path's y between strips. `share` is the x position, from 0 to 1 across the image. */
function along(ys: number[], share: number, wraps: boolean): number {
  const place = share * ys.length - 0.5;
  return lerp(inStrip(ys, Math.floor(place), wraps), inStrip(ys, Math.floor(place) + 1, wraps), wrap(place, 1));
}

function inStrip(ys: number[], strip: number, wraps: boolean): number {
  return ys[wraps ? wrap(strip, ys.length) : clamp(strip, 0, ys.length - 1)];
}

/**
 * Low-pass filters a path, so that straightening removes only its broad waves. Following each stone's outline would
 * distort the stones.
 */
function smoothed(ys: number[], wraps: boolean): number[] {
  for (let pass = 0; pass < 2; pass++)
    ys = ys.map((y, i, all) => (inStrip(all, i - 1, wraps) + 2 * y + inStrip(all, i + 1, wraps)) / 4);
  return ys;
}

/** Fits a straight line to a path, using medians. If the image wraps, the line is horizontal so that its ends meet. */
function straight(ys: number[], wraps: boolean): number[] {
  const half = ys.length >> 1;
  const rise = wraps ? 0 : medianOf(ys.slice(half).map((y, strip) => (y - ys[strip]) / half));
  const start = medianOf(ys.map((y, strip) => y - rise * strip));
  return ys.map((_, strip) => start + rise * strip);
}

/**
 * Of several candidate paths along one joint, returns the path whose mean cross-section has the most contrast. This
 * rejects a path that jumps between the two edges of a wide joint, which would make a straight joint wavy.
 */
function sharpest(strips: Raster, ways: number[][]): number[] {
  const sharpnesses = ways.map((ys) => {
    const profile = profileAcross(strips, ys);
    return deviationOf(Float32Array.from({ length: 2 * MIN_GAP + 1 }, (_, i) => profile(i - MIN_GAP)));
  });
  return ways[sharpnesses.indexOf(Math.max(...sharpnesses))];
}
