import { sum, TAU } from "../../math/numbers.js";
import type { GaborBand, Gaussian } from "../types.js";
import type { BandKind, Kernels, PowerGrid } from "./kind.js";

/** The standard deviation of a kernel's Gaussian in the power spectrum (Gabor noise by example, eq. 3). */
export function spectralDeviation(kernelBandwidth: number): number {
  return kernelBandwidth / (2 * Math.sqrt(Math.PI));
}

/**
 * Samples a 1D Gaussian over the frequency bins of one axis, wrapping around to model aliasing. The weights sum to one.
 */
function profile(centre: number, kernelBandwidth: number, size: number): { bins: number[]; weights: number[] } {
  const deviation = Math.max(spectralDeviation(kernelBandwidth) * size, 0.1);
  const reach = 4.5 * deviation + 0.5;
  const wrapped = new Float64Array(size);
  for (let bin = Math.ceil(centre * size - reach); bin <= centre * size + reach; bin++)
    wrapped[bin & (size - 1)] += Math.exp(-0.5 * ((bin - centre * size) / deviation) ** 2);
  const bins: number[] = [];
  for (let bin = 0; bin < size; bin++) if (wrapped[bin] > 0) bins.push(bin);
  const weights = bins.map((bin) => wrapped[bin]);
  const total = sum(weights);
  return { bins, weights: weights.map((weight) => weight / total) };
}

/**
 * Adds the kernels' power spectrum to a grid. Gaussians are separable, so all Gaussians with the same vertical
 * frequency are added in one pass.
 */
export function addKernelPower(kernels: Kernels, { size, power }: PowerGrid): void {
  const rows = new Map<number, Float64Array>();
  for (const [frequencyX, frequencyY, strength] of kernels.gaussians) {
    const row = rows.get(frequencyY) ?? new Float64Array(size);
    const { bins, weights } = profile(frequencyX, kernels.bandwidth, size);
    for (let i = 0; i < bins.length; i++) row[bins[i]] += strength * strength * weights[i];
    rows.set(frequencyY, row);
  }
  for (const [frequencyY, row] of rows) {
    const { bins, weights } = profile(frequencyY, kernels.bandwidth, size);
    // Bins are in FFT order, with the highest frequencies in the middle. Skip the run of zeros there.
    let [low, high] = [size >> 1, size >> 1];
    while (low > 0 && row[low - 1] === 0) low--;
    while (high < size && row[high] === 0) high++;
    for (let i = 0; i < bins.length; i++) {
      addRun(power, bins[i] * size, row, 0, low, weights[i]);
      addRun(power, bins[i] * size, row, high, size, weights[i]);
    }
  }
}

function addRun(power: Float32Array, start: number, row: Float64Array, from: number, to: number, weight: number): void {
  for (let x = from; x < to; x++) power[start + x] += weight * row[x];
}

/**
 * Approximates the same spectrum with kernels of a narrower bandwidth. Each Gaussian becomes a cluster of narrow
 * Gaussians, whose spread makes up for the lost width.
 */
export function withNarrowerKernels(kernels: Kernels, narrower: number): Kernels {
  const lost = spectralDeviation(Math.sqrt(Math.max(0, kernels.bandwidth ** 2 - narrower ** 2)));
  if (lost === 0) return kernels;
  const count = Math.min(24, Math.ceil(3 * (kernels.bandwidth / narrower) ** 2));
  // Sample a 2D Gaussian with equally weighted points on a golden-angle spiral, scaled to match its second moment.
  const radii = Array.from({ length: count }, (_, i) => Math.sqrt(-2 * Math.log(1 - (i + 0.5) / count)));
  const stretch = lost * Math.sqrt((2 * count) / sum(radii.map((radius) => radius * radius)));
  const gaussians = kernels.gaussians.flatMap(([x, y, strength]) =>
    radii.map((radius, i): Gaussian => {
      const turn = TAU * (0.381966 * i + (x + 3 * y) / kernels.bandwidth);
      return [
        x + stretch * radius * Math.cos(turn),
        y + stretch * radius * Math.sin(turn),
        strength / Math.sqrt(count),
      ];
    }),
  );
  return { bandwidth: narrower, gaussians };
}

export const gabor: BandKind<GaborBand> = {
  variance: (band) => sum(band.gaussians.map((gaussian) => gaussian[2] ** 2)),
  addPower: addKernelPower,
  asKernels: (band) => band,
};
