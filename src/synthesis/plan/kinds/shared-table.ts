import type { RingBand, WaveletBand } from "../../../asset/types.js";
import type { Grid, Placed } from "../grids.js";
import { type Allocated, isRing } from "../impulse-budget.js";
import type { PlanRequest } from "../request.js";
import { texelAt } from "../table.js";
import { ringGrids, ringHeader } from "./rings.js";
import { shareBands } from "./shared-bands.js";
import { coefficientsFor, octaveHeaders } from "./wavelets.js";

/** All that a plan holds for rings and wavelet octaves. */
export interface SharedRows {
  /** The end of the table: a row of headers, and the octaves' coefficients if there are any. */
  rows: ArrayLike<number>;
  ringCount: number;
  octaveCount: number;
  /** The lattices of the plan, the rings' among them, with their impulses. */
  allocated: Allocated[];
}

/** `allocate` shares the budget out between the rings and the plan's other lattices. */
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
