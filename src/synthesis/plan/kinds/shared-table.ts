import type { RingBand, WaveletBand } from "../../../asset/types.js";
import type { Grid, Placed } from "../grids.js";
import { type Allocated, isRing } from "../impulse-budget.js";
import type { PlanRequest } from "../request.js";
import { texelAt } from "../table.js";
import { ringGrids, ringHeader } from "./rings.js";
import { shareBands } from "./shared-bands.js";
import { coefficientsFor, octaveHeaders } from "./wavelets.js";

/** The precomputed data for an asset's rings (isotropic Gabor kernels) and octaves of wavelet noise. */
export interface SharedRows {
  /** The last rows of the shaders' float table: one row of headers, then the octaves' coefficients if there are any. */
  rows: ArrayLike<number>;
  ringCount: number;
  octaveCount: number;
  /** All of the asset's lattices of kernels, including the rings' lattices, with the impulses allocated to each. */
  allocated: Allocated[];
}

/**
 * Builds the table rows for rings (isotropic Gabor kernels) and wavelet octaves. `allocate` divides the impulses among
 * the rings' lattices and the asset's other lattices.
 */
export function planShared(
  bands: readonly Placed[],
  { error, volume }: PlanRequest,
  allocate: (rings: Grid[]) => Allocated[],
): SharedRows {
  const solid = volume === "solid";
  const ringBands = bands.filter((placed): placed is Placed<RingBand> => placed.band.kind === "ring");
  const waveletBands = bands.filter((placed): placed is Placed<WaveletBand> => placed.band.kind === "wavelet");
  const allocated = allocate(ringGrids(shareBands(ringBands), solid));
  const rings = allocated.flatMap((grid) => (isRing(grid) ? [ringHeader(grid, error, solid)] : []));
  const octaves = octaveHeaders(shareBands(waveletBands), solid);
  const coefficients = octaves.length > 0 ? coefficientsFor(solid ? 3 : 2) : [];
  const rows = new Float32Array(texelAt(0, 1) + coefficients.length);
  rows.set([...rings, ...octaves].flat());
  rows.set(coefficients, texelAt(0, 1));
  return { rows, ringCount: rings.length, octaveCount: octaves.length, allocated };
}
