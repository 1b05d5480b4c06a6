import type { Band } from "../../asset/types.js";
import { clamp, sum } from "../../math/numbers.js";
import { within, type Steps } from "../../math/steps.js";
import type { ChannelSpectrum, FitContext } from "./fit.js";
import { bytesOf, bytesOfAtom, toBands } from "./sparse/bands.js";
import { densities, layOutCells } from "./sparse/cells.js";
import { chooseShapes } from "./sparse/choose-shapes.js";
import { dictionaryFor } from "./sparse/dictionary.js";
import { Pursuit } from "./sparse/pursuit.js";
import { isRound, type Shape } from "./sparse/shape.js";
import type { Atom } from "./sparse/working-set.js";

/** The sparsity parameter κ of the first, rough fit, which only decides which kernel shapes the photo needs. */
const SURVEY_KAPPA = 1 / 256;
/**
 * The lower bound on the sparsity parameter κ. A lower κ would change little, because the L1 penalty would be dominated
 * by its fixed part, the significance threshold (see `Prices`).
 */
const MIN_KAPPA = 2 ** -20;
/**
 * The L1 penalty of a Gaussian is multiplied by this if an earlier channel already uses the Gaussian, since a shared
 * Gaussian takes no extra time to draw.
 */
const REUSE_DISCOUNT = 0.5;
/**
 * The fit stops adding Gaussians once their total size reaches this multiple of the size budget. The excess is then
 * pruned.
 */
const OVERSHOOT = 1.2;
/**
 * The fraction of the L1 penalty that is kept once the Gaussians are chosen, since the penalty biases amplitudes down.
 */
const RELAXED = 1 / 32;
const SHARING_STEPS = 3;
/** The maximum number of stretched Gaussians in a channel. Each is a separate band, and the format allows 96 bands. */
const MAX_STRETCHED = 24;

/**
 * Returns the fraction of a channel's size budget that a list of atoms (selected Gaussians) uses. Above 1 is over
 * budget.
 */
type Usage = (atoms: Atom[]) => number;

/** Fits the spectra with sparse, bandwidth-quantized Gabor noise (Gabor noise by example, sections 4 and 5). */
export function* fitSparse(spectra: ChannelSpectrum[], { options, room, limit }: FitContext): Steps<Band[][]> {
  const { kappa, maxGaussians, weighted } = options;
  yield 0;
  const cells = layOutCells(spectra[0].size);
  const dictionary = dictionaryFor(densities(spectra[0], cells), cells, spectra[0].size, weighted);
  // A less visible channel gets a larger κ, and so a rougher fit. All channels share one set of kernel shapes.
  const kappaOf = ({ spectrum }: Pursuit, wanted: number): number =>
    clamp(wanted / Math.max(1 / 6, spectrum.importance), MIN_KAPPA, 0.5);
  const pursuits: Pursuit[] = [];
  for (const [c, spectrum] of spectra.entries()) {
    yield (0.5 * c) / spectra.length;
    const pursuit = new Pursuit(spectrum, cells, weighted);
    const goal = kappaOf(pursuit, Math.max(kappa, SURVEY_KAPPA));
    const offered = dictionary.filter((shape) => c === 0 || isRound(shape) || pursuits[0].uses(shape));
    for (const shape of offered) {
      yield (0.5 * c) / spectra.length;
      pursuit.pricesOf(shape);
    }
    const steps = descend(pursuit, offered, goal, c === 0 ? 1 : 0);
    yield* within((0.5 * c) / spectra.length, (0.5 * (c + 1)) / spectra.length, steps);
    pursuits.push(pursuit);
  }
  const shapes = yield* within(0.5, 0.6, chooseShapes(pursuits));

  const size = (atoms: Atom[]): number => (maxGaussians ? atoms.length : bytesOf(atoms));
  const claims = spectra.map(({ importance }) => 0.1 + importance);
  let [left, bytesLeft] = [maxGaussians ?? room, limit];
  for (const [c, pursuit] of pursuits.entries()) {
    const [allowance, bytes] = [left, bytesLeft].map((all) =>
      Math.max(0, Math.ceil((all * claims[c]) / sum(claims.slice(c)))),
    );
    const usage: Usage = (atoms) =>
      Math.max(
        size(atoms) / allowance || 0,
        bytesOf(atoms) / bytes || 0,
        atoms.filter(({ shape }) => !isRound(shape)).length / MAX_STRETCHED,
      );
    discount(pursuit, pursuits.slice(0, c));
    const [from, to] = [c, c + 1].map((done) => 0.6 + (0.4 * done) / pursuits.length);
    yield* within(from, to, descend(pursuit, shapes, kappaOf(pursuit, kappa), c === 0 ? 2 : 1, usage));
    yield* within(to, to, prune(pursuit, usage, maxGaussians ? () => 1 : bytesOfAtom));
    if (weighted) for (let step = 0; step < SHARING_STEPS; step++) pursuit.shareOutPower();
    left -= size(pursuit.atoms);
    bytesLeft -= bytesOf(pursuit.atoms);
  }
  return pursuits.map(({ atoms }) => toBands(atoms));
}

/**
 * Runs the homotopy: lowers κ in steps until it reaches `goal` or the fit exceeds its size budget, then runs up to
 * `rounds` more steps at that κ.
 */
function* descend(
  pursuit: Pursuit,
  shapes: Shape[],
  goal: number,
  rounds: number,
  usage: Usage = () => 0,
): Steps<void> {
  const ratio = pursuit.spectrum.importance > 0.5 ? 2 : 4;
  do {
    pursuit.advance(Math.max(goal, pursuit.kappa / ratio), shapes);
    yield 0;
  } while (pursuit.kappa > goal && usage(pursuit.atoms) < OVERSHOOT);
  for (let round = 0; round < rounds && pursuit.advance(pursuit.kappa, shapes) > 0; round++) yield 1;
}

function discount(pursuit: Pursuit, earlier: Pursuit[]): void {
  const seen = new Map<Shape, Set<number>>();
  for (const { shape, index } of earlier.flatMap(({ atoms }) => atoms))
    seen.set(shape, (seen.get(shape) ?? new Set()).add(index));
  for (const [shape, indices] of seen)
    for (const list of Object.values(pursuit.pricesOf(shape)))
      for (const index of indices) list[index] *= REUSE_DISCOUNT;
}

/**
 * Drops the Gaussians that contribute least per byte, a few at a time, re-solving until the fit is within its budget.
 */
function* prune(pursuit: Pursuit, usage: Usage, sizeOf: (atom: Atom) => number): Steps<void> {
  for (pursuit.solve(RELAXED); usage(pursuit.atoms) > 1; pursuit.solve(RELAXED)) {
    const ranked = pursuit.atoms.toSorted((a, b) => b.amount ** 2 / sizeOf(b) - a.amount ** 2 / sizeOf(a));
    const dropped = new Set<Atom>();
    do dropped.add(ranked.pop()!);
    while (usage(ranked) > 1 && dropped.size < 0.15 * ranked.length);
    pursuit.set.keep((atom) => !dropped.has(atom));
    yield 0;
  }
}
