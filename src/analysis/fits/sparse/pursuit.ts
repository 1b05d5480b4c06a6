import type { Steps } from "../../steps.js";
import { fista } from "./fista.js";
import { correlate, type Lattice } from "./lattice.js";
import type { WorkingSet } from "./working-set.js";

/** A lattice, and the penalty per unit of variance of each of its Gaussians, laid out as `correlate` lays them out. */
export interface Offer {
  lattice: Lattice;
  prices: Float64Array;
}

interface Candidate {
  lattice: Lattice;
  i: number;
  j: number;
  price: number;
  /** The penalty factor below which it would enter the fit. */
  pull: number;
}

const GAP = 0.01;
const MOST_ITERATIONS = 120;
const ROUNDS_PER_KAPPA = 2;

/**
 * The homotopy of Gabor noise by example, section 5.2: halves κ, each solution starting the next, until it reaches
 * `kappa` or the fit holds `enough` Gaussians. Returns the last penalty factor ν.
 */
export function* pursue(set: WorkingSet, offers: Offer[], kappa: number, enough: number): Steps<number> {
  const highest = candidates(set, offers, 0)[0]?.pull ?? 0;
  let factor = highest;
  for (let relative = 1; relative > kappa && set.atoms.length < enough;) {
    relative = Math.max(kappa, relative / 2);
    factor = relative * highest;
    for (let round = 0; round < ROUNDS_PER_KAPPA; round++) {
      const entering = candidates(set, offers, factor).slice(0, Math.ceil(enough / 2));
      set.add(entering);
      solve(set, factor);
      yield Math.log(relative) / Math.log(kappa);
      if (entering.length === 0) break;
    }
  }
  return factor;
}

/** Solves for the atoms in play, and drops those that come out as zero. */
export function solve(set: WorkingSet, factor: number): void {
  const { atoms, gram, energy } = set;
  const amounts = Float64Array.from(atoms, (atom) => atom.amount);
  const fits = Float64Array.from(atoms, (atom) => atom.fit);
  const penalties = Float64Array.from(atoms, (atom) => factor * atom.cost);
  fista({ gram, fits, energy, penalties }, amounts, GAP, MOST_ITERATIONS);
  atoms.forEach((atom, a) => (atom.amount = amounts[a]));
  set.keep((atom) => atom.amount > 0);
}

/** Gaussians outside the set that would lower the objective more than their neighbours, the strongest first. */
function candidates(set: WorkingSet, offers: Offer[], factor: number): Candidate[] {
  const field = set.residual();
  for (let at = 0; at < field.length; at++) field[at] *= set.weights[at];
  const found: Candidate[] = [];
  for (const { lattice, prices } of offers) {
    const { reach } = lattice;
    const side = 2 * reach + 1;
    const pulls = correlate(lattice, field, set.columns);
    for (let at = 0; at < pulls.length; at++) pulls[at] /= prices[at];
    for (const atom of set.atoms) if (atom.lattice === lattice) pulls[atom.j * side + atom.i + reach] = 0;
    // The row at zero is its own mirror image, so its first half is skipped.
    for (let at = reach; at < pulls.length; at++) {
      const pull = pulls[at];
      if (pull <= factor || pull < pulls[at - 1] || pull < pulls[at + 1]) continue;
      if (pull < pulls[at - side] || pull < pulls[at + side]) continue;
      found.push({ lattice, i: (at % side) - reach, j: Math.floor(at / side), price: prices[at], pull });
    }
  }
  return found.sort((a, b) => b.pull - a.pull);
}
