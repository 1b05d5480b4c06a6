import { kindOf } from "../../asset/bands.js";
import type { Band, Gaussian } from "../../asset/types.js";
import { sum } from "../../math/numbers.js";

/** A band, and the channel that it belongs to. */
export interface Placed<B extends Band = Band> {
  band: B;
  channel: number;
}

/** One frequency of a grid, with the variance that it has in each channel. */
export interface Atom {
  x: number;
  y: number;
  variances: number[];
}

/** Kernels of one envelope, which share one lattice of impulses over all channels. */
export interface Grid {
  stream: number;
  /** Along `angle`, and across it. */
  bandwidth: [number, number];
  angle: number;
  atoms: Map<string, Atom>;
}

/** How much a channel's variance counts when impulses are shared out. Fixed, so that a change of colour moves none. */
const CHANNEL_IMPORTANCE = [1, 0.25, 0.15, 0.4];

export function importanceOf({ variances }: Atom): number {
  return sum(variances.map((variance, channel) => variance * CHANNEL_IMPORTANCE[channel]));
}

export function addAtom(grid: Grid, [x, y, amplitude]: Gaussian, channel: number): void {
  if (amplitude < 1e-9) return;
  const atom = grid.atoms.get(`${x} ${y}`) ?? { x, y, variances: [0, 0, 0, 0] };
  atom.variances[channel] += amplitude ** 2;
  grid.atoms.set(`${x} ${y}`, atom);
}

/** One grid for each envelope, widest first. With `round`, stretched kernels give way to round ones. */
export function gatherGrids(bands: readonly Placed[], round: boolean): Grid[] {
  const grids = new Map<string, Grid>();
  for (const { band, channel } of bands) {
    const { gaussians, ...shape } = shapeOf(band, round);
    const stream = band.stream ?? 0;
    const key = JSON.stringify([stream, shape]);
    const grid = grids.get(key) ?? { stream, ...shape, atoms: new Map() };
    for (const gaussian of gaussians) addAtom(grid, gaussian, channel);
    grids.set(key, grid);
  }
  return [...grids.values()].filter((grid) => grid.atoms.size > 0).sort((a, b) => b.bandwidth[0] - a.bandwidth[0]);
}

function shapeOf(band: Band, round: boolean): Pick<Grid, "bandwidth" | "angle"> & { gaussians: Gaussian[] } {
  if (band.kind === "stretched" && !round)
    return { bandwidth: band.bandwidth, angle: band.angle, gaussians: [[...band.frequency, band.amplitude]] };
  const { bandwidth, gaussians } = kindOf(band).asKernels(band);
  return { bandwidth: [bandwidth, bandwidth], angle: 0, gaussians };
}

export function isRound({ bandwidth }: Grid): boolean {
  return bandwidth[0] === bandwidth[1];
}
