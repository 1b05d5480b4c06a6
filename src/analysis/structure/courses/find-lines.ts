// The joints that run right across a photo, from left to right. They may lie at any distance from each other, and wobble.
import { eachMap, type Maps } from "../../../asset/structure/maps.js";
import { clamp, lerp, wrap, wrappedDistance } from "../../../math/numbers.js";
import { createRaster, type Raster, shrink } from "../../../math/raster.js";
import { deviationOf, meanOf, medianOf } from "../../../math/statistics.js";
import type { Steps } from "../../../math/steps.js";
import { resample } from "../resample.js";
import type { Sheet } from "../sheet.js";
import { cuesOf, jointMaps, peakOffset } from "./joint-maps.js";
import { centreJoints, type Profile, WIDEST_JOINT } from "./joint-profiles.js";

/** One joint between two courses, in texels of the maps. */
export interface Line {
  /** Where it lies on average. */
  y: number;
  /** Where it lies at an x. */
  at(x: number): number;
}

/** A way through the strips, in pixels of the survey. */
interface Path {
  ys: number[];
  /** How much it looks like a joint on average, and at its weakest. */
  mean: number;
  weakest: number;
}

/** Lines are looked for on an image of at most this side, cut into upright strips of about this width. */
const [SURVEY_SIDE, STRIP] = [512, 16];
/** A line strays at most so far from where it starts, and so far from one strip to the next. */
const [REACH, MOST_STEP] = [10, 3];
/** What a step of one pixel costs a path, in standard deviations of the joint map. It grows with the square. */
const STEP_COST = 0.06;
/** Two lines nearer than this are one. */
const LEAST_GAP = 7;
/** This share of a line's length may be hidden, as by moss. The rest must stand out by so many standard deviations. */
const [HIDDEN, LEAST_STRENGTH] = [0.12, 0.55];
/** A line much fainter than the clearest ones is a scratch or the grain of a board. */
const FAINTEST_SHARE = 0.45;
/** A course is at least this share as high as the usual one. */
const SLIVER = 0.4;

/** From the top down, and how many texels wide they are, if they are wide. `wraps` says along which axes the maps go on. */
export function* findLines(maps: Maps, wraps: boolean[]): Steps<{ lines: Line[]; jointWidth: number }> {
  const { width, height } = maps.red;
  const by = Math.ceil(Math.sqrt(width * height) / SURVEY_SIDE);
  if (Math.min(width, height) < 4 * STRIP * by) return { lines: [], jointWidth: 0 };
  const small = by > 1 ? eachMap(maps, (map) => shrink(map, by)) : maps;
  const cues = cuesOf(small);
  // An edge tells any joint, but a wide joint has two. Where joints are plainly dark, light or deep, that finds their middle.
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
  const clear = paths.filter(({ weakest }) => weakest >= LEAST_STRENGTH);
  const found = withoutSlivers(
    clear.map(({ ys }) => lineOf(sharpest(brightness, [straight(ys, wraps[0]), smoothed(ys, wraps[0])]))),
    height,
  );
  if (found.length === 0) return { lines: [], jointWidth: 0 };
  const green = stripsOf(small.green);
  const profiles = found.map(({ ys }) => profileAcross(green, ys));
  const reach = Math.ceil(Math.min(WIDEST_JOINT * medianOf(gapsBetween(found, height)), height / 16) / by);
  const { shifts, width: jointWidth } = centreJoints(profiles, reach);
  // The two edges of one joint may have been found as two lines, which now lie on each other.
  const centred = found.map(({ ys }, i) => lineOf(ys.map((y) => y + shifts[i])));
  const lines = withoutSlivers(centred, height, (by * LEAST_GAP) / 2);
  return { lines: lines.sort((a, b) => a.y - b.y), jointWidth: by * jointWidth };
}

/** The strips' mean at a distance from a way through them. */
function profileAcross({ width: height, values }: Raster, ys: number[]): Profile {
  const read = (strip: number, y: number): number => values[strip * height + wrap(Math.floor(y), height)];
  return (offset) =>
    meanOf(ys.map((y, strip) => lerp(read(strip, y + offset), read(strip, y + offset + 1), wrap(y, 1))));
}

/** The heights of the courses below some lines, the last of which goes on at the top of a photo of this height. */
export function gapsBetween(lines: Line[], height: number): number[] {
  return lines
    .map(({ y }) => y)
    .sort((a, b) => a - b)
    .map((y, i, ys) => (ys.at(i + 1) ?? ys[0] + height) - y);
}

/** The lines come clearest first. One that runs close beside a clearer one is more likely a streak within a board. */
function withoutSlivers<Found extends Line>(lines: Found[], height: number, leastGap = 0): Found[] {
  const least = Math.max(leastGap, SLIVER * medianOf(gapsBetween(lines, height)));
  const taken: Found[] = [];
  for (const line of lines) if (taken.every(({ y }) => wrappedDistance(line.y, y, height) >= least)) taken.push(line);
  return taken;
}

/** The part of a sheet between two lines as a rectangle of a size. It starts at `from`, and a texel is `step` wide. */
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

/** A row for each strip, with its means along x. */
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

/** How far the strongest twentieth of the strips' values stands out. */
function clarityOf({ values }: Raster): number {
  return meanOf(values.toSorted().subarray(Math.floor(0.95 * values.length)));
}

function bestPaths(strips: Raster, wraps: boolean[]): Path[] {
  const { width: height } = strips;
  // The blurs wrap around, which makes a line of the edge of a photo that does not.
  const margin = wraps[1] ? 0 : 4;
  const starts = Array.from({ length: height - 2 * margin }, (_, y) => y + margin);
  const all = starts.map((start) => pathFrom(strips, start, wraps[0], margin)).sort((a, b) => b.mean - a.mean);
  const taken: Path[] = [];
  const isApart = (a: Path, b: Path): boolean =>
    a.ys.every((y, strip) => wrappedDistance(y, b.ys[strip], height) >= LEAST_GAP);
  for (const path of all) {
    // The second clearest sets the standard, so that one bold line does not hide the others.
    if (path.mean < FAINTEST_SHARE * (taken[1]?.mean ?? 0)) break;
    if (taken.every((other) => isApart(path, other))) taken.push(path);
  }
  return taken;
}

/** The best path from a height in the first strip, by dynamic programming. If it `closes`, it leads back to there. */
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
      for (let from = Math.max(0, state - MOST_STEP); from <= Math.min(states - 1, state + MOST_STEP); from++) {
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

/** Between the strips' values, at a share of the width. */
function along(ys: number[], share: number, wraps: boolean): number {
  const place = share * ys.length - 0.5;
  return lerp(inStrip(ys, Math.floor(place), wraps), inStrip(ys, Math.floor(place) + 1, wraps), wrap(place, 1));
}

function inStrip(ys: number[], strip: number, wraps: boolean): number {
  return ys[wraps ? wrap(strip, ys.length) : clamp(strip, 0, ys.length - 1)];
}

/** Only a line's slow wobble is taken out. Following each stone's outline would bend the stones. */
function smoothed(ys: number[], wraps: boolean): number[] {
  for (let pass = 0; pass < 2; pass++)
    ys = ys.map((y, i, all) => (inStrip(all, i - 1, wraps) + 2 * y + inStrip(all, i + 1, wraps)) / 4);
  return ys;
}

/** The straight line through the middle of a path. One that has to close is level. */
function straight(ys: number[], wraps: boolean): number[] {
  const half = ys.length >> 1;
  const rise = wraps ? 0 : medianOf(ys.slice(half).map((y, strip) => (y - ys[strip]) / half));
  const start = medianOf(ys.map((y, strip) => y - rise * strip));
  return ys.map((_, strip) => start + rise * strip);
}

/**
 * A path may hop from one edge of a wide joint to the other, which would make a straight joint wobble. So of some ways
 * along a joint, the one is taken along which the strips' mean profile is sharpest.
 */
function sharpest(strips: Raster, ways: number[][]): number[] {
  const sharpnesses = ways.map((ys) => {
    const profile = profileAcross(strips, ys);
    return deviationOf(Float32Array.from({ length: 2 * LEAST_GAP + 1 }, (_, i) => profile(i - LEAST_GAP)));
  });
  return ways[sharpnesses.indexOf(Math.max(...sharpnesses))];
}
