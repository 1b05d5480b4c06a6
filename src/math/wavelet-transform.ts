// The periodic CDF 9/7 wavelet transform by lifting (Daubechies and Sweldens 1998), scaled to be nearly orthonormal.
import { createRaster, type Raster } from "./raster.js";

/** The steps alternate: odd samples from their even neighbours, then even from odd. */
const LIFTS = [-1.586134342, -0.052980118, 0.882911076, 0.443506852];
/** Of the four subbands, in two dimensions. */
const GAINS = [1.321590199, 1, 1, 1 / 1.321590199];

/** One level: the low-pass subband, and the subbands that change along x, along y and along both. */
export function splitOctave({ width, height, values }: Raster): Raster[] {
  const bands = GAINS.map(() => createRaster(width / 2, height / 2));
  for (let y = 0; y < height; y++) {
    const [even, odd] = [bands[2 * (y & 1)].values, bands[2 * (y & 1) + 1].values];
    unzip(values, y * width, even, odd, ((y >> 1) * width) >> 1, width >> 1);
  }
  LIFTS.forEach((gain, step) => lift(bands, step, gain));
  bands.forEach(({ values }, phase) => scale(values, GAINS[phase]));
  return bands;
}

/** The inverse of `splitOctave`. It uses the subbands up. */
export function mergeOctave(bands: Raster[]): Raster {
  bands.forEach(({ values }, phase) => scale(values, 1 / GAINS[phase]));
  for (let step = 3; step >= 0; step--) lift(bands, step, -LIFTS[step]);
  const whole = createRaster(2 * bands[0].width, 2 * bands[0].height);
  const { width, height, values } = whole;
  for (let y = 0; y < height; y++) {
    const [even, odd] = [bands[2 * (y & 1)].values, bands[2 * (y & 1) + 1].values];
    zip(values, y * width, even, odd, ((y >> 1) * width) >> 1, width >> 1);
  }
  return whole;
}

/** The subbands by level: first the one low-pass subband, then three for each octave, from coarse to fine. */
export type Pyramid = Raster[][];

/** Both sides must be multiples of two to the power of `octaves`. */
export function toPyramid(raster: Raster, octaves: number): Pyramid {
  if (octaves === 0) return [[raster]];
  const [low, ...details] = splitOctave(raster);
  return [...toPyramid(low, octaves - 1), details];
}

function scale(values: Float32Array, gain: number): void {
  if (gain !== 1) for (let i = 0; i < values.length; i++) values[i] *= gain;
}

function unzip(
  values: Float32Array,
  at: number,
  even: Float32Array,
  odd: Float32Array,
  to: number,
  count: number,
): void {
  for (const end = to + count; to < end; to++, at += 2) {
    even[to] = values[at];
    odd[to] = values[at + 1];
  }
}

function zip(
  values: Float32Array,
  at: number,
  even: Float32Array,
  odd: Float32Array,
  from: number,
  count: number,
): void {
  for (const end = from + count; from < end; from++, at += 2) {
    values[at] = even[from];
    values[at + 1] = odd[from];
  }
}

/** One step along x and along y. Steps along different axes commute. */
function lift(bands: Raster[], step: number, gain: number): void {
  const { width, height } = bands[0];
  const [target, source, side] = step & 1 ? [0, 1, -1] : [1, 0, 1];
  for (const other of [0, 1]) {
    const [to, from] = [bands[2 * other + target].values, bands[2 * other + source].values];
    for (let row = 0; row < to.length; row += width) {
      addPairs(to, from, side > 0 ? row + width - 1 : row, 1, side * (1 - width), gain);
      addPairs(to, from, side > 0 ? row : row + 1, width - 1, side, gain);
    }
  }
  for (const other of [0, 1]) {
    const [to, from] = [bands[other + 2 * target].values, bands[other + 2 * source].values];
    for (let y = 0; y < height; y++)
      addPairs(to, from, y * width, width, (((y + side + height) % height) - y) * width, gain);
  }
}

/** Adds to a run of samples those of the other band at the same places, and those that lie `apart` from them. */
function addPairs(to: Float32Array, from: Float32Array, at: number, count: number, apart: number, gain: number): void {
  for (let i = at | 0, other = (at + apart) | 0, end = (at + count) | 0; i < end; i++, other++)
    to[i] += gain * (from[i] + from[other]);
}
