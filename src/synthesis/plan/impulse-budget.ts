import { withNarrowerKernels } from "../../asset/kinds/gabor.js";
import type { Gaussian } from "../../asset/types.js";
import { sum } from "../../math/numbers.js";
import { addAtom, type Atom, type Grid, importanceOf, isRound, type RingGrid } from "./grids.js";

/** The smallest kernel radius, in lattice cells. Below it the variance would visibly dip between the impulses. */
const MIN_RADIUS = 1.5;
/**
 * The step to which a kernel's radius is quantized, in lattice cells. GPUs shade pixels in lockstep, and each half cell
 * adds a row and a column of kernels for every pixel.
 */
const RADIUS_STEP = 0.5;
/** The most lattices of round kernels in one stream (independent noise), however large the option `impulses` is. */
const MAX_GRIDS = 12;

/**
 * A grid (a set of kernels on one lattice) with its share of the impulses. `reach` is the kernels' radius in lattice
 * cells, at the default value of the option `error`.
 */
export type Allocated<G extends Grid = Grid> = G & { reach: number };

export function isRing(grid: Grid): grid is RingGrid {
  return "shape" in grid;
}

export function impulsesAt(reach: number): number {
  return Math.PI * reach * reach;
}

/**
 * Distributes the impulses of each stream (independent noise) over its grids, which are sets of kernels on one lattice.
 * Each grid gets a minimum, and the rest go by importance (Gabor noise by example, 6.2). If the minimums alone exceed
 * the budget, the weakest grids are merged into grids of narrower bandwidth, which preserves the spectrum.
 */
export function allocateImpulses(grids: readonly Grid[], impulses: number): Allocated[] {
  const streams = [...new Set(grids.map((grid) => grid.stream))];
  // A morph has two streams (independent noises). Each stream gets the full number of impulses, so that the morph's
  // ends match the two assets' own patterns.
  const budget = impulses * Math.min(1, 2 / streams.length);
  return streams.flatMap((stream) => {
    const own = grids.filter((grid) => grid.stream === stream);
    const round = own.filter((grid) => isRound(grid) && !isRing(grid));
    const shaped = own.filter((grid) => !round.includes(grid));
    const affordable = Math.min(MAX_GRIDS, Math.floor(budget / impulsesAt(MIN_RADIUS)));
    return allocateGreedily([...mergeWeakest(round, Math.max(1, affordable)), ...shaped], budget);
  });
}

/**
 * Returns each grid's fraction of the total importance. The fractions are rounded to single precision, so that a gain
 * common to all grids, as in a morph, cannot break a tie differently.
 */
function sharesOf(grids: readonly Grid[], weigh: (atom: Atom, grid: Grid) => number = importanceOf): number[] {
  const weights = grids.map((grid) => sum([...grid.atoms.values()].map((atom) => weigh(atom, grid))));
  return weights.map((weight) => Math.fround(weight / sum(weights)));
}

function mergeWeakest(grids: Grid[], count: number): Grid[] {
  // Also weigh the grids by slope: high-frequency grids have little variance, but they dominate the normals.
  const slopes = sharesOf(
    grids,
    (atom, { bandwidth }) => importanceOf(atom) * (atom.x ** 2 + atom.y ** 2 + bandwidth[0] ** 2 / 6),
  );
  const weights = sharesOf(grids).map((share, index) => share + slopes[index]);
  const hosts = [...grids.keys()];
  while (hosts.length > count) {
    // The cost of a merge grows with the drop in bandwidth, as more kernels must then overlap to look like noise.
    const costs = hosts.slice(1).map((next, i) => {
      return weights[hosts[i]] * ((grids[hosts[i]].bandwidth[0] / grids[next].bandwidth[0]) ** 2 - 1);
    });
    const least = costs.indexOf(Math.min(...costs));
    weights[hosts[least + 1]] += weights[hosts[least]];
    hosts.splice(least, 1);
  }
  grids.forEach((grid, index) => {
    const host = grids[hosts.find((candidate) => candidate >= index)!];
    for (let channel = 0; channel < 4 && host !== grid; channel++) {
      const gaussians = [...grid.atoms.values()].map((atom): Gaussian => [
        atom.x,
        atom.y,
        atom.variances[channel] ** 0.5,
      ]);
      const joined = withNarrowerKernels({ bandwidth: grid.bandwidth[0], gaussians }, host.bandwidth[0]);
      for (const gaussian of joined.gaussians) addAtom(host, gaussian, channel);
    }
  });
  return hosts.map((index) => grids[index]);
}

/**
 * Allocates the impulses greedily: each step enlarges the kernel radius, in lattice cells, of the grid with the fewest
 * impulses relative to its importance.
 */
function allocateGreedily(grids: readonly Grid[], budget: number): Allocated[] {
  const shares = sharesOf(grids);
  const allocated = grids.map((grid, index) => ({ ...grid, reach: MIN_RADIUS, weight: shares[index] }));
  const price = ({ reach }: Allocated): number => impulsesAt(reach + RADIUS_STEP) - impulsesAt(reach);
  for (let left = budget - allocated.length * impulsesAt(MIN_RADIUS); ;) {
    const need = (grid: (typeof allocated)[number]): number => grid.weight / impulsesAt(grid.reach);
    const neediest = allocated.filter((grid) => price(grid) <= left).sort((a, b) => need(b) - need(a))[0];
    if (!neediest) return allocated;
    left -= price(neediest);
    neediest.reach += RADIUS_STEP;
  }
}
