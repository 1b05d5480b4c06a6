import { dot } from "../../../math/statistics.js";
import type { Lattice } from "./lattice.js";

/** A mirrored pair of Gaussians in the fit. */
export interface Atom {
  lattice: Lattice;
  i: number;
  j: number;
  /** Its weighted spectrum, scaled to unit length, in the cells that it reaches. */
  cells: Int32Array;
  values: Float64Array;
  /** The length that it was divided by. */
  norm: number;
  /** Its share of the penalty, per unit of `amount`. */
  cost: number;
  /** Its product with the target. */
  fit: number;
  amount: number;
}

/** The few hundred Gaussians that are in play, and their products with each other. */
export class WorkingSet {
  atoms: Atom[] = [];
  gram: Float64Array[] = [];
  readonly target: Float64Array;
  /** The target's squared length. */
  readonly energy: number;
  private readonly scratch: Float64Array;

  constructor(
    density: Float64Array,
    readonly weights: Float64Array,
    readonly columns: number,
  ) {
    this.target = density.map((value, at) => value * weights[at]);
    this.energy = dot(this.target, this.target);
    this.scratch = new Float64Array(density.length);
  }

  /** `price` is the penalty per unit of variance. */
  add(chosen: { lattice: Lattice; i: number; j: number; price: number }[]): void {
    const known = this.atoms.length;
    const { atoms, scratch } = this;
    for (const { lattice, i, j, price } of chosen) atoms.push(this.createAtom(lattice, i, j, price));
    const gram = atoms.map(() => new Float64Array(atoms.length));
    this.gram.forEach((row, a) => gram[a].set(row));
    // Each product runs over the cells of the smaller atom, against the larger one spread out.
    atoms.forEach((large, a) => {
      for (let k = 0; k < large.cells.length; k++) scratch[large.cells[k]] = large.values[k];
      for (let b = a < known ? known : 0; b < atoms.length; b++) {
        const { cells, values } = atoms[b];
        if ((cells.length - large.cells.length || b - a) > 0 || !overlap(large, atoms[b])) continue;
        let product = 0;
        for (let k = 0; k < cells.length; k++) product += values[k] * scratch[cells[k]];
        gram[a][b] = gram[b][a] = product;
      }
      for (let k = 0; k < large.cells.length; k++) scratch[large.cells[k]] = 0;
    });
    this.gram = gram;
  }

  keep(wanted: (atom: Atom) => boolean): void {
    const kept = this.atoms.flatMap((atom, a) => (wanted(atom) ? [a] : []));
    this.atoms = kept.map((a) => this.atoms[a]);
    this.gram = kept.map((a) => {
      const [from, row] = [this.gram[a], new Float64Array(kept.length)];
      for (let b = 0; b < kept.length; b++) row[b] = from[kept[b]];
      return row;
    });
  }

  /** What the atoms leave of the weighted target. */
  residual(): Float64Array {
    const residual = this.target.slice();
    for (const { cells, values, amount } of this.atoms)
      for (let k = 0; k < cells.length; k++) residual[cells[k]] -= amount * values[k];
    return residual;
  }

  private createAtom(lattice: Lattice, i: number, j: number, price: number): Atom {
    const { scratch, weights, columns, target } = this;
    const reached = [];
    for (const sign of [1, -1]) {
      const across = lattice.across[lattice.reach + sign * i];
      const down = lattice.down[lattice.reach + sign * j];
      for (let y = 0; y < down.intervals.length; y++)
        for (let x = 0; x < across.intervals.length; x++) {
          const at = down.intervals[y] * columns + across.intervals[x];
          if (scratch[at] === 0) reached.push(at);
          scratch[at] += down.values[y] * across.values[x] * weights[at];
        }
    }
    const cells = new Int32Array(reached);
    const values = new Float64Array(cells.length);
    let [square, fit] = [0, 0];
    for (let k = 0; k < cells.length; k++) {
      values[k] = scratch[cells[k]];
      scratch[cells[k]] = 0;
      square += values[k] ** 2;
      fit += values[k] * target[cells[k]];
    }
    const norm = Math.sqrt(square);
    for (let k = 0; k < cells.length; k++) values[k] /= norm;
    return { lattice, i, j, cells, values, norm, cost: price / norm, fit: fit / norm, amount: 0 };
  }
}

/** Whether two atoms are near enough, mirrored or wrapped around, for their product to count. */
function overlap(a: Atom, b: Atom): boolean {
  const reach = 1.1 * (a.lattice.bandwidth + b.lattice.bandwidth);
  const near = (p: number, q: number): boolean => {
    const apart = p * a.lattice.step - q * b.lattice.step;
    return Math.abs(apart - Math.round(apart)) < reach;
  };
  return (near(a.i, b.i) && near(a.j, b.j)) || (near(a.i, -b.i) && near(a.j, -b.j));
}
