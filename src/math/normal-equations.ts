import { Matrix, solve } from "ml-matrix";
import { dot } from "./statistics.js";

/** Accumulates the normal equations of a linear least-squares fit, one sample at a time. */
export class NormalEquations {
  readonly row: Float64Array;
  private readonly products: Float64Array;
  private readonly moments: Float64Array;

  constructor(private readonly terms: number) {
    [this.row, this.moments, this.products] = [terms, terms, terms ** 2].map((length) => new Float64Array(length));
  }

  /** Adds one sample, whose inputs the caller has written to `row` and whose target value is `wanted`. */
  add(wanted: number): void {
    const { terms, row, products, moments } = this;
    for (let i = 0; i < terms; i++) {
      moments[i] += row[i] * wanted;
      for (let j = 0; j <= i; j++) products[i * terms + j] += row[i] * row[j];
    }
  }

  /** Returns the least-squares weights. A small ridge term keeps constant or nearly collinear inputs solvable. */
  solve(): number[] {
    this.mirror();
    const normal = Matrix.from1DArray(this.terms, this.terms, [...this.products]);
    for (let i = 0; i < this.terms; i++) normal.set(i, i, 1.005 * normal.get(i, i) + 1e-6);
    return solve(normal, Matrix.columnVector([...this.moments])).to1DArray();
  }

  /** Returns the sum over all samples of the squared prediction with these weights: wᵀAᵀAw. */
  energyOf(weights: number[]): number {
    this.mirror();
    return dot(
      weights,
      weights.map((_, i) => dot(weights, this.products.subarray(i * this.terms))),
    );
  }

  /** Copies the lower triangle of `products`, the only part that `add` accumulates, to the upper triangle. */
  private mirror(): void {
    const { terms, products } = this;
    for (let i = 0; i < terms; i++) for (let j = 0; j < i; j++) products[j * terms + i] = products[i * terms + j];
  }
}
