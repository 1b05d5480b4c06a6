import { binFrequency, fftSteps } from "../../math/fft.js";
import { randomStream } from "../../math/hash.js";
import { dot } from "../../math/statistics.js";
import type { Steps } from "../../math/steps.js";
import { NOISE_MAP_LEVELS, NOISE_MAP_SIZE, SLICES } from "./noise-map-layout.js";
import { quantize, type Texels } from "./texels.js";

const AREA = NOISE_MAP_SIZE ** 2;

/** A noise spectrum: its range of wavelengths in texels, and the amplitude per octave at each wavelength. */
interface Spectrum {
  shortest: number;
  longest: number;
  amplitudeAt?: (wavelength: number) => number;
}

const PATCHES: Spectrum = {
  shortest: 3,
  longest: 64,
  amplitudeAt: (length) => Math.min(length / 32, 32 / length) ** 0.6,
};
const GRAIN_SLOPES: Spectrum = { shortest: 2.5, longest: 24 };
const GRAIN: Spectrum = { ...GRAIN_SLOPES, amplitudeAt: (length) => length ** 0.2 };

export function* buildNoiseMaps(): Steps<Texels> {
  const bytes = new Uint8Array(4 * AREA * Object.keys(SLICES).length);
  /** Writes the noises to the RGBA channels of one texture array slice, scaling each noise to unit variance. */
  const store = (slice: number, noises: Float32Array[]): void =>
    noises.forEach((values, channel) => {
      const gain = NOISE_MAP_LEVELS / Math.sqrt(dot(values, values) / AREA);
      quantize(bytes, 4 * AREA * slice + channel, 4, values, gain, 128);
    });
  store(SLICES.OCTAVES_SLICE, [...(yield* octavesPair(10)), ...(yield* octavesPair(20))]);
  store(SLICES.PATCH_SLICE, [...(yield* noisePair(PATCHES, 2)), ...(yield* noisePair(PATCHES, 3))]);
  const grain = yield* noisePair(GRAIN, 4);
  const slopes = [yield* noisePair(GRAIN_SLOPES, 4, 0), yield* noisePair(GRAIN_SLOPES, 4, 1)];
  store(SLICES.GRAIN_SLICE, [grain[0], slopes[0][0], slopes[1][0], grain[1]]);
  // Replace the byte 0 with 1, so that the range of values is symmetric around 128.
  for (let at = bytes.indexOf(0); at >= 0; at = bytes.indexOf(0, at)) bytes[at] = 1;
  return { width: NOISE_MAP_SIZE, height: NOISE_MAP_SIZE, channels: 4, bytes };
}

/**
 * Generates two independent noises with the given spectrum. If `axis` is given, generates two height fields whose
 * slopes have that spectrum instead, and returns their derivatives along the axis.
 */
function* noisePair(spectrum: Spectrum, seed: number, axis?: number): Steps<Float32Array[]> {
  const [data, random] = [new Float32Array(2 * AREA), randomStream(seed)];
  for (let row = 0; row < NOISE_MAP_SIZE; row++) writeSpectrumRow(data, row, spectrum, random, axis ?? -1);
  yield* fftSteps(data, NOISE_MAP_SIZE, NOISE_MAP_SIZE);
  return [0, 1].map((first) => everySecond(data, first));
}

function writeSpectrumRow(
  data: Float32Array,
  row: number,
  spectrum: Spectrum,
  random: () => number,
  axis: number,
): void {
  const { shortest, longest, amplitudeAt } = spectrum;
  const y = binFrequency(row, NOISE_MAP_SIZE);
  if (Math.abs(y) * shortest > 1) return;
  for (let column = 0, at = 2 * row * NOISE_MAP_SIZE; column < NOISE_MAP_SIZE; column++, at += 2) {
    const x = binFrequency(column, NOISE_MAP_SIZE);
    const length = 1 / Math.sqrt(x * x + y * y);
    if (length < shortest || length >= longest) continue;
    // The number of FFT bins in an octave grows with the squared frequency, so scale the amplitude by the wavelength.
    const amplitude = (amplitudeAt?.(length) ?? 1) * length;
    const real = amplitude * (random() - 0.5);
    const imaginary = amplitude * (random() - 0.5);
    const along = length * (axis ? y : x);
    data[at] = axis < 0 ? real : along * imaginary;
    data[at + 1] = axis < 0 ? imaginary : -along * real;
  }
}

function everySecond(data: Float32Array, first: number): Float32Array {
  const values = new Float32Array(data.length / 2);
  for (let at = 0; at < values.length; at++) values[at] = data[2 * at + first];
  return values;
}

/**
 * Generates two five-octave noises. Each octave fades out within about a wavelength of the origin, so that ground of
 * any size around the origin keeps its mean colour.
 */
function* octavesPair(seed: number): Steps<Float32Array[]> {
  const totals = [0, 1].map(() => new Float32Array(AREA));
  for (let shortest = 4; shortest < 128; shortest *= 2) {
    const octaves = yield* noisePair({ shortest, longest: 2 * shortest + Number(shortest === 64) }, seed++);
    // A radial Gaussian is separable, so one 1D table serves both x and y.
    const bell = Float32Array.from({ length: NOISE_MAP_SIZE }, (_, i) =>
      Math.exp(-(((NOISE_MAP_SIZE * binFrequency(i, NOISE_MAP_SIZE)) / (1.3 * shortest)) ** 2)),
    );
    totals.forEach((total, part) => addOutsideBell(total, octaves[part], bell));
  }
  return totals;
}

function addOutsideBell(total: Float32Array, octave: Float32Array, bell: Float32Array): void {
  for (let y = 0, at = 0; y < bell.length; y++)
    for (let x = 0; x < bell.length; x++, at++) total[at] += (1 - bell[x] * bell[y]) * octave[at];
}
