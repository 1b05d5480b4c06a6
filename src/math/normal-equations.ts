import { Matrix, solve } from "ml-matrix";
import { dot } from "./statistics.js";

/** The sums of a least-squares fit, to which samples are added one by one. */
export class NormalEquations {
  readonly row: Float64Array;
  private readonly products: Float64Array;
  private readonly moments: Float64Array;

  constructor(private readonly terms: number) {
    [this.row, this.moments, this.products] = [terms, terms, terms ** 2].map((length) => new Float64Array(length));
  }

  /** The terms in `row` should give `wanted`. */
  add(wanted: number): void {
    const { terms, row, products, moments } = this;
    for (let i = 0; i < terms; i++) {
      moments[i] += row[i] * wanted;
      for (let j = 0; j <= i; j++) products[i * terms + j] += row[i] * row[j];
    }
  }

  /** With a ridge, for terms that are constant or nearly the same. */
  solve(): number[] {
    this.mirror();
    const normal = Matrix.from1DArray(this.terms, this.terms, [...this.products]);
    for (let i = 0; i < this.terms; i++) normal.set(i, i, 1.005 * normal.get(i, i) + 1e-6);
    return solve(normal, Matrix.columnVector([...this.moments])).to1DArray();
  }

  /** The sum of the squares of what these weights give for the samples. */
  energyOf(weights: number[]): number {
    this.mirror();
    return dot(
      weights,
      weights.map((_, i) => dot(weights, this.products.subarray(i * this.terms))),
    );
  }

  /** Only the lower half of the products is summed. */
  private mirror(): void {
    const { terms, products } = this;
    for (let i = 0; i < terms; i++) for (let j = 0; j < i; j++) products[j * terms + i] = products[i * terms + j];
  }
}
