// The periodic CDF 9/7 wavelet transform by lifting (Daubechies and Sweldens 1998), scaled to be nearly orthonormal.
import { createRaster, type Raster } from "./raster.js";

/** The steps alternate: odd samples from their even neighbours, then even from odd. */
const LIFTS = [-1.586134342, -0.052980118, 0.882911076, 0.443506852];
/** Of the four subbands, in two dimensions. */
const GAINS = [1.321590199, 1, 1, 1 / 1.321590199];

/** One level: the low-pass subband, and the subbands that change along x, along y and along both. */
export function splitOctave({ width, height, values }: Raster): Raster[] {
  const bands = GAINS.map(() => createRaster(width / 2, height / 2));
  bands.forEach((band, phase) => {
    for (let y = phase >> 1, to = 0; y < height; y += 2)
      for (let at = y * width + (phase & 1); at < (y + 1) * width; at += 2) band.values[to++] = values[at];
  });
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
  bands.forEach((band, phase) => {
    for (let y = phase >> 1, from = 0; y < height; y += 2)
      for (let at = y * width + (phase & 1); at < (y + 1) * width; at += 2) values[at] = band.values[from++];
  });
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

/** One step along x and along y. Steps along different axes commute. */
function lift(bands: Raster[], step: number, gain: number): void {
  const { width, height } = bands[0];
  const [target, source, side] = step & 1 ? [0, 1, -1] : [1, 0, 1];
  for (const other of [0, 1]) {
    const [to, from] = [bands[2 * other + target].values, bands[2 * other + source].values];
    for (let row = 0; row < to.length; row += width) {
      const [first, last] = [row, row + width - 1];
      const [edge, beyond] = side > 0 ? [last, first] : [first, last];
      to[edge] += gain * (from[edge] + from[beyond]);
      for (let at = side > 0 ? first : first + 1, end = at + width - 1; at < end; at++)
        to[at] += gain * (from[at] + from[at + side]);
    }
  }
  for (const other of [0, 1]) {
    const [to, from] = [bands[other + 2 * target].values, bands[other + 2 * source].values];
    for (let y = 0; y < height; y++) {
      const next = (((y + side + height) % height) - y) * width;
      for (let at = y * width, end = at + width; at < end; at++) to[at] += gain * (from[at] + from[at + next]);
    }
  }
}
