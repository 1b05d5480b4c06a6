// Removes landmarks, such as a knot in wood, from a tile. A landmark that appears in every copy reveals the repetition.
import { brightnessOf, entriesOf, type Maps } from "../../asset/structure/maps.js";
import { clamp, wrap } from "../../math/numbers.js";
import { blur, type Raster, shrink } from "../../math/raster.js";
import { deviationOf } from "../../math/statistics.js";

/**
 * The side in texels of the blocks on which landmarks (conspicuous spots, such as knots) are detected, and the radius
 * in blocks of the patch that covers a landmark.
 */
const [BLOCK, RADIUS] = [8, 7];
/**
 * The least contrast for a spot to count as a landmark and be covered: in standard deviations, and as a multiple of the
 * contrast of the strongest spot beyond the first `MAX_LANDMARKS`.
 */
const [MIN_DEVIATIONS, MIN_LEAD] = [4, 1.3];
const MAX_LANDMARKS = 3;

/** Covers the few most conspicuous spots of a seamless tile with patches from plainer parts of the tile, in place. */
export function coverLandmarks(tile: Maps): void {
  const small = shrink(brightnessOf(tile), BLOCK);
  if (Math.min(small.width, small.height) < 6 * RADIUS) return;
  const around = blur(small, 4).values;
  const spots = blur(small, 1);
  spots.values.forEach((value, at) => (spots.values[at] = value - around[at]));
  const strengths = spots.values.map(Math.abs);
  const peaks = Array.from({ length: MAX_LANDMARKS + 1 }, () => {
    const at = strengths.reduce((best, strength, here) => (strength > strengths[best] ? here : best), 0);
    const peak = { at, strength: strengths[at] };
    for (const near of disc(small, at, 0, RADIUS)) strengths[near] = 0;
    return peak;
  });
  const least = Math.max(MIN_DEVIATIONS * deviationOf(spots.values), MIN_LEAD * peaks[MAX_LANDMARKS].strength);
  const landmarks = peaks.filter(({ strength }) => strength > least).map(({ at }) => at);
  const avoided = new Set(landmarks.flatMap((at) => disc(small, at, 0, 1.7 * RADIUS)));
  for (const at of landmarks) copyDisc(tile, small.width, bestSource(small, spots, at, avoided), at);
}

/**
 * Returns the indices of the pixels from `inner` to `outer` away from pixel `at`, in the same relative order for any
 * `at`.
 */
function disc({ width, height }: Raster, at: number, inner: number, outer: number): number[] {
  const places = [];
  for (let y = -Math.floor(outer); y <= outer; y++)
    for (let x = -Math.floor(outer); x <= outer; x++)
      if (x * x + y * y >= inner * inner && x * x + y * y <= outer * outer)
        places.push(wrap(Math.floor(at / width) + y, height) * width + wrap(at + x, width));
  return places;
}

/**
 * Finds the centre of the best patch to cover a landmark (a conspicuous spot). The best patch has a rim that matches
 * the landmark's rim, and a plain interior.
 */
function bestSource(small: Raster, spots: Raster, landmark: number, avoided: Set<number>): number {
  const rim = disc(small, landmark, RADIUS - 2, RADIUS);
  let [best, least] = [landmark, Infinity];
  for (let at = 0; at < small.values.length; at += 7) {
    if (avoided.has(at)) continue;
    const cost =
      disc(small, at, RADIUS - 2, RADIUS).reduce(
        (total, near, i) => total + (small.values[near] - small.values[rim[i]]) ** 2,
        0,
      ) + disc(small, at, 0, RADIUS - 2).reduce((total, near) => total + spots.values[near] ** 2, 0);
    if (cost < least) [best, least] = [at, cost];
  }
  return best;
}

function copyDisc(tile: Maps, columns: number, from: number, to: number): void {
  const { width, height } = tile.red;
  const texelAt = (block: number, x: number, y: number): number =>
    wrap((Math.floor(block / columns) + 0.5) * BLOCK + y, height) * width +
    wrap(((block % columns) + 0.5) * BLOCK + x, width);
  const reach = RADIUS * BLOCK;
  for (const [name, map] of entriesOf(tile)) {
    // For the height map, copy only the high frequencies. Otherwise the patch would have a step at its rim.
    const { values } = map;
    const forms = name === "height" ? blur(map, BLOCK).values : undefined;
    const detailAt = (at: number): number => values[at] - (forms?.[at] ?? 0);
    for (let y = -reach; y <= reach; y++)
      for (let x = -reach; x <= reach; x++) {
        const cover = clamp((reach - Math.sqrt(x * x + y * y)) / (1.5 * BLOCK), 0, 1);
        if (cover > 0)
          values[texelAt(to, x, y)] += cover * (detailAt(texelAt(from, x, y)) - detailAt(texelAt(to, x, y)));
      }
  }
}
