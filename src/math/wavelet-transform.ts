// The periodic CDF 9/7 wavelet transform by lifting (Daubechies and Sweldens 1998), scaled to be nearly orthonormal.
import { createRaster, type Raster } from "./raster.js";

/**
 * The four lifting coefficients. Steps alternate: odd samples are updated from their even neighbours, then the reverse.
 */
const LIFTS = [-1.586134342, -0.052980118, 0.882911076, 0.443506852];
/** The normalization gains of the four 2D subbands: low-pass, detail along x, along y, and along both. */
const GAINS = [1.321590199, 1, 1, 1 / 1.321590199];

/** Applies one level of the wavelet transform. Returns the low-pass subband, then the details along x, y and both. */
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

/** The number of subband rows merged at a time, which keeps them in the CPU's cache. */
const STRIP = 32;

/** The inverse of `splitOctave`. */
export function mergeOctave(bands: Raster[]): Raster {
  const { width, height } = bands[0];
  const whole = createRaster(2 * width, 2 * height);
  // Pad the rows to an odd number of cache lines, so that they do not map to the same cache sets.
  const pitch = 16 * (((width + 15) >> 4) | 1);
  const [left, right] = [0, 1].map(() => new Float32Array(2 * STRIP * pitch));
  const down: Walk = { length: height, step: width, outStep: pitch };
  const along: Walk = { length: width, step: 1, outStep: 1 };
  for (let top = 0; top < height; top += STRIP) {
    const count = Math.min(STRIP, height - top);
    for (let x = 0; x < width; x++) mergeLine(bands[0].values, bands[2].values, x, down, top, count, left, x);
    for (let x = 0; x < width; x++) mergeLine(bands[1].values, bands[3].values, x, down, top, count, right, x);
    for (let y = 0; y < 2 * count; y++)
      mergeLine(left, right, y * pitch, along, 0, width, whole.values, (2 * top + y) * whole.width);
  }
  return whole;
}

/** How to traverse a row or column: its number of samples, its input stride and its output stride. */
interface Walk {
  length: number;
  step: number;
  outStep: number;
}

/**
 * Inverts the 1D transform for `count` pairs of samples, beginning with pair `first` of the line at index `start`. All
 * four lifting steps are undone in one pipelined pass, which reads two extra pairs on either side.
 */
function mergeLine(
  low: Float32Array,
  high: Float32Array,
  start: number,
  { length, step, outStep }: Walk,
  first: number,
  count: number,
  out: Float32Array,
  to: number,
): void {
  const end = start + length * step;
  const gain = Math.sqrt(GAINS[0]);
  const loss = 1 / gain;
  const { 0: firstLift, 1: secondLift, 2: thirdLift, 3: fourthLift } = LIFTS;
  let at = start + ((first + 2 * length - 2) % length) * step;
  let lastHigh = 0;
  let lastLow = 0;
  let lastOdd = 0;
  let lastEven = 0;
  for (let pair = -4; pair < count; pair++) {
    const nextHigh = high[at] * gain;
    const nextLow = low[at] * loss - fourthLift * (lastHigh + nextHigh);
    const odd = lastHigh - thirdLift * (lastLow + nextLow);
    const even = lastLow - secondLift * (lastOdd + odd);
    if (pair >= 0) {
      out[to] = lastEven;
      out[to + outStep] = lastOdd - firstLift * (lastEven + even);
      to += 2 * outStep;
    }
    lastHigh = nextHigh;
    lastLow = nextLow;
    lastOdd = odd;
    lastEven = even;
    at += step;
    if (at === end) at = start;
  }
}

/** The subbands by level: first the one low-pass subband, then three for each octave, from coarse to fine. */
export type Pyramid = Raster[][];

/** Decomposes a raster into `octaves` levels of wavelet subbands. Both sides must be multiples of 2^`octaves`. */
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

/** Applies one lifting step along x and then along y, which is valid because steps along different axes commute. */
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

/** The inner loop of lifting: `to[i] += gain × (from[i] + from[i + apart])` for `count` samples from index `at`. */
function addPairs(to: Float32Array, from: Float32Array, at: number, count: number, apart: number, gain: number): void {
  for (let i = at | 0, other = (at + apart) | 0, end = (at + count) | 0; i < end; i++, other++)
    to[i] += gain * (from[i] + from[other]);
}
