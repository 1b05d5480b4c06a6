import { sum } from "../../math/numbers.js";
import { splineTerms, WAVELET_REACH, waveletPower } from "../../math/wavelet-filters.js";
import type { Gaussian, WaveletBand } from "../types.js";
import type { BandKind, Kernels, PowerGrid } from "./kind.js";

/**
 * How densely a wavelet octave's spectrum is sampled, in samples per unit of normalized frequency (frequency × the
 * band's `spacing`). This is enough to resolve the edges of the octave's passband.
 */
const RESOLUTION = 48;

/**
 * Adds a wavelet octave's power spectrum to a grid. The spectrum is a sum of three separable terms, so aliasing is
 * computed along one axis only.
 */
function addPower({ spacing, amplitude }: WaveletBand, { size, power }: PowerGrid): void {
  const perBin = 2 * Math.floor((RESOLUTION * spacing) / size / 2) + 1;
  const step = spacing / size / perBin;
  const axis = [0, 1, 2].map(() => new Float64Array(size));
  for (let i = 0; i * step < WAVELET_REACH; i++) {
    const bin = Math.round(i / perBin);
    splineTerms(i * step).forEach((value, term) => {
      axis[term][bin & (size - 1)] += value;
      if (i) axis[term][-bin & (size - 1)] += value;
    });
  }
  const totals = axis.map(sum);
  const gain = amplitude ** 2 / waveletPower([totals, totals]);
  const [white, shared, coarse] = axis;
  for (let y = 0; y < size; y++)
    for (let x = 0; x < size; x++)
      power[y * size + x] +=
        gain * Math.max(0, white[x] * white[y] - 2 * shared[x] * shared[y] + coarse[x] * coarse[y]);
}

/**
 * The lattice of Gabor kernels that approximates a wavelet octave, in cycles per `spacing` pixels. Narrower kernels
 * would follow the octave's inner edge more closely, but would look like streaks.
 */
const STAND_IN = { bandwidth: 0.25, step: 0.11, steps: 6 };
/**
 * The exponent applied to a wavelet octave's power spectrum before Gabor kernels approximate it. The exponent
 * compensates for some of the blur that the kernels' bandwidth adds to the spectrum.
 */
const SHARPENING = 1.3;

/**
 * Approximates a wavelet octave by Gabor kernels on a square lattice over half of the frequency plane, each weighted by
 * the octave's power at the kernel's frequency.
 */
function asKernels({ spacing, amplitude }: WaveletBand): Kernels {
  const { bandwidth, step, steps } = STAND_IN;
  const samples: Gaussian[] = [];
  for (let y = step / 2; y < steps * step; y += step)
    for (let x = step / 2 - steps * step; x < steps * step; x += step)
      samples.push([x, y, waveletPower([splineTerms(x), splineTerms(y)]) ** SHARPENING]);
  const total = sum(samples.map((sample) => sample[2]));
  return {
    bandwidth: bandwidth / spacing,
    gaussians: samples.map(([x, y, share]) => [x / spacing, y / spacing, amplitude * Math.sqrt(share / total)]),
  };
}

export const wavelet: BandKind<WaveletBand> = {
  variance: (band) => band.amplitude ** 2,
  addPower,
  asKernels,
};
