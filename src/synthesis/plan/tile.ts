import { powerSpectrumSteps } from "../../asset/bands.js";
import { waves } from "../../asset/kinds/waves.js";
import type { Band } from "../../asset/types.js";
import { binFrequency, fftSteps } from "../../math/fft.js";
import { hash } from "../../math/hash.js";
import { sum, TAU } from "../../math/numbers.js";
import type { Steps } from "../../math/steps.js";
import type { Placed } from "./grids.js";
import type { Mixing } from "./slots.js";
import type { Texels } from "./texels.js";

/** The precomputed tile for `mode: "cached"`: one seamless square of an asset's Gaussian noise. */
export interface Tile {
  size: number;
  /**
   * Two texture array slices, in which the byte 128 means zero. The first holds the four noise channels, and the second
   * the relief's slope along x and y.
   */
  texels: Texels;
  /** The quantization step of the channels' bytes. `slopeStep` is the step of the slopes' bytes. */
  valueStep: number;
  slopeStep: number;
  /**
   * Each channel's variogram at one texel: the mean squared difference between neighbours, divided by the variance. It
   * is 2 for white noise.
   */
  variogram: number[];
}

export interface TileRequest {
  bands: readonly Placed[];
  size: number;
  mixing: Mixing;
  relief: readonly number[];
  /** The largest standard deviation of any channel. `slope` is the relief's root mean square slope. */
  deviation: number;
  slope: number;
}

const PHASES = 1024;
const COSINES = Float32Array.from({ length: PHASES }, (_, i) => Math.cos((TAU * i) / PHASES));

/** Synthesizes the cached tile from the bands' exact spectrum, with random phases. All seeds share the same tile. */
export function* makeTile(request: TileRequest): Steps<Tile> {
  const { bands, size, mixing, relief } = request;
  // Each complex FFT yields two real images, as its real and imaginary parts: channels 0 and 1, channels 2 and 3, and
  // the two slopes.
  const spectra = [0, 1, 2].map(() => new Float32Array(2 * size * size));
  const sources = new Map<number, Band[]>();
  for (const { band, channel } of bands) {
    const key = 4 * (band.stream ?? 0) + channel;
    const noise: Band = band.kind === "waves" ? { kind: "gabor", ...waves.asKernels(band) } : band;
    sources.set(key, [...(sources.get(key) ?? []), noise]);
  }
  const isUsed = spectra.map(() => false);
  for (const [key, own] of sources) {
    const gains = mixing.map((row) => row[key & 3]);
    const rise = sum(gains.map((gain, c) => gain * relief[c]));
    [...gains, rise].forEach((gain, image) => (isUsed[image >> 1] ||= gain !== 0));
    yield* addSource((yield* powerSpectrumSteps(own, size)).power, size, hash(key), gains, rise, spectra);
  }

  const [valueStep, slopeStep] = [(4.2 * request.deviation) / 127 || 1, (4 * request.slope) / 127 || 1];
  const texels = new Uint8ClampedArray(8 * size * size).fill(128);
  for (const [pair, spectrum] of spectra.entries()) {
    if (!isUsed[pair]) continue;
    yield* fftSteps(spectrum, size, size);
    const [start, perUnit] = pair < 2 ? [2 * pair, 1 / valueStep] : [4 * size * size, 1 / slopeStep];
    for (let row = 0; row < size * size; row += size) {
      storePairs(spectrum.subarray(2 * row, 2 * (row + size)), texels, start + 4 * row, perUnit);
      yield 0;
    }
  }
  const variogram = [0, 1, 2, 3].map((channel) => variogramOf(texels, size, channel));
  return {
    size,
    texels: { width: size, height: size, channels: 4, bytes: new Uint8Array(texels.buffer) },
    valueStep,
    slopeStep,
    variogram,
  };
}

function storePairs(pairs: Float32Array, texels: Uint8ClampedArray, at: number, perUnit: number): void {
  for (let i = 0; i < pairs.length; i += 2, at += 4) {
    texels[at] = 128 + pairs[i] * perUnit;
    texels[at + 1] = 128 + pairs[i + 1] * perUnit;
  }
}

function variogramOf(texels: Uint8ClampedArray, size: number, channel: number): number {
  let [steps, squares] = [0, 1];
  for (let at = channel; at < 4 * size * (size - 1); at += 4 * 13) {
    steps += ((texels[at + 4] - texels[at]) ** 2 + (texels[at + 4 * size] - texels[at]) ** 2) / 2;
    squares += (texels[at] - 128) ** 2;
  }
  return Math.min(2.5, steps / squares);
}

/**
 * Adds one independent noise to the spectra. Each channel's spectrum gets the noise times that channel's entry in
 * `gains`, and the slopes' spectrum gets the noise's derivatives times `rise`.
 */
function* addSource(
  power: Float32Array,
  size: number,
  seed: number,
  gains: number[],
  rise: number,
  spectra: Float32Array[],
): Steps<void> {
  // Power in the DC bin would only shift the tile's mean, so move it to the tile's lowest frequencies.
  for (const bin of [1, size - 1, size, size * (size - 1)]) power[bin] += power[0] / 4;
  const [first, second, slopes] = spectra;
  const [gain0, gain1, gain2, gain3] = gains;
  const addRow = (y: number): void => {
    for (let x = 0; x < size; x++) {
      const bin = y * size + x;
      const mirror = (-y & (size - 1)) * size + (-x & (size - 1));
      if (bin === mirror) continue;
      const phase = hash((seed + Math.min(bin, mirror)) | 0) & (PHASES - 1);
      const magnitude = Math.sqrt(power[bin]);
      const real = magnitude * COSINES[phase];
      const imaginary = (bin < mirror ? magnitude : -magnitude) * COSINES[(phase + PHASES / 4) & (PHASES - 1)];
      // The sign is negative because the tile is made with a forward FFT, whose waves are exp(−2πi f·x).
      const alongX = 2 * x === size ? 0 : -TAU * rise * binFrequency(x, size);
      const alongY = 2 * y === size ? 0 : -TAU * rise * binFrequency(y, size);
      first[2 * bin] += gain0 * real - gain1 * imaginary;
      first[2 * bin + 1] += gain0 * imaginary + gain1 * real;
      second[2 * bin] += gain2 * real - gain3 * imaginary;
      second[2 * bin + 1] += gain2 * imaginary + gain3 * real;
      slopes[2 * bin] -= alongX * imaginary + alongY * real;
      slopes[2 * bin + 1] += alongX * real - alongY * imaginary;
    }
  };
  for (let y = 0; y < size; y++) {
    addRow(y);
    yield 0;
  }
}
