// Tells a tangent-space normal map from a colour texture that happens to be blue or purple.
import { fullScale, type GaborImage } from "../asset/image.js";
import { randomStream } from "../math/hash.js";
import { covariance, deviationOf, meanOf } from "../math/statistics.js";
import type { Crop } from "./prepare/source.js";
import { toSuitability } from "./suitability.js";

/** Its reason is no longer than any other verdict's, so it fits the bytes that the fit has left for one. */
export const NORMAL_MAP_VERDICT = toSuitability(0, "It is a normal map, not a colour. Pass it as the normal map.");

const PROBES = 2048;
/** Probes are single pixels, and then squares. JPEG blurs red against green at the first size, but not at the second. */
const PROBE_SIDES = [1, 6];
/** The least mean of z. It is low because some tools write vectors that are too short. */
const LEAST_UPRIGHT = 0.35;
/** How far the means of x and y are from zero at most: where the surface is level, and where it leans a little. */
const [LEVEL, LEANING] = [0.035, 0.15];
/** Light and shade move the red and green of a colour texture together, by at least this correlation. */
const SHADED = 0.55;
/** A correlation from this on is clear evidence. */
const CLEAR = 0.4;
/** A deviation below this is no more than rounding to 8 bits leaves. */
const FLAT = 0.006;

/** Whether `area` plainly holds normals: as they are stored, or converted to sRGB, as floats are when read as a colour. */
export function isNormalMap(image: GaborImage, area: Crop = { x: 0, y: 0, ...image }): boolean {
  return PROBE_SIDES.filter((side) => side <= Math.min(area.width, area.height)).some((side) => {
    const levels = [0, 1, 2].map((component) => probe(image, area, component, side));
    const readings = [levels, levels.map((values) => values.map(toLinear))];
    return readings.some((parts) => holdsNormals(parts.map((values) => values.map((level) => 2 * level - 1))));
  });
}

/** The means of one component, from 0 to 1, over squares that lie in the same places for every component. */
function probe(image: GaborImage, area: Crop, component: number, side: number): Float32Array {
  const random = randomStream(7);
  const full = fullScale(image) * side * side;
  return new Float32Array(PROBES).map(() => {
    const left = area.x + Math.floor(random() * (area.width - side + 1));
    const top = area.y + Math.floor(random() * (area.height - side + 1));
    let total = 0;
    for (let y = top; y < top + side; y++)
      for (let x = left; x < left + side; x++) total += image.data[4 * (y * image.width + x) + component];
    return total / full;
  });
}

function toLinear(level: number): number {
  return level < 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4;
}

function holdsNormals([x, y, z]: Float32Array[]): boolean {
  const lean = Math.max(Math.abs(meanOf(x)), Math.abs(meanOf(y)));
  if (lean > LEANING || meanOf(z) < LEAST_UPRIGHT) return false;
  // A normal's z falls as it tilts, whichever way that is.
  const tilt = x.map((value, i) => Math.hypot(value, y[i]));
  if (correlation(z, tilt) < -CLEAR && [x, y].every((part) => Math.abs(correlation(z, part)) < CLEAR)) return true;
  // Where z is unreliable, what remains is that slopes average to zero, and that those along x and y are unrelated.
  if (lean > LEVEL) return false;
  const isFlat = Math.min(deviationOf(x), deviationOf(y)) <= FLAT;
  return isFlat ? meanOf(z) > 1 - LEVEL : Math.abs(correlation(x, y)) < SHADED;
}

/** Zero where either is flat. */
function correlation(a: Float32Array, b: Float32Array): number {
  const [first, second] = [deviationOf(a), deviationOf(b)];
  return Math.min(first, second) > FLAT ? covariance(a, b) / (first * second) : 0;
}
