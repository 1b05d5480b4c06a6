// Courses wobble, and bricks are not all of one height. Copies fit each other only once that is taken out.
import { clamp, lerp, wrap } from "../../math/numbers.js";
import { createRaster, type Raster } from "../../math/raster.js";

/** Steps of a period in which its mean profile is kept. */
const PHASES = 48;
/** A row is followed in stretches of about this many periods. */
const STRETCH = 2;
/** How far a row may lie from where its neighbour says it should, in periods. */
const MOST_SLIP = 0.2;
const ROUNDS = 3;

/**
 * How far the pattern lies from its even place along an axis, in pixels of the features, as a function of that even
 * place along the axis and across it.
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
  // A slot is one period with its strongest line in the middle.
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
    // From the middle outwards, so that a slow drift can add up to more than one slip. Then each strip settles.
    const order = Array.from({ length: slots }, (_, i) => (i < slots - middle ? middle + i : slots - 1 - i));
    for (const slot of order) {
      const inner = slot - Math.sign(slot - middle);
      const all = Array.from({ length: strips }, (_, strip) => strip);
      const median = (list: number[]): number => list.toSorted((a, b) => a - b)[strips >> 1];
      const near = wraps[axis] ? 0 : median(all.map((strip) => slips.values[strip * slots + inner]));
      const shared = median(all.map((strip) => bestSlip(slot, strip, near, MOST_SLIP)));
      for (const strip of all) slips.values[strip * slots + slot] = bestSlip(slot, strip, shared, MOST_SLIP / 2);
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

/** A row for each strip: its means along the lines. */
function stripProfiles({ width, height, values }: Raster, axis: number, strips: number): Raster {
  const profiles = createRaster(axis ? height : width, strips);
  for (let y = 0, at = 0; y < height; y++)
    for (let x = 0; x < width; x++, at++)
      profiles.values[Math.floor((axis ? x / width : y / height) * strips) * profiles.width + (axis ? y : x)] +=
        values[at];
  return profiles;
}

/** Linear; zero beyond the ends unless it wraps. */
function read({ width, values }: Raster, row: number, place: number, wraps: boolean): number {
  if (!wraps && (place < 0.5 || place > width - 0.5)) return 0;
  const first = Math.floor(place - 0.5);
  return lerp(
    values[row * width + wrap(first, width)],
    values[row * width + wrap(first + 1, width)],
    place - 0.5 - first,
  );
}

/** For each feature, the sum of all its periods. */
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
