// Broad stripes are light, dark or coloured bands of which a photo shows only one or two, such as moss down one side of
// a trunk. Such stripes are an accident of the photo's framing. A tile that kept them in place would repeat them as
// regular stripes.
import { TAU } from "../../math/numbers.js";
import type { Raster } from "../../math/raster.js";

/** A stripe pattern is broad if at most this many of its cycles fit across the photo. */
const MAX_CYCLES = 2;

/** Returns the mean of each line that runs along `axis`: of each row for axis 0, and of each column for axis 1. */
export function lineMeans({ width, height, values }: Raster, axis: number): Float32Array {
  const sums = new Float64Array(axis ? width : height);
  for (let y = 0, at = 0; y < height; y++) for (let x = 0; x < width; x++, at++) sums[axis ? x : y] += values[at];
  return Float32Array.from(sums, (total) => total / (axis ? height : width));
}

/**
 * Returns the broad stripes (at most `MAX_CYCLES` cycles across the photo) in a profile of row or column means. The
 * result has zero mean, and consists of the profile's lowest Fourier terms, or its lowest cosine-transform terms if the
 * photo does not wrap around.
 */
export function broadPartOf(profile: Float32Array, wraps: boolean): Float32Array {
  const { length } = profile;
  const broad = new Float32Array(length);
  for (let term = 1; term <= Math.min(2 * MAX_CYCLES, length - 2); term++) {
    const [cycles, phase] = wraps ? [Math.ceil(term / 2), (term % 2) / 4] : [term / 2, 0];
    const wave = profile.map((_, at) => Math.cos(TAU * ((cycles * (at + 0.5)) / length - phase)));
    const amplitude = (2 / length) * wave.reduce((total, value, at) => total + value * profile[at], 0);
    wave.forEach((value, at) => (broad[at] += amplitude * value));
  }
  return broad;
}

/**
 * Returns an image of stripes: each row (for axis 0) or column (for axis 1) is filled with the corresponding value of
 * `profile`.
 */
export function stripesOf(profile: Float32Array, { width, height }: Raster, axis: number): Raster {
  const values = new Float32Array(width * height).map((_, at) => profile[axis ? at % width : Math.floor(at / width)]);
  return { width, height, values };
}
