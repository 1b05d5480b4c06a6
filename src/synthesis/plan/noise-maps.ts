import { binFrequency, fftSteps } from "../../math/fft.js";
import { randomStream } from "../../math/hash.js";
import { clamp } from "../../math/numbers.js";
import type { Steps } from "../../math/steps.js";
import { NOISE_MAP_LEVELS, NOISE_MAP_SIZE, SLICES } from "./noise-map-layout.js";
import type { Texels } from "./texels.js";

const AREA = NOISE_MAP_SIZE ** 2;

/** The amplitude of an octave, by its wavelength in texels. */
type Spectrum = (wavelength: number) => number;

const within =
  (shortest: number, longest: number): Spectrum =>
  (length) =>
    Number(length >= shortest && length < longest);

export function* buildNoiseMaps(): Steps<Texels> {
  const bytes = new Uint8ClampedArray(4 * AREA * Object.keys(SLICES).length);
  const patches: Spectrum = (length) => within(3, 64)(length) * Math.min(length / 32, 32 / length) ** 0.6;
  for (const pair of [0, 1]) {
    store(bytes, SLICES.OCTAVES_SLICE, 2 * pair, yield* octavesPair(10 + 10 * pair));
    store(bytes, SLICES.PATCH_SLICE, 2 * pair, yield* noisePair(patches, 2 + pair));
  }
  const grain = yield* noisePair((length) => within(2.5, 24)(length) * length ** 0.2, 4);
  const slopes = [yield* noisePair(within(2.5, 24), 4, 0), yield* noisePair(within(2.5, 24), 4, 1)];
  store(
    bytes,
    SLICES.GRAIN_SLICE,
    0,
    grain.map((value, i) => (i & 1 ? slopes[0][i - 1] : value)),
  );
  store(
    bytes,
    SLICES.GRAIN_SLICE,
    2,
    grain.map((value, i) => (i & 1 ? value : slopes[1][i])),
  );
  return { width: NOISE_MAP_SIZE, height: NOISE_MAP_SIZE, channels: 4, bytes: new Uint8Array(bytes.buffer) };
}

/** Two noises, interleaved. With an `axis`, the slopes along it of reliefs whose slopes have that spectrum. */
function* noisePair(spectrum: Spectrum, seed: number, axis?: number): Steps<Float32Array> {
  const [data, random] = [new Float32Array(2 * AREA), randomStream(seed)];
  for (let bin = 1; bin < AREA; bin++) {
    const x = binFrequency(bin % NOISE_MAP_SIZE, NOISE_MAP_SIZE);
    const y = binFrequency(Math.floor(bin / NOISE_MAP_SIZE), NOISE_MAP_SIZE);
    const length = 1 / Math.sqrt(x * x + y * y);
    // The count of bins in an octave goes with the square of its frequency.
    const amplitude = spectrum(length) * length;
    if (amplitude === 0) continue;
    const [real, imaginary] = [amplitude * (random() - 0.5), amplitude * (random() - 0.5)];
    const along = axis === undefined ? 0 : length * (axis ? y : x);
    data[2 * bin] = axis === undefined ? real : along * imaginary;
    data[2 * bin + 1] = axis === undefined ? imaginary : -along * real;
  }
  yield* fftSteps(data, NOISE_MAP_SIZE, NOISE_MAP_SIZE);
  return data;
}

/** No patch is wider than its distance from the origin. So ground of any size around the origin keeps its mean colour. */
function* octavesPair(seed: number): Steps<Float32Array> {
  const total = new Float32Array(2 * AREA);
  for (let shortest = 4; shortest < 128; shortest *= 2) {
    const octave = yield* noisePair(within(shortest, 2 * shortest + Number(shortest === 64)), seed++);
    // A Gaussian of the distance is one of x times one of y.
    const bell = Float32Array.from({ length: NOISE_MAP_SIZE }, (_, i) =>
      Math.exp(-(((NOISE_MAP_SIZE * binFrequency(i, NOISE_MAP_SIZE)) / (1.3 * shortest)) ** 2)),
    );
    for (let y = 0, at = 0; y < NOISE_MAP_SIZE; y++)
      for (let x = 0; x < 2 * NOISE_MAP_SIZE; x++, at++) total[at] += (1 - bell[x >> 1] * bell[y]) * octave[at];
  }
  yield 0;
  return total;
}

/** Writes two channels, each at unit variance. */
function store(bytes: Uint8ClampedArray, slice: number, channel: number, pair: Float32Array): void {
  for (const part of [0, 1]) {
    let squares = 0;
    for (let at = part; at < pair.length; at += 2) squares += pair[at] ** 2;
    const gain = NOISE_MAP_LEVELS / Math.sqrt(squares / AREA);
    for (let at = 0; at < AREA; at++)
      bytes[4 * (slice * AREA + at) + channel + part] = 128 + clamp(gain * pair[2 * at + part], -127, 127);
  }
}
