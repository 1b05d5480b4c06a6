// Detects the joints within each course (row of stones or boards), where one stone ends and the next begins.
import { MAX_JOINTS } from "../../../asset/structure/layout.js";
import { eachMap, entriesOf } from "../../../asset/structure/maps.js";
import { wrap, wrappedDistance } from "../../../math/numbers.js";
import { addScaled, createRaster, type Raster, shrink } from "../../../math/raster.js";
import { meanOf } from "../../../math/statistics.js";
import type { Steps } from "../../../math/steps.js";
import type { Sheet } from "../sheet.js";
import { courseBetween, type Line } from "./find-lines.js";
import { cuesOf, jointMaps, peakOffset } from "./joint-maps.js";
import { centreJoints } from "./joint-profiles.js";

/** The approximate side, in pixels, of the downsampled image on which joints are detected. */
const SURVEY_SIDE = 512;
/**
 * The fraction of the height of a course (row of stones) that is ignored at its top and at its bottom, where the
 * horizontal joints lie.
 */
const RIM = 0.14;
/**
 * The number of horizontal strips into which a course (row of stones) is split. A joint must be visible in all strips
 * but one, which rules out knots and stains.
 */
const STRETCHES = 6;
/**
 * The two thresholds that the joint detector's response must exceed at a joint: in standard deviations of the response
 * over the whole image, and relative to its spread along that row of stones.
 */
const [MIN_STRENGTH, MIN_PROMINENCE] = [1, 1.8];
/**
 * The least strength of a joint, as a fraction of the mean strength of the two clearest joints in its row of stones.
 * Weaker peaks are veins or scratches.
 */
const MIN_SHARE = 0.3;
/** The minimum length of a stone, as a fraction of the height of its course (row of stones). */
const SHORTEST_STONE = 0.25;
/** The approximate maximum distance between the two edges of one joint, in pixels of the downsampled image. */
const JOINT_WIDTH = 5;

/**
 * Returns the x positions of the joints in each course (row of stones) between `lines`, in texels of `maps`, the
 * straightest and clearest first. Doubtful joints are rejected: a missed joint only costs a little variety, while a
 * false joint would cut a stone. `jointWidth` is the width of the lines between the courses.
 */
export function* findJoints({ maps, wraps }: Sheet, lines: Line[], jointWidth: number): Steps<number[][]> {
  const by = Math.max(1, Math.round(Math.sqrt(maps.red.width * (lines.at(-1)!.y - lines[0].y)) / SURVEY_SIDE));
  const small = { wraps, maps: by > 1 ? eachMap(maps, (map) => shrink(map, by)) : maps };
  const borders = lines.map(({ y, at }) => ({ y: y / by, at: (x: number) => at(x * by) / by }));
  const ends = borders.slice(1).map(({ y }) => Math.round(y - borders[0].y));
  const [width, height] = [small.maps.red.width, ends.at(-1)!];
  const straight = eachMap(small.maps, () => createRaster(width, height));
  for (const [index, end] of ends.entries()) {
    const top = ends[index - 1] ?? 0;
    const course = yield* courseBetween(small, borders[index], borders[index + 1], 0, 1, [width, end - top]);
    for (const [name, { values }] of entriesOf(course)) straight[name]!.values.set(values, top * width);
  }
  const cues = cuesOf(straight);
  yield 0;
  const rows = ends.flatMap((end) => [end - 1, end % height]);
  const examples = rows.flatMap((row) => Array.from({ length: width }, (_, x) => row * width + x));
  const learnt = jointMaps(cues, examples)[1];
  return ends.map((end, course) => {
    // Under side lighting, vertical joints look unlike the horizontal joints that the detector was trained on. So fall
    // back to plain edge strength if the detector finds too few.
    const top = ends[course - 1] ?? 0;
    const [found, byEdges] = [learnt, cues.edges[1]].map((map) => jointsIn(map, top, end, wraps[0]));
    const isLearnt = found.length > 1 || byEdges.length <= found.length;
    const reach = Math.round(isLearnt ? Math.max(JOINT_WIDTH, (1.5 * jointWidth) / by) : leastGap(end - top));
    const joints = alignedJoints(isLearnt ? found : byEdges, straight.green, [top, end], reach);
    return joints.slice(0, MAX_JOINTS).map((x) => by * (x + 0.5));
  });
}

/**
 * Moves each joint of a course (row of stones) to the centre of the joint's brightness profile, and merges detections
 * of the same joint's two edges.
 */
function alignedJoints(found: number[], { width, values }: Raster, [top, bottom]: number[], reach: number): number[] {
  if (found.length === 0) return [];
  const columns = new Float32Array(width);
  for (let y = top; y < bottom; y++) addScaled(columns, values.subarray(y * width, (y + 1) * width), 1);
  const { shifts } = centreJoints(
    found.map((x) => (offset) => columns[wrap(Math.round(x) + offset, width)]),
    reach,
  );
  const joints: number[] = [];
  for (const x of found.map((near, i) => wrap(near + shifts[i], width)))
    if (joints.every((other) => wrappedDistance(x, other, width) >= reach)) joints.push(x);
  return joints;
}

function leastGap(height: number): number {
  return Math.max(6, SHORTEST_STONE * height);
}

function jointsIn({ width, values }: Raster, top: number, bottom: number, wraps: boolean): number[] {
  const first = Math.ceil(top + RIM * (bottom - top));
  const depth = Math.floor(bottom - RIM * (bottom - top)) - first;
  const count = Math.min(STRETCHES, depth >> 1);
  if (count < 2) return [];
  const stretches = Array.from({ length: count }, () => new Float32Array(width));
  for (let y = 0; y < depth; y++)
    for (let x = 0, own = stretches[Math.floor((y * count) / depth)]; x < width; x++)
      own[x] += (values[(first + y) * width + x] * count) / depth;
  const straight = stretches[0].map((_, x) => meanOf(stretches.map((own) => own[x])));
  // For each column, find the joint detector's response in the horizontal strips where the response is weakest,
  // allowing a joint to lean or bend by one pixel.
  const weakest = straight.map((_, x) => {
    const strengths = stretches.map((own) => Math.max(own[wrap(x - 1, width)], own[x], own[wrap(x + 1, width)]));
    return strengths.sort((a, b) => a - b)[count > 3 ? 1 : 0];
  });
  const sorted = straight.toSorted();
  const usual = sorted[width >> 1];
  // Estimate the standard deviation from the lower half of the values, which joints do not affect.
  const spread = usual - sorted[Math.floor(0.16 * width)];
  const margin = wraps ? 0 : 4;
  const peaks = Array.from({ length: width - 2 * margin }, (_, x) => x + margin)
    .filter((x) => Math.min(weakest[x], straight[x]) - usual > Math.max(MIN_STRENGTH, 2 * MIN_PROMINENCE * spread))
    .sort((a, b) => straight[b] - straight[a]);
  const joints: number[] = [];
  for (const x of peaks)
    if (joints.every((other) => wrappedDistance(x, other, width) >= leastGap(bottom - top)))
      joints.push(x + peakOffset(straight[wrap(x - 1, width)], straight[x], straight[wrap(x + 1, width)]));
  const strengths = joints.map((x) => straight[wrap(Math.round(x), width)] - usual);
  return joints.filter((_, i) => strengths[i] >= MIN_SHARE * meanOf(Float32Array.from(strengths.slice(0, 2))));
}
