import { narrowed } from "../../asset/kinds/gabor.js";
import type { Gaussian } from "../../asset/types.js";
import { sum } from "../../math/numbers.js";
import { addAtom, type Atom, type Grid, importanceOf, isRound, type RingGrid } from "./grids.js";

/** Below this kernel radius, in lattice cells, the variance would visibly dip between the impulses. */
const LEAST_REACH = 1.5;
/** Pixels are shaded in lockstep, and each half cell costs all of them another row and column. */
const REACH_STEP = 0.5;
/** However large the budget, a stream has no more round grids than this. */
const MOST_GRIDS = 12;

/** A grid, and how many of its cells a kernel's radius spans at the default error. */
export type Allocated<G extends Grid = Grid> = G & { reach: number };

export function isRing(grid: Grid): grid is RingGrid {
  return "shape" in grid;
}

export function impulsesAt(reach: number): number {
  return Math.PI * reach * reach;
}

/**
 * Spreads each stream's impulses over its grids by importance (Gabor noise by example, 6.2), above a floor for each.
 * Where the floors alone exceed the budget, the weakest grids join narrower ones, which keeps the spectrum.
 */
export function allocateImpulses(grids: readonly Grid[], impulses: number): Allocated[] {
  const streams = [...new Set(grids.map((grid) => grid.stream))];
  // Two streams are a morph, which must start and end with the pattern that each asset has alone.
  const budget = impulses * Math.min(1, 2 / streams.length);
  return streams.flatMap((stream) => {
    const own = grids.filter((grid) => grid.stream === stream);
    const round = own.filter((grid) => isRound(grid) && !isRing(grid));
    const shaped = own.filter((grid) => !round.includes(grid));
    const affordable = Math.min(MOST_GRIDS, Math.floor(budget / impulsesAt(LEAST_REACH)));
    return spread([...joinWeakest(round, Math.max(1, affordable)), ...shaped], budget);
  });
}

/** Each grid's share of the importance. Rounded, so that a common gain, as in a morph, cannot tip a tie. */
function sharesOf(grids: readonly Grid[], weigh: (atom: Atom, grid: Grid) => number = importanceOf): number[] {
  const weights = grids.map((grid) => sum([...grid.atoms.values()].map((atom) => weigh(atom, grid))));
  return weights.map((weight) => Math.fround(weight / sum(weights)));
}

function joinWeakest(grids: Grid[], count: number): Grid[] {
  // Fine grids are weak in value, but they make the slopes that normals show.
  const slopes = sharesOf(
    grids,
    (atom, { bandwidth }) => importanceOf(atom) * (atom.x ** 2 + atom.y ** 2 + bandwidth[0] ** 2 / 6),
  );
  const weights = sharesOf(grids).map((share, index) => share + slopes[index]);
  const hosts = [...grids.keys()];
  while (hosts.length > count) {
    // The more a kernel narrows, the more of them must overlap before the sum looks like noise.
    const harms = hosts.slice(1).map((next, i) => {
      return weights[hosts[i]] * ((grids[hosts[i]].bandwidth[0] / grids[next].bandwidth[0]) ** 2 - 1);
    });
    const least = harms.indexOf(Math.min(...harms));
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
      const joined = narrowed({ bandwidth: grid.bandwidth[0], gaussians }, host.bandwidth[0]);
      for (const gaussian of joined.gaussians) addAtom(host, gaussian, channel);
    }
  });
  return hosts.map((index) => grids[index]);
}

/** Step by step, more impulses go to the grid that has the fewest for its importance. */
function spread(grids: readonly Grid[], budget: number): Allocated[] {
  const shares = sharesOf(grids);
  const allocated = grids.map((grid, index) => ({ ...grid, reach: LEAST_REACH, weight: shares[index] }));
  const price = ({ reach }: Allocated): number => impulsesAt(reach + REACH_STEP) - impulsesAt(reach);
  for (let left = budget - allocated.length * impulsesAt(LEAST_REACH); ;) {
    const need = (grid: (typeof allocated)[number]): number => grid.weight / impulsesAt(grid.reach);
    const neediest = allocated.filter((grid) => price(grid) <= left).sort((a, b) => need(b) - need(a))[0];
    if (!neediest) return allocated;
    left -= price(neediest);
    neediest.reach += REACH_STEP;
  }
}
