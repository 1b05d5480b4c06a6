import FFT from "fft.js";
import type { WaveletBand } from "../../../asset/types.js";
import { randomStream } from "../../../math/hash.js";
import { TAU } from "../../../math/numbers.js";
import { coefficientTerms, splineTerms, waveletPower, waveletVariance } from "../../../math/wavelet-filters.js";
import { ANCHOR } from "../strides.js";
import { COEFFICIENT_STEP_Y, COEFFICIENT_STEP_Z, COEFFICIENTS } from "../table.js";
import { saltOf } from "../write-grid.js";
import { correctForSlices, type SharedBand, animationSpeedFor } from "./shared-bands.js";

/** The quantization of a wavelet coefficient, in byte values per standard deviation of the white noise. */
const LEVELS = 32;
/**
 * An octave's principal frequency, used for filtering, and the frequency below which nearly all of the octave's power
 * lies. Both are in cycles per node spacing.
 */
const [PRINCIPAL, HIGHEST] = [0.39, 1];

/**
 * Returns each octave's header, two texels of the shaders' float table. The first has the lattice cells per `ANCHOR`
 * pixels, a seed offset, the animation speed and the filter's decay rate. The second has the four channels' amplitudes.
 */
export function octaveHeaders(octaves: SharedBand<WaveletBand>[], solid: boolean): number[][] {
  if (octaves.length === 0) return [];
  if (solid)
    correctForSlices(octaves, ({ spacing }) => ({
      highest: HIGHEST / spacing,
      power: (frequency) => waveletPower(frequency.map((along) => splineTerms(along * spacing))),
    }));
  const unit = LEVELS ** 2 * waveletVariance(solid ? 3 : 2);
  return octaves.map(({ band: { spacing }, stream, variances }) => {
    const cells = Math.round(ANCHOR / spacing);
    const rate = ((TAU * PRINCIPAL) / spacing) ** 2 / 4;
    return [
      cells,
      saltOf(stream, spacing),
      animationSpeedFor(cells),
      rate,
      ...variances.map((each) => Math.sqrt(each / unit)),
    ];
  });
}

const coefficientCache: Float32Array[] = [];

/**
 * Returns the wavelet coefficients of four independent noises, as one circular array in which a step along y or z is a
 * long stride. A single 1D FFT then shapes their spectrum in any number of dimensions. Each float packs three
 * neighbours along x, one byte each.
 */
export function coefficientsFor(dimensions: number): Float32Array {
  if (coefficientCache[dimensions]) return coefficientCache[dimensions];
  const strides = [1, COEFFICIENT_STEP_Y, COEFFICIENT_STEP_Z].slice(0, dimensions);
  const [random, fft] = [randomStream(dimensions), new FFT(COEFFICIENTS)];
  const bytes = new Uint8ClampedArray(4 * COEFFICIENTS);
  const [spectrum, pair] = [0, 1].map(() => new Float64Array(2 * COEFFICIENTS));
  for (const channel of [0, 2]) {
    for (let bin = 0; bin < COEFFICIENTS; bin++) {
      const power = waveletPower(strides.map((stride) => coefficientTerms((bin * stride) / COEFFICIENTS)));
      const [magnitude, phase] = [LEVELS * Math.sqrt((2 * power) / COEFFICIENTS), TAU * random()];
      spectrum[2 * bin] = magnitude * Math.cos(phase);
      spectrum[2 * bin + 1] = magnitude * Math.sin(phase);
    }
    fft.transform(pair, spectrum);
    pair.forEach((value, i) => (bytes[4 * (i >> 1) + channel + (i & 1)] = 128 + value));
  }
  const byte = (at: number): number => bytes[at % bytes.length];
  return (coefficientCache[dimensions] = Float32Array.from(
    bytes,
    (first, at) => (first << 16) | (byte(at + 4) << 8) | byte(at + 8),
  ));
}
