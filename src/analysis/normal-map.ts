// Distinguishes a tangent-space normal map from a colour texture that happens to be blue or purple.
import { fullScale, type GaborImage } from "../asset/image.js";
import { randomStream } from "../math/hash.js";
import { covariance, deviationOf, meanOf } from "../math/statistics.js";
import type { Crop } from "./prepare/source.js";
import { toSuitability } from "./suitability.js";

/**
 * The verdict for a normal map passed as a colour. The reason must be no longer than the other verdicts' reasons, so
 * that the file stays within its byte budget.
 */
export const NORMAL_MAP_VERDICT = toSuitability(
  0,
  "The image is a normal map, not a colour. Pass it as the normal map.",
);

const PROBES = 2048;
/**
 * The sizes in pixels of the sampled squares. JPEG's chroma blur correlates red and green in single pixels, but not in
 * the means of 6×6 squares.
 */
const PROBE_SIDES = [1, 6];
/** The minimum mean z of a normal map. It is low because some tools write vectors shorter than unit length. */
const MIN_MEAN_Z = 0.35;
/** The maximum absolute mean of a normal map's x and y: for a level surface, and for a slightly tilted one. */
const [LEVEL, LEANING] = [0.035, 0.15];
/** Shading correlates the red and green of a colour texture by at least this much. */
const SHADED = 0.55;
/** A correlation of at least this magnitude counts as clear evidence for or against a normal map. */
const CLEAR = 0.4;
/** A component with a standard deviation below this is constant, apart from 8-bit quantization. */
const FLAT = 0.006;

/**
 * Whether `area` of the image clearly holds normals, either as stored or sRGB-encoded, as happens when a float image is
 * loaded as a colour.
 */
export function isNormalMap(image: GaborImage, area: Crop = { x: 0, y: 0, ...image }): boolean {
  return PROBE_SIDES.filter((side) => side <= Math.min(area.width, area.height)).some((side) => {
    const levels = [0, 1, 2].map((component) => probe(image, area, component, side));
    const readings = [levels, levels.map((values) => values.map(toLinear))];
    return readings.some((parts) => holdsNormals(parts.map((values) => values.map((level) => 2 * level - 1))));
  });
}

/** Returns one colour component's means, from 0 to 1, over random squares. The squares are the same on every call. */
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
  if (lean > LEANING || meanOf(z) < MIN_MEAN_Z) return false;
  // In a normal map, z falls with the amount of tilt, but is uncorrelated with the tilt's direction.
  const tilt = x.map((value, i) => Math.hypot(value, y[i]));
  if (correlation(z, tilt) < -CLEAR && [x, y].every((part) => Math.abs(correlation(z, part)) < CLEAR)) return true;
  // If z is unreliable, test instead that x and y average to zero and are uncorrelated.
  if (lean > LEVEL) return false;
  const isFlat = Math.min(deviationOf(x), deviationOf(y)) <= FLAT;
  return isFlat ? meanOf(z) > 1 - LEVEL : Math.abs(correlation(x, y)) < SHADED;
}

/** Returns the Pearson correlation of two arrays, or zero if either is nearly constant. */
function correlation(a: Float32Array, b: Float32Array): number {
  const [first, second] = [deviationOf(a), deviationOf(b)];
  return Math.min(first, second) > FLAT ? covariance(a, b) / (first * second) : 0;
}
