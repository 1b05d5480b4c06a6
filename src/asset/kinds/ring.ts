import * as v from "valibot";
import { clamp } from "../../math/numbers.js";
import { amplitude, bandFields, bandwidth, between, MAX_FREQUENCY } from "../fields.js";
import type { Gaussian, RingBand } from "../types.js";
import { addKernelPower } from "./gabor.js";
import type { BandKind, Kernels } from "./kind.js";

/** Anisotropic kernels turned every way (Improving Gabor noise, eq. 5). */
function asKernels(band: RingBand): Kernels {
  const count = clamp(Math.ceil((10 * band.frequency) / band.bandwidth), 8, 96);
  const gaussians = Array.from({ length: count }, (_, i): Gaussian => {
    const turn = (Math.PI * (i + 0.5)) / count;
    return [band.frequency * Math.cos(turn), band.frequency * Math.sin(turn), band.amplitude / Math.sqrt(count)];
  });
  return { bandwidth: band.bandwidth, gaussians };
}

export const ring: BandKind<RingBand> = {
  schema: v.looseObject({
    kind: v.literal("ring"),
    ...bandFields,
    bandwidth,
    frequency: between(0, MAX_FREQUENCY),
    amplitude,
  }),
  variance: (band) => band.amplitude ** 2,
  addPower: (band, grid) => addKernelPower(asKernels(band), grid),
  asKernels,
};
