// Computes the maps that give each copy of a stone its own tone (brightness). Without them, the stones' tones would
// reveal that the tile repeats.
import { layoutOf } from "../../../asset/structure/layout.js";
import { brightnessOf, type Maps } from "../../../asset/structure/maps.js";
import { piecesOf } from "../../../asset/structure/pieces.js";
import type { Courses, Structure } from "../../../asset/types.js";
import { hash } from "../../../math/hash.js";
import { clamp } from "../../../math/numbers.js";
import { blur, createRaster, type Raster, shrink } from "../../../math/raster.js";
import { distancesTo, maskWhere } from "../../../math/regions.js";
import { deviationOf, meanOf } from "../../../math/statistics.js";
import type { Steps } from "../../../math/steps.js";

/**
 * The limit, in standard deviations, on how much of a stone's brightness offset (tone) is randomized. A stone keeps any
 * part of its offset beyond this limit.
 */
const MAX_TONE_DEVIATIONS = 2;
/**
 * The largest standard deviation of the stones' brightness that is randomized, as a fraction of the mean brightness.
 * Larger differences are part of the pattern, as in a chequer, and are kept.
 */
const MAX_TONE_SPREAD = 0.08;

type Coursed = Pick<Structure, "periods" | "pieceSize"> & { courses: Courses };

/**
 * Returns two maps at half the tile's resolution, as fractions of each stone's brightness: how much lighter the stone
 * is than the average, and a random amount with the same standard deviation. Both fall to zero in the joints. The input
 * `maps` must have their means added.
 */
export function* tonesOf(maps: Maps, structure: Coursed): Steps<Raster[]> {
  const { courses } = structure;
  const { width, height, values } = shrink(brightnessOf(maps), 2);
  const [own, random] = [createRaster(width, height), createRaster(width, height)];
  if (!courses.tone) return [own, random];
  const stones = yield* stonesOf(maps, structure);
  yield 0;
  const [areas, sums] = [0, 1].map(() => new Float32Array(stones.length));
  for (let at = 0; at < stones.length; at++) {
    areas[stones[at]]++;
    sums[stones[at]] += values[at];
  }
  const average = Math.max(1e-3, meanOf(values));
  for (let at = 0; at < stones.length; at++) own.values[at] = sums[stones[at]] / areas[stones[at]] / average - 1;
  const spread = deviationOf(own.values);
  const randomized = Math.min(courses.tone, MAX_TONE_SPREAD / spread);
  const inside = interiorMask(stones, width, height, layoutOf(structure) === "repeat");
  if (courses.jointWidth) {
    const depths = distancesTo(
      maskWhere(inside, (share) => share === 0),
      width,
    );
    inside.forEach((share, at) => (inside[at] = share * clamp(depths[at] + 1 - courses.jointWidth! / 4, 0, 1)));
  }
  yield 0;
  for (let at = 0; at < stones.length; at++) {
    const gain = (randomized * inside[at]) / Math.max(0.25, 1 + own.values[at]);
    own.values[at] = gain * clamp(own.values[at], -MAX_TONE_DEVIATIONS * spread, MAX_TONE_DEVIATIONS * spread);
    random.values[at] = gain * spread * Math.sqrt(3) * (hash(stones[at] + 1) / 2 ** 31 - 1);
  }
  return [own, random];
}

/**
 * Labels the stones at half the tile's resolution: each texel gets the index of one representative texel of its stone.
 * A stone may wrap around the tile's edge.
 */
export function* stonesOf(maps: Maps, structure: Coursed): Steps<Int32Array> {
  if (layoutOf(structure) === "repeat") return yield* piecesOf(maps, structure.pieceSize, true);
  return stonesIn(structure.courses, maps.red.width >> 1, maps.red.height >> 1);
}

function stonesIn({ upright, ends, joints }: Courses, width: number, height: number): Int32Array {
  const stones = new Int32Array(width * height);
  const [length, alongStep, acrossStep] = upright ? [height, width, 1] : [width, 1, width];
  ends.forEach((end, course) => {
    const [top, bottom] = [(ends[course - 1] ?? 0) >> 1, end >> 1];
    const starts = joints[course].map((joint) => joint >> 1).sort((a, b) => a - b);
    for (let x = 0; x < length; x++) {
      const stone = top * acrossStep + (starts.findLast((start) => start <= x) ?? starts.at(-1) ?? 0) * alongStep;
      for (let y = top; y < bottom; y++) stones[y * acrossStep + x * alongStep] = stone;
    }
    // In a row with a single joint, one stone wraps around to both sides of the joint, but is drawn as two stones. Give
    // the joint's texels labels of their own, so that they form a border.
    for (let y = top; y < bottom && starts.length === 1; y++)
      stones[y * acrossStep + starts[0] * alongStep] = y * acrossStep + starts[0] * alongStep;
  });
  return stones;
}

/**
 * Returns a mask that is 0 on the borders between stones and 1 inside them. `gradual` blurs the mask, which suits
 * borders found by image segmentation, since such borders may cross a stone.
 */
function interiorMask(stones: Int32Array, width: number, height: number, gradual: boolean): Float32Array {
  const inside = createRaster(width, height);
  inside.values.fill(1);
  for (let at = 0; at < stones.length; at++) {
    const right = (at + 1) % width ? at + 1 : at + 1 - width;
    const below = (at + width) % stones.length;
    if (stones[right] !== stones[at]) inside.values[at] = inside.values[right] = -0.8;
    if (stones[below] !== stones[at]) inside.values[at] = inside.values[below] = -0.8;
  }
  return (gradual ? blur(inside, 1) : inside).values.map((value) => Math.max(0, value));
}
