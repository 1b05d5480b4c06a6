// Builds a tile from whole, straightened courses (rows of stones or boards).
import { MAX_COURSES, MAX_JOINTS, STARTS } from "../../../asset/structure/layout.js";
import { eachMap, entriesOf, type Maps } from "../../../asset/structure/maps.js";
import type { Courses } from "../../../asset/types.js";
import { wrap } from "../../../math/numbers.js";
import { createRaster, transposed } from "../../../math/raster.js";
import { medianOf } from "../../../math/statistics.js";
import { type Steps, within } from "../../../math/steps.js";
import { wholeArea } from "../extent.js";
import { cutOut } from "../resample.js";
import { closeSeams } from "../seam.js";
import type { Sheet } from "../sheet.js";
import { finishTile, flatten, type Tile, unflatten } from "../tile.js";
import { jointPeriodOf, type Cut, cutCourses, isInStep } from "./cut-courses.js";
import { findJoints } from "./find-joints.js";
import { courseBetween, findLines, gapsBetween, type Line } from "./find-lines.js";
import { grainFor, sizeFor } from "./resolution.js";
import { toneFor } from "./tone.js";

/**
 * The number of courses (rows of stones or boards) that a tile should have. With fewer, the same boards visibly recur.
 */
const AMPLE_COURSES = 8;
const FEW_COURSES = 6;
/**
 * The widest gap between detected lines, as a fraction of the photo, for the lines to count as joints between rows of
 * stones and not as cracks or scratches.
 */
const WIDEST_COURSE = 0.45;
/**
 * The smallest median gap between detected lines, in texels, for the lines to count as joints between rows of stones
 * and not as the threads of a cloth.
 */
const THINNEST_COURSE = 14;
/** The distance on either side of a joint over which two copies of a course (row of stones) are blended, in texels. */
export const JOINT_BLEND = 1.5;

/**
 * Builds a tile of courses (rows of stones or boards) that run along `axis`, or returns undefined if no joints cross
 * the whole photo that way. `periods` are the x and y periods of any regular pattern. Courses are then shifted only by
 * whole periods, which preserves the masonry bond.
 */
export function* coursedTile(given: Sheet, axis: number, bytes: number, periods = [0, 0]): Steps<Tile | undefined> {
  // Transpose the maps if the courses (rows of stones) are vertical, so that x runs along the courses in the rest of
  // this function.
  const inOrder = <T>([first, second]: T[]): [T, T] => (axis ? [second, first] : [first, second]);
  const turned = (maps: Maps): Maps => (axis ? eachMap(maps, transposed) : maps);
  const { lines, jointWidth } = yield* within(0, 0.2, findLines(turned(given.maps), inOrder(given.wraps)));
  const breadth = axis ? given.maps.red.width : given.maps.red.height;
  const gaps = gapsBetween(lines, breadth);
  if (lines.length < 3 || Math.max(...gaps) > WIDEST_COURSE * breadth || medianOf(gaps) < THINNEST_COURSE)
    return undefined;
  // With only a few large stones, the low frequencies are the differences in brightness between stones, so do not
  // remove those frequencies from the tile.
  const slow =
    lines.length > FEW_COURSES ? flatten(given, [given.maps.red.width, given.maps.red.height], axis) : unflatten(given);
  const sheet = { ...given, maps: turned(given.maps), wraps: inOrder(given.wraps) };
  const { width, height } = sheet.maps.red;
  const [along, rise] = inOrder(periods);
  // The detected period may be one course (row of stones) high, but a masonry bond repeats only every two courses, so
  // double such a period.
  const across = along && rise < 1.5 * medianOf(gaps) ? 2 * rise : rise;
  const area = wholeArea(sheet, bytes);
  const borders = selectCourses(lines, sheet, height * Math.sqrt(area / (width * height)), across);
  const depth = borders.at(-1)!.y - borders[0].y;
  const found = yield* within(0.25, 0.4, findJoints(sheet, borders, jointWidth));
  // Give up on stripes that cross without forming stones, as in a plaid. Such patterns look better with a layout that
  // blends copies of the whole tile.
  if (along && found.filter(({ length }) => length < 2).length > found.length / 4) return undefined;
  const period = along || jointPeriodOf(found, width, sheet.wraps[0]);
  const { span, cuts } = cutCourses(found, { width, wraps: sheet.wraps[0] }, area / depth, period);
  const size = sizeFor(sheet, [span, depth], area);

  const ends = borders.slice(1).map(({ y }) => Math.round(((y - borders[0].y) * size[1]) / depth));
  // Move each border between courses (rows of stones) to a whole texel. The joint itself keeps its sub-texel position
  // in the photo.
  const edges = borders.map(({ y, at }, index) => {
    const shift = borders[0].y + ((ends[index - 1] ?? 0) * depth) / size[1] - y;
    return { y: y + shift, at: (x: number) => at(x) + shift };
  });
  const maps = eachMap(sheet.maps, () => createRaster(size[0], size[1]));
  const joints: number[][] = [];
  for (const [index, cut] of cuts.entries()) {
    const top = ends[index - 1] ?? 0;
    const course = yield* within(0.6, 0.6, closedCourse(sheet, edges.slice(index), cut, [size[0], ends[index] - top]));
    // Each course (row of stones) is cut from the photo at a different x, so shift the course back to its original
    // position relative to the other courses.
    const start = Math.round((cut.from * size[0]) / span);
    for (const [name, map] of entriesOf(course))
      maps[name]!.values.set(cutOut(map, [-start, 0], [map.width, map.height]).values, top * size[0]);
    const inside = found[index].map((x) => wrap(x - cut.from, width) / cut.length).filter((share) => share < 1 - 1e-6);
    const places = inside.map((share) => wrap(Math.round(start + share * size[0]), size[0]));
    joints.push(period ? inBond(places, (period * size[0]) / span, period === along) : places);
  }

  const grain = grainFor(sheet, [span, depth], size);
  const courses: Courses = {
    ...(axis === 1 && { upright: true }),
    ends,
    joints,
    blend: JOINT_BLEND,
    ...(jointWidth > 0 && { jointWidth: Math.round((jointWidth * size[1]) / depth) }),
    ...(grain && { grain: [grain[0], ...inOrder(grain.slice(1))] }),
  };
  const counts = [period && Math.round(span / period), isWholeNumber(depth / across) ? Math.round(depth / across) : 1];
  const [tile, fields] = [turned(maps), { periods: inOrder(counts), courses, slow }];
  courses.tone = yield* toneFor(tile, fields);
  return finishTile(tile, given, {
    spans: inOrder([span, depth]),
    fields,
    variety: Math.min(1, Math.max(ends.length / 3, depth / height)),
  });
}

function isWholeNumber(count: number): boolean {
  return count > 0.5 && Math.abs(count - Math.round(count)) < 0.15;
}

/**
 * Selects the consecutive courses (rows of stones) that the tile will hold, and returns their border lines. The courses
 * span about `wanted` texels, and a whole number of periods if `period` is nonzero.
 */
function selectCourses(lines: Line[], { maps, wraps }: Sheet, wanted: number, period: number): Line[] {
  const { height } = maps.red;
  const all = wraps[1] ? [...lines, { y: lines[0].y + height, at: (x: number) => lines[0].at(x) + height }] : lines;
  const enough = all.findIndex(({ y }, count) => count >= AMPLE_COURSES && y - all[0].y >= wanted);
  // If the tile needs most of the courses, take all: that costs little more, and a seamless photo stays seamless.
  const most = Math.min(MAX_COURSES, enough < 0 || enough > 0.65 * lines.length ? all.length - 1 : enough);
  const inMiddle = (count: number): Line[] => all.slice((all.length - 1 - count) >> 1).slice(0, count + 1);
  // Without a known period, prefer an even number of courses, since most masonry bonds repeat after two.
  const closes = (some: Line[]): boolean =>
    period ? isWholeNumber((some.at(-1)!.y - some[0].y) / period) : some.length % 2 === 1;
  if (wraps[1] && most === lines.length && (!period || closes(all))) return all;
  return (
    [most, most - 1, most - 2, most - 3]
      .filter((count) => count >= 3)
      .map(inMiddle)
      .find(closes) ?? inMiddle(most)
  );
}

/**
 * Resamples the part `cut` of the course (row of stones) between two lines to `size`, and joins the result's left and
 * right ends so that it repeats seamlessly.
 */
function* closedCourse(sheet: Sheet, [top, bottom]: Line[], cut: Cut, size: number[]): Steps<Maps> {
  const step = cut.length / size[0];
  const overlap = 2 * Math.floor(cut.overlap / step / 2);
  const open = yield* courseBetween(sheet, top, bottom, cut.from - (overlap / 2) * step, step, [
    size[0] + overlap,
    size[1],
  ]);
  if (overlap === 0) return open;
  return eachMap(yield* closeSeams(open, undefined, size), (map) => cutOut(map, [overlap / 2, 0], size));
}

/**
 * Orders the joints of a course (row of stones) so that the first four are whole periods apart, because the shader
 * switches between copies of the course only at those four. If a period covers several stones (`spansStones`), as in a
 * chequerboard, the off-period joints are kept so that each stone can get a separate tone. Otherwise those joints are
 * dropped as false detections.
 */
function inBond(joints: number[], period: number, spansStones: boolean): number[] {
  const groups = joints.map((first) => joints.filter((joint) => isInStep(joint, first, period)));
  const [inStep = []] = groups.sort((a, b) => b.length - a.length);
  const starts = Array.from(
    { length: inStep.length && Math.max(STARTS, inStep.length) },
    (_, i) => inStep[i % inStep.length],
  );
  return [...starts, ...joints.filter((joint) => spansStones && !inStep.includes(joint))].slice(0, MAX_JOINTS);
}
