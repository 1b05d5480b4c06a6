import * as v from "valibot";
import { amplitude, bandFields, between } from "../fields.js";
import type { WaveletBand } from "../types.js";
import { addKernelPower } from "./gabor.js";
import type { BandKind, Kernels } from "./kind.js";
import { ring } from "./ring.js";

/** An octave is close to a ring through its middle. */
function asKernels(band: WaveletBand): Kernels {
  const shape = { frequency: 0.38 / band.spacing, bandwidth: 0.38 / band.spacing };
  return ring.asKernels({ kind: "ring", ...shape, amplitude: band.amplitude });
}

export const wavelet: BandKind<WaveletBand> = {
  schema: v.looseObject({ kind: v.literal("wavelet"), ...bandFields, spacing: between(0.25, 1024), amplitude }),
  variance: (band) => band.amplitude ** 2,
  addPower: (band, grid) => addKernelPower(asKernels(band), grid),
  asKernels,
};
