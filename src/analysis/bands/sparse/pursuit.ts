import type { ChannelSpectrum } from "../fit.js";
import { densities, type Cells } from "./cells.js";
import { fista } from "./fista.js";
import { pricesFor, type Prices } from "./prices.js";
import { productWith, type Shape } from "./shape.js";
import { errorWeights, smoothed } from "./weights.js";
import { WorkingSet, type Atom, type Choice } from "./working-set.js";

const GAP = 0.005;
const MAX_ITERATIONS = 96;
const MAX_ENTERING = 40;

/**
 * A mirrored pair of Gaussians that could be added to the fit. The pair qualifies once the L1 penalty's factor ν falls
 * below `pull`, which measures how well the pair matches the residual.
 */
type Candidate = Choice & { pull: number };

/**
 * The sparse fit of one channel (Gabor noise by example, section 5). FISTA runs on a working set of Gaussians. Between
 * runs, the Gaussians of all kernel shapes are correlated with the residual, and those that would reduce the objective
 * are added to the set.
 */
export class Pursuit {
  readonly set: WorkingSet;
  /** The sparsity parameter κ: the current penalty as a fraction of the smallest penalty that selects no Gaussians. */
  kappa = 1;
  private highest = 0;
  private readonly prices = new Map<Shape, Prices>();
  private readonly priceList: (shape: Shape) => Prices;

  constructor(
    readonly spectrum: ChannelSpectrum,
    private readonly cells: Cells,
    weighted: boolean,
  ) {
    const density = densities(spectrum, cells);
    const level = smoothed(density, cells);
    const weights = weighted ? errorWeights(level, spectrum.floor, cells) : cells.areas.map(Math.sqrt);
    this.set = new WorkingSet(density, weights);
    this.priceList = pricesFor(level, weights, cells);
  }

  get atoms(): Atom[] {
    return this.set.atoms;
  }

  uses(shape: Shape): boolean {
    return this.atoms.some((atom) => atom.shape === shape);
  }

  pricesOf(shape: Shape): Prices {
    if (!this.prices.has(shape)) this.prices.set(shape, this.priceList(shape));
    return this.prices.get(shape)!;
  }

  /**
   * Takes one homotopy step: solves for `kappa`, starting from the last solution. Returns the number of Gaussians
   * added.
   */
  advance(kappa: number, shapes: readonly Shape[]): number {
    const found = this.candidates(shapes, kappa * this.highest);
    this.highest ||= found[0]?.pull ?? 0;
    this.kappa = kappa;
    const entering = found.slice(0, MAX_ENTERING);
    this.set.add(entering);
    this.solve();
    return entering.length;
  }

  /**
   * Solves for the working set's weights with the penalty scaled by `strictness`, and drops the atoms (selected
   * Gaussians) whose weight is zero.
   */
  solve(strictness = 1): void {
    const amounts = Float64Array.from(this.atoms, (atom) => atom.amount);
    this.minimize(amounts, () => strictness);
    this.atoms.forEach((atom, a) => (atom.amount = amounts[a]));
    this.set.keep((atom) => atom.amount > 0);
  }

  /**
   * Returns the lowest objective that the selected Gaussians reach without those of the kernel shape `shape`, divided
   * by the objective of an empty fit.
   */
  objectiveWithout(shape?: Shape): number {
    const amounts = Float64Array.from(this.atoms, (atom) => (atom.shape === shape ? 0 : atom.amount));
    return (2 * this.minimize(amounts, (atom) => (atom.shape === shape ? 1e9 : 1))) / this.set.energy;
  }

  /**
   * Distributes the target power in each cell of the spectrum proportionally among the Gaussians that cover the cell
   * (one step of expectation maximization). Least squares omits power that it cannot match, and compensating by a
   * global scale would sharpen or blur the result.
   */
  shareOutPower(): void {
    const { target, weights } = this.set;
    const { areas } = this.cells;
    const model = this.set.model();
    const measure = areas.map((area, at) => area / weights[at]);
    const faint = 0.1 * this.spectrum.floor;
    const ratios = measure.map(
      (part, at) => (part * (target[at] + faint * weights[at])) / (model[at] + faint * weights[at]),
    );
    for (const atom of this.atoms) atom.amount *= productWith(atom, ratios) / productWith(atom, measure);
  }

  private minimize(amounts: Float64Array, strictness: (atom: Atom) => number): number {
    const { atoms, gram, energy } = this.set;
    const fits = Float64Array.from(atoms, (atom) => atom.fit);
    const penalties = Float64Array.from(atoms, (atom) => {
      const { prices, thresholds } = this.pricesOf(atom.shape);
      return (strictness(atom) * (thresholds[atom.index] + this.kappa * this.highest * prices[atom.index])) / atom.norm;
    });
    return fista({ gram, fits, energy, penalties }, amounts, GAP, MAX_ITERATIONS);
  }

  /**
   * Returns the Gaussians outside the working set that would enter it at this penalty, best first. Only local maxima on
   * each shape's lattice are returned.
   */
  private candidates(shapes: readonly Shape[], penalty: number): Candidate[] {
    const { target, weights } = this.set;
    const field = this.set.model();
    for (let at = 0; at < field.length; at++) field[at] = (target[at] - field[at]) * weights[at];
    const found: Candidate[] = [];
    for (const shape of shapes) {
      const { prices, thresholds } = this.pricesOf(shape);
      const pulls = shape.correlate(field);
      for (let index = 0; index < pulls.length; index++)
        pulls[index] = (pulls[index] - thresholds[index]) / prices[index];
      for (const atom of this.atoms) if (atom.shape === shape) pulls[atom.index] = 0;
      for (let index = 0; index < pulls.length; index++)
        if (pulls[index] > penalty && isLocalMaximum(pulls, index, shape.columns))
          found.push({ shape, index, pull: pulls[index] });
    }
    return found.sort((a, b) => b.pull - a.pull);
  }
}

function isLocalMaximum(values: Float64Array, index: number, columns: number): boolean {
  const beats = (other: number): boolean => other < 0 || other >= values.length || values[index] >= values[other];
  return beats(index - 1) && beats(index + 1) && beats(index - columns) && beats(index + columns);
}
