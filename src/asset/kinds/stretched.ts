import { clamp, sum } from "../../math/numbers.js";
import type { Gaussian, StretchedBand } from "../types.js";
import { addKernelPower, spectralDeviation } from "./gabor.js";
import type { BandKind, Kernels } from "./kind.js";

/**
 * Approximates an elliptic Gaussian by a row of circular Gaussians along the ellipse's long axis, each as wide as the
 * ellipse's short axis.
 */
function asKernels(band: StretchedBand): Kernels {
  const [along, across] = band.bandwidth;
  const narrow = Math.min(along, across);
  const direction = along > across ? band.angle : band.angle + Math.PI / 2;
  const smear = spectralDeviation(Math.sqrt(Math.abs(along ** 2 - across ** 2)));
  const half = smear > 0 ? clamp(Math.ceil((2.5 * smear) / spectralDeviation(narrow)), 4, 48) : 0;
  const steps = Array.from({ length: 2 * half + 1 }, (_, i) => (half ? (3.5 * (i - half)) / half : 0));
  const total = sum(steps.map((step) => Math.exp(-0.5 * step * step)));
  const gaussians = steps.map((step): Gaussian => [
    band.frequency[0] + step * smear * Math.cos(direction),
    band.frequency[1] + step * smear * Math.sin(direction),
    band.amplitude * Math.sqrt(Math.exp(-0.5 * step * step) / total),
  ]);
  return { bandwidth: narrow, gaussians };
}

export const stretched: BandKind<StretchedBand> = {
  variance: (band) => band.amplitude ** 2,
  addPower: (band, grid) => addKernelPower(asKernels(band), grid),
  asKernels,
};
