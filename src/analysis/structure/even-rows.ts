// Measures how far the rows of a periodic pattern deviate from even spacing. Real rows of bricks are wavy and bricks
// vary in height, and shifted copies of a tile only line up once those deviations are removed.
import { clamp, lerp, wrap } from "../../math/numbers.js";
import { createRaster, type Raster } from "../../math/raster.js";

/** The number of samples in the pattern's mean cross-section over one period. */
const PHASES = 48;
/**
 * A wavy row is tracked in segments, each with a separate offset. This is a segment's approximate length, in periods.
 */
const STRETCH = 2;
/** The largest offset of a row from the position that the neighbouring row predicts, in periods. */
const MAX_SLIP = 0.2;
const ROUNDS = 3;

/**
 * Returns a function that gives how far the pattern is displaced along `axis` from its evenly spaced position, in
 * pixels of `features`. The function takes that position's coordinates along and across the axis.
 */
export function rowDisplacement(
  features: Raster[],
  axis: number,
  period: number,
  wraps: boolean[],
): (along: number, across: number) => number {
  const [extent, breadth] = axis ? [features[0].height, features[0].width] : [features[0].width, features[0].height];
  const strips = clamp(Math.round(breadth / period / STRETCH), 1, 8);
  const profiles = features.map((feature) => stripProfiles(feature, axis, strips));
  // Divide the axis into slots of one period each, aligned so that the pattern's strongest line is in a slot's middle.
  const folded = meanPeriod(profiles, wraps[axis], period, 0, createRaster(Math.floor(extent / period), strips));
  const strengths = folded[1];
  const start = (strengths.indexOf(Math.max(...strengths)) / PHASES - (wraps[axis] ? 0.5 : 1.5)) * period;
  const slots = wraps[axis] ? Math.round(extent / period) : Math.ceil((extent - start) / period);
  const slips = createRaster(slots, strips);
  const middle = slots >> 1;
  for (let round = 0; round < ROUNDS; round++) {
    const templates = meanPeriod(profiles, wraps[axis], period, start, slips);
    const bestSlip = (slot: number, strip: number, near: number, reach: number): number => {
      let [best, most] = [near, 0];
      for (let step = -12; step <= 12; step++) {
        const slip = near + (step / 12) * reach * period;
        const fit =
          (1 - (step / 12) ** 2 / 4) *
          templates.reduce(
            (total, template, f) =>
              template.reduce(
                (sum, value, phase) =>
                  sum + value * read(profiles[f], strip, start + (slot + phase / PHASES) * period + slip, wraps[axis]),
                total,
              ),
            0,
          );
        if (fit > most) [best, most] = [slip, fit];
      }
      return best;
    };
    // Track the rows from the middle slot (an interval of one period) outwards, so that gradual drift can accumulate
    // beyond `MAX_SLIP`. Each slot first gets one offset for all strips, which is then refined per strip.
    const order = Array.from({ length: slots }, (_, i) => (i < slots - middle ? middle + i : slots - 1 - i));
    for (const slot of order) {
      const inner = slot - Math.sign(slot - middle);
      const all = Array.from({ length: strips }, (_, strip) => strip);
      const median = (list: number[]): number => list.toSorted((a, b) => a - b)[strips >> 1];
      const near = wraps[axis] ? 0 : median(all.map((strip) => slips.values[strip * slots + inner]));
      const shared = median(all.map((strip) => bestSlip(slot, strip, near, MAX_SLIP)));
      for (const strip of all) slips.values[strip * slots + slot] = bestSlip(slot, strip, shared, MAX_SLIP / 2);
    }
  }
  return (along, across) => {
    const place = (across / breadth) * strips - 0.5;
    const inStrip = (strip: number): number => {
      const row = wraps[1 - axis] ? wrap(strip, strips) : clamp(strip, 0, strips - 1);
      const slot = (along - start) / period - 0.5;
      return read(slips, row, (wraps[axis] ? slot : clamp(slot, 0, slots - 1)) + 0.5, true);
    };
    return lerp(inStrip(Math.floor(place)), inStrip(Math.floor(place) + 1), wrap(place, 1));
  };
}

/**
 * Splits an image into strips that run along `axis`, and sums each across its width. The result has one row per strip.
 */
function stripProfiles({ width, height, values }: Raster, axis: number, strips: number): Raster {
  const profiles = createRaster(axis ? height : width, strips);
  for (let y = 0, at = 0; y < height; y++)
    for (let x = 0; x < width; x++, at++)
      profiles.values[Math.floor((axis ? x / width : y / height) * strips) * profiles.width + (axis ? y : x)] +=
        values[at];
  return profiles;
}

/** Samples one row of a raster with linear interpolation. Returns zero beyond the row's ends, unless `wraps` is set. */
function read({ width, values }: Raster, row: number, place: number, wraps: boolean): number {
  if (!wraps && (place < 0.5 || place > width - 0.5)) return 0;
  const first = Math.floor(place - 0.5);
  return lerp(
    values[row * width + wrap(first, width)],
    values[row * width + wrap(first + 1, width)],
    place - 0.5 - first,
  );
}

/**
 * Returns the profile of one period for each feature, summed over all periods and strips after shifting each period by
 * its measured offset in `slips`.
 */
function meanPeriod(profiles: Raster[], wraps: boolean, period: number, start: number, slips: Raster): Float64Array[] {
  return profiles.map((profile) =>
    new Float64Array(PHASES).map((_, phase) =>
      slips.values.reduce(
        (total, slip, at) =>
          total +
          read(
            profile,
            Math.floor(at / slips.width),
            start + ((at % slips.width) + phase / PHASES) * period + slip,
            wraps,
          ),
        0,
      ),
    ),
  );
}
