import { kindOf } from "../../asset/bands.js";
import type { Band, Gaussian } from "../../asset/types.js";
import type { KernelProfile } from "../../math/isotropic-kernel.js";
import { sum } from "../../math/numbers.js";
import type { PlanRequest } from "./request.js";

/** A band of the spectrum, and the index of the noise channel that the band belongs to. */
export interface Placed<B extends Band = Band> {
  band: B;
  channel: number;
}

/** One kernel frequency, with the variance that it contributes to each noise channel. */
export interface Atom {
  x: number;
  y: number;
  variances: number[];
}

/** A set of kernels with the same envelope. They share one lattice of impulses across all channels. */
export interface Grid {
  stream: number;
  /** The kernels' bandwidth along the direction `angle`, and perpendicular to it. */
  bandwidth: [number, number];
  angle: number;
  atoms: Map<string, Atom>;
}

/**
 * A ring-shaped band of the spectrum, in the form that `allocateImpulses` needs: a grid with a single isotropic kernel.
 */
export interface RingGrid extends Grid {
  shape: KernelProfile;
}

/**
 * The weight of each channel's variance when impulses are allocated. The weights are fixed, so editing the colours does
 * not move any impulse.
 */
const CHANNEL_IMPORTANCE = [1, 0.25, 0.15, 0.4];

/**
 * The most wave cycles within a kernel's radius, in the two cases where long kernels cause artefacts. The few round
 * kernels that replace a stretched kernel would look like hatching, and with the `"surface"` mapping long kernels would
 * fan out into moiré on a curved mesh.
 */
const MAX_CYCLES = 8;

export function importanceOf({ variances }: Atom): number {
  return sum(variances.map((variance, channel) => variance * CHANNEL_IMPORTANCE[channel]));
}

export function addAtom(grid: Grid, [x, y, amplitude]: Gaussian, channel: number): void {
  if (amplitude < 1e-9) return;
  const atom = grid.atoms.get(`${x} ${y}`) ?? { x, y, variances: [0, 0, 0, 0] };
  atom.variances[channel] += amplitude ** 2;
  grid.atoms.set(`${x} ${y}`, atom);
}

/** Groups the bands' kernels into one grid per envelope, sorted by decreasing bandwidth. */
export function gatherGrids(bands: readonly Placed[], request: PlanRequest): Grid[] {
  const grids = new Map<string, Grid>();
  for (const { band, channel } of bands)
    for (const [gaussian, bandwidth, angle] of kernelsOf(band, request)) {
      const stream = band.stream ?? 0;
      const key = `${stream} ${bandwidth} ${angle}`;
      const grid = grids.get(key) ?? { stream, bandwidth, angle, atoms: new Map() };
      addAtom(grid, gaussian, channel);
      grids.set(key, grid);
    }
  return [...grids.values()].filter((grid) => grid.atoms.size > 0).sort((a, b) => b.bandwidth[0] - a.bandwidth[0]);
}

function kernelsOf(band: Band, { turning, volume }: PlanRequest): [Gaussian, Grid["bandwidth"], number][] {
  if (band.kind === "stretched" && !turning) return [[[...band.frequency, band.amplitude], band.bandwidth, band.angle]];
  const { bandwidth, gaussians } = kindOf(band).asKernels(band);
  const shorten = band.kind === "stretched" || volume === "surface";
  return gaussians.map((gaussian) => {
    const excess = shorten ? Math.hypot(gaussian[0], gaussian[1]) / bandwidth / MAX_CYCLES : 1;
    const widened = bandwidth * 2 ** Math.ceil(Math.log2(Math.max(1, excess)));
    return [gaussian, [widened, widened], 0];
  });
}

export function isRound({ bandwidth }: Grid): boolean {
  return bandwidth[0] === bandwidth[1];
}
