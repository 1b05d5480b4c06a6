// How many bytes wavelet coefficients take at a quantization step, estimated without coding them.
import { bisect, clamp, sum } from "../../math/numbers.js";
import type { Raster } from "../../math/raster.js";

const BINS_PER_OCTAVE = 8;
const LEAST_OCTAVE = -12;
const BINS = 24 * BINS_PER_OCTAVE;
/** Of each subband, about so many coefficients are looked at. */
const SAMPLES = 8000;

/** How many coefficients there are of each size, in bins of equal ratio. */
export function histogramOf(bands: readonly Raster[]): Float64Array {
  const counts = new Float64Array(BINS);
  for (const { values } of bands) {
    // Odd, so that it does not keep to a few columns.
    const stride = Math.floor(values.length / SAMPLES) | 1;
    for (let at = 0; at < values.length; at += stride) {
      const bin = Math.floor((Math.log2(Math.abs(values[at])) - LEAST_OCTAVE) * BINS_PER_OCTAVE);
      if (bin >= 0) counts[Math.min(bin, BINS - 1)] += stride;
    }
  }
  return counts;
}

/** Where in a histogram the coefficients begin that a step does not quantize to zero. */
function firstKeptBin(step: number): number {
  return (Math.log2(0.7 * step) - LEAST_OCTAVE) * BINS_PER_OCTAVE;
}

/** At low rates every value that is not zero costs about five bits, and more as it grows (Mallat and Falzon 1998). */
export function estimateBytes(histogram: Float64Array, step: number): number {
  const first = firstKeptBin(step);
  let bits = 0;
  for (let bin = Math.max(0, Math.floor(first)); bin < BINS; bin++)
    bits += histogram[bin] * Math.min(1, bin + 1 - first) * (4.6 + (0.6 * (bin - first)) / BINS_PER_OCTAVE);
  return bits / 8;
}

/** The step at which something that falls with the step reaches a value. */
export function stepWhere(falling: (step: number) => number, value: number): number {
  return 2 ** bisect((octave) => falling(2 ** octave) - value, LEAST_OCTAVE, 10, 16);
}

/** The share of the energy in the coefficients that outlive quantization. */
export function retainedShare(histogram: Float64Array, step: number): number {
  const energies = histogram.map((count, bin) => count * 4 ** (bin / BINS_PER_OCTAVE));
  const first = firstKeptBin(step);
  const kept = sum(energies.map((energy, bin) => energy * clamp(bin + 1 - first, 0, 1)));
  return sum(energies) > 0 ? kept / sum(energies) : 1;
}
