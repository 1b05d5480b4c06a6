import { isotropicSpectrum, type KernelProfile } from "../../math/isotropic-kernel.js";
import { clamp, integrate } from "../../math/numbers.js";
import type { Gaussian, RingBand } from "../types.js";
import type { BandKind, Kernels, PowerGrid } from "./kind.js";

/**
 * The half-width of a ring in the spectrum, in bandwidths. At this distance from the ring's radius, the power is down
 * by 45 dB.
 */
export const RING_REACH = 1.3;
const PROFILE_SAMPLES = 128;
/** The smallest bandwidth of a ring, in frequency bins. A thinner ring would fall between the bins. */
const THINNEST = 2;

/** Returns a fast, tabulated function for a ring's unnormalized power at a radial frequency. */
export function ringProfile(shape: KernelProfile, dimensions = 2): (radius: number) => number {
  const inner = Math.max(0, shape.frequency - RING_REACH * shape.bandwidth);
  const step = (shape.frequency + RING_REACH * shape.bandwidth - inner) / PROFILE_SAMPLES;
  const samples = new Float64Array(PROFILE_SAMPLES + 1).map(
    (_, i) => isotropicSpectrum(shape, dimensions, inner + i * step) ** 2,
  );
  return (radius) => {
    const place = (radius - inner) / step;
    const below = Math.floor(place);
    if (below < 0 || below >= PROFILE_SAMPLES) return 0;
    return samples[below] + (samples[below + 1] - samples[below]) * (place - below);
  };
}

/**
 * Adds a ring's power spectrum to a grid. It computes one octant, folds frequencies above Nyquist back to model
 * aliasing, and mirrors the result.
 */
function addPower(band: RingBand, { size, power }: PowerGrid): void {
  const frequency = band.frequency * size;
  const inBins = { frequency, bandwidth: Math.max(band.bandwidth * size, Math.min(THINNEST, 1 + frequency)) };
  const profile = ringProfile(inBins);
  const outer = frequency + RING_REACH * inBins.bandwidth;
  const side = size / 2 + 1;
  const fold = new Int32Array(Math.max(size, outer + 1)).map((_, bin) => Math.min(bin % size, size - (bin % size)));
  // A nonzero frequency that folds onto zero or Nyquist shares that bin with its negative, so it counts twice.
  const copies = (bin: number): number => (bin > 0 && bin % (size / 2) === 0 ? 2 : 1);
  const folded = new Float64Array(side * side);
  let total = 0;
  for (let y = 0; y < outer / Math.SQRT2; y++)
    for (let x = y; x * x + y * y < outer * outer; x++) {
      const value = profile(Math.sqrt(x * x + y * y)) * (x === y ? 0.5 : 1);
      folded[fold[y] * side + fold[x]] += value * copies(x) * copies(y);
      total += value * (x ? 2 : 1) * (y ? 4 : 2);
    }
  const gain = band.amplitude ** 2 / total;
  for (let y = 0; y < size; y++)
    for (let x = 0; x < size; x++)
      power[y * size + x] += gain * (folded[fold[y] * side + fold[x]] + folded[fold[x] * side + fold[y]]);
}

/**
 * Approximates a ring in the spectrum by anisotropic Gabor kernels in all directions (Improving Gabor noise, eq. 5).
 * The squared Fourier transform of the ring's kernel is a sum of Gaussians at the midpoints of all the ring's chords.
 * So a wide ring uses two smaller circles of kernels, which match the mean and spread of those midpoints.
 */
function asKernels(band: RingBand): Kernels {
  const ratio = band.frequency / band.bandwidth;
  const sharpness = 2 * Math.PI * ratio * ratio;
  const [all, first, second] = [0, 2, 4].map((power) =>
    integrate(
      (angle) => Math.cos(angle) ** power * Math.exp(-sharpness * Math.sin(angle) ** 2),
      0,
      Math.min(Math.PI / 2, 2 / ratio),
      8,
    ),
  );
  const spread = Math.sqrt(Math.max(0, second / all - (first / all) ** 2));
  const circles = ratio < 2 ? [spread, -spread] : [0];
  const count = clamp(Math.ceil(8 * ratio), 4, 128);
  const gaussians = circles.flatMap((offset, circle) =>
    Array.from({ length: count }, (_, i): Gaussian => {
      const radius = band.frequency * Math.sqrt(first / all + offset);
      const turn = (Math.PI * (i + 0.25 + circle / 2)) / count;
      return [radius * Math.cos(turn), radius * Math.sin(turn), band.amplitude / Math.sqrt(count * circles.length)];
    }),
  );
  return { bandwidth: band.bandwidth, gaussians };
}

export const ring: BandKind<RingBand> = {
  variance: (band) => band.amplitude ** 2,
  addPower,
  asKernels,
};
