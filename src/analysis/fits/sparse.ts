import type { GaborBand, Gaussian } from "../../asset/types.js";
import { sum } from "../../math/numbers.js";
import { within, type Steps } from "../steps.js";
import type { ChannelSpectrum, FitContext } from "./fit.js";
import { densities, layOutCells } from "./sparse/cells.js";
import { correlate, createLattice, squared } from "./sparse/lattice.js";
import { pursue, solve } from "./sparse/pursuit.js";
import { errorWeights, smoothed } from "./sparse/weights.js";
import { WorkingSet, type Atom } from "./sparse/working-set.js";

/** Powers of two apart, and such that their lattices have short decimals. */
const BANDWIDTHS = [0.64, 0.32, 0.16, 0.08, 0.04, 0.02, 0.01, 0.005];

/** Bandwidth-quantized Gabor noise (Gabor noise by example, section 5). */
export function* fitSparse(spectra: ChannelSpectrum[], { options, room }: FitContext): Steps<GaborBand[][]> {
  const { size } = spectra[0];
  const cells = layOutCells(size);
  const lattices = BANDWIDTHS.filter((bandwidth) => bandwidth * size > 2).map((b) => createLattice(b, cells));
  const budget = options.maxGaussians ?? Math.floor((room - 450 * spectra.length) / 21);
  const total = sum(spectra.map(({ importance }) => Math.sqrt(importance)));
  const bands = [];
  for (const [c, spectrum] of spectra.entries()) {
    const cap = Math.floor((budget * Math.sqrt(spectrum.importance)) / total);
    const density = densities(spectrum, cells);
    const weights = errorWeights(smoothed(density, cells), cells, options.weighted);
    const set = new WorkingSet(density, weights, cells.columns);
    const squares = weights.map((weight) => weight * weight);
    const offers = lattices.map((lattice) => ({
      lattice,
      prices: correlate(squared(lattice), squares, cells.columns).map(Math.sqrt),
    }));
    const factor = yield* within(
      c / spectra.length,
      (c + 1) / spectra.length,
      pursue(set, offers, options.kappa, 1.3 * cap),
    );
    do {
      solve(set, factor / 16);
      const ranked = set.atoms.toSorted((a, b) => b.amount - a.amount);
      const kept = new Set(ranked.slice(0, Math.max(cap, Math.floor(0.85 * ranked.length))));
      set.keep((atom) => kept.has(atom));
    } while (set.atoms.length > cap);
    solve(set, factor / 64);
    bands.push(toBands(set.atoms));
  }
  return bands;
}

function toBands(atoms: Atom[]): GaborBand[] {
  const frequency = (index: number, step: number): number => Number((index * step).toFixed(6)) + 0;
  return BANDWIDTHS.flatMap((bandwidth) => {
    const gaussians = atoms
      .filter(({ lattice }) => lattice.bandwidth === bandwidth)
      .sort((a, b) => a.j - b.j || a.i - b.i)
      .map(({ i, j, lattice: { step }, amount, norm }): Gaussian => [
        frequency(i, step),
        frequency(j, step),
        Math.sqrt((2 * amount) / norm),
      ]);
    return gaussians.length > 0 ? [{ kind: "gabor" as const, bandwidth, gaussians }] : [];
  });
}
