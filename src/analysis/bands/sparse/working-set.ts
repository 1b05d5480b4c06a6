import { dot } from "../../../math/statistics.js";
import { productWith, type Footprint, type Shape } from "./shape.js";

/** Identifies one mirrored pair of Gaussians by its kernel shape and its index within that shape. */
export interface Choice {
  shape: Shape;
  index: number;
}

/**
 * A Gaussian pair in the working set, with its spectrum multiplied by the error weights and then normalized to unit
 * length.
 */
export interface Atom extends Choice, Footprint {
  frequency: [number, number];
  /** The length of the atom's weighted spectrum before it was normalized. */
  norm: number;
  /** The inner product of the atom's normalized spectrum with the target spectrum. */
  fit: number;
  amount: number;
}

/** The Gaussians that the solver is optimizing, a few hundred at most, and their Gram matrix. */
export class WorkingSet {
  atoms: Atom[] = [];
  /** The Gram matrix: the inner products of all pairs of atoms, in row-major order. */
  gram = new Float64Array(0);
  readonly target: Float64Array;
  /** The squared norm of the weighted target spectrum. */
  readonly energy: number;
  private readonly spread: Float64Array;

  constructor(
    density: Float64Array,
    readonly weights: Float64Array,
  ) {
    this.target = density.map((value, at) => value * weights[at]);
    this.spread = new Float64Array(density.length);
    this.energy = dot(this.target, this.target);
  }

  add(choices: readonly Choice[]): void {
    const { atoms, spread } = this;
    const known = atoms.length;
    for (const choice of choices) atoms.push(this.createAtom(choice));
    const count = atoms.length;
    const gram = new Float64Array(count * count);
    for (let a = 0; a < known; a++) gram.set(this.gram.subarray(a * known, (a + 1) * known), a * count);
    // For each inner product, scatter the atom with more cells into a dense array, and loop over the smaller atom's
    // cells.
    for (let a = 0; a < count; a++) {
      const { cells, values } = atoms[a];
      let isSpread = false;
      for (let b = a < known ? known : 0; b < count; b++) {
        if ((atoms[b].cells.length - cells.length || b - a) > 0 || !overlap(atoms[a], atoms[b])) continue;
        if (!isSpread) scatter(cells, values, spread.fill(0));
        isSpread = true;
        gram[a * count + b] = gram[b * count + a] = productWith(atoms[b], spread);
      }
    }
    this.gram = gram;
  }

  keep(wanted: (atom: Atom) => boolean): void {
    const count = this.atoms.length;
    const kept = [...this.atoms.keys()].filter((a) => wanted(this.atoms[a]));
    let at = 0;
    for (const a of kept) for (const b of kept) this.gram[at++] = this.gram[a * count + b];
    this.atoms = kept.map((a) => this.atoms[a]);
  }

  /** Returns the current fit: the sum of the atoms' weighted spectra, each scaled by its `amount`. */
  model(): Float64Array {
    const model = new Float64Array(this.target.length);
    for (const { cells, values, amount } of this.atoms)
      for (let k = 0; k < cells.length; k++) model[cells[k]] += amount * values[k];
    return model;
  }

  private createAtom({ shape, index }: Choice): Atom {
    const { weights } = this;
    const { cells, values } = shape.footprintOf(index);
    for (let k = 0; k < cells.length; k++) values[k] *= weights[cells[k]];
    const norm = Math.sqrt(dot(values, values));
    for (let k = 0; k < cells.length; k++) values[k] /= norm;
    return {
      shape,
      index,
      frequency: shape.frequencyOf(index),
      cells,
      values,
      norm,
      fit: productWith({ cells, values }, this.target),
      amount: 0,
    };
  }
}

/**
 * Whether the spectra of two atoms (Gaussian pairs) overlap enough, counting mirror images and aliases, for their inner
 * product to matter.
 */
function overlap(a: Atom, b: Atom): boolean {
  if (a.shape.angle !== 0 || b.shape.angle !== 0) return true;
  const near = (axis: number, sign: number): boolean => {
    const apart = a.frequency[axis] - sign * b.frequency[axis];
    return Math.abs(apart - Math.round(apart)) < 1.1 * (a.shape.bandwidth[axis] + b.shape.bandwidth[axis]);
  };
  return (near(0, 1) && near(1, 1)) || (near(0, -1) && near(1, -1));
}

function scatter(cells: Int32Array, values: Float64Array, field: Float64Array): void {
  for (let k = 0; k < cells.length; k++) field[cells[k]] = values[k];
}
