// Estimates the coded size of wavelet coefficients at a given quantization step, without running the range coder.
import { bisect, clamp, sum } from "../../math/numbers.js";
import type { Raster } from "../../math/raster.js";

const BINS_PER_OCTAVE = 8;
const MIN_OCTAVE = -12;
const BINS = 24 * BINS_PER_OCTAVE;
/** The approximate number of coefficients that are sampled from each subband. */
const SAMPLES = 8000;

/** Returns a histogram of the coefficients' magnitudes, with logarithmic bins. */
export function histogramOf(bands: readonly Raster[]): Float64Array {
  const counts = new Float64Array(BINS);
  for (const { values } of bands) {
    // The stride is odd, so that the samples do not all fall in a few columns.
    const stride = Math.floor(values.length / SAMPLES) | 1;
    for (let at = 0; at < values.length; at += stride) {
      const bin = Math.floor((Math.log2(Math.abs(values[at])) - MIN_OCTAVE) * BINS_PER_OCTAVE);
      if (bin >= 0) counts[Math.min(bin, BINS - 1)] += stride;
    }
  }
  return counts;
}

/** Returns the fractional histogram bin above which coefficients are not quantized to zero at this step. */
function firstKeptBin(step: number): number {
  return (Math.log2(0.7 * step) - MIN_OCTAVE) * BINS_PER_OCTAVE;
}

/**
 * Estimates the coded size in bytes at a quantization step. At low bit rates each nonzero coefficient costs about five
 * bits, and a larger coefficient more (Mallat and Falzon 1998).
 */
export function estimateBytes(histogram: Float64Array, step: number): number {
  const first = firstKeptBin(step);
  let bits = 0;
  for (let bin = Math.max(0, Math.floor(first)); bin < BINS; bin++)
    bits += histogram[bin] * Math.min(1, bin + 1 - first) * (4.6 + (0.6 * (bin - first)) / BINS_PER_OCTAVE);
  return bits / 8;
}

/** Finds by bisection the quantization step at which `falling`, a decreasing function of the step, equals `value`. */
export function stepWhere(falling: (step: number) => number, value: number): number {
  return 2 ** bisect((octave) => falling(2 ** octave) - value, MIN_OCTAVE, 10, 16);
}

/** Returns the fraction of the energy that lies in coefficients which are not quantized to zero at this step. */
export function retainedShare(histogram: Float64Array, step: number): number {
  const energies = histogram.map((count, bin) => count * 4 ** (bin / BINS_PER_OCTAVE));
  const first = firstKeptBin(step);
  const kept = sum(energies.map((energy, bin) => energy * clamp(bin + 1 - first, 0, 1)));
  return sum(energies) > 0 ? kept / sum(energies) : 1;
}
