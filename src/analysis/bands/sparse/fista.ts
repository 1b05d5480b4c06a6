/** The problem of minimizing ½ ‖A x − y‖² + penalties · x over x ≥ 0, stated through the inner products of A and y. */
export interface Pursuit {
  /** The Gram matrix AᵀA, in row-major order. It must have no negative entries. */
  gram: Float64Array;
  /** Aᵀy: the inner product of each column of A with the target y. */
  fits: Float64Array;
  /** yᵀy: the squared norm of the target y. */
  energy: number;
  penalties: Float64Array;
}

const CHECK_EVERY = 8;

/**
 * Solves non-negative basis pursuit denoising (Gabor noise by example, eq. 8) by FISTA (Beck and Teboulle 2009),
 * resetting the momentum whenever the momentum points uphill. Updates `x` in place until the relative duality gap is
 * within `tolerance`, and returns the objective.
 */
export function fista(problem: Pursuit, x: Float64Array, tolerance: number, mostIterations: number): number {
  const { gram, fits, penalties } = problem;
  const ahead = x.slice();
  const product = new Float64Array(x.length);
  // The diagonal matrix of AᵀA's row sums bounds AᵀA from above, so 1 / row sum is a safe step size for each unknown.
  multiply(gram, new Float64Array(x.length).fill(1), product);
  const steps = product.map((rowSum) => 1 / rowSum);
  for (let iteration = 1, t = 1; ; iteration++) {
    multiply(gram, ahead, product);
    const next = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
    const momentum = (t - 1) / next;
    let uphill = 0;
    for (let a = 0; a < x.length; a++) {
      const moved = Math.max(0, ahead[a] + steps[a] * (fits[a] - product[a] - penalties[a]));
      uphill += ((ahead[a] - moved) * (moved - x[a])) / steps[a];
      ahead[a] = moved + momentum * (moved - x[a]);
      x[a] = moved;
    }
    t = uphill > 0 ? 1 : next;
    if (iteration % CHECK_EVERY > 0) continue;
    multiply(gram, x, product);
    const { primal, dual } = objectives(problem, x, product);
    if (primal - dual <= tolerance * primal || iteration >= mostIterations) return primal;
  }
}

/** Returns the primal and dual objectives. The dual point is the residual, scaled to be feasible (Kim et al. 2007). */
function objectives(
  { fits, energy, penalties }: Pursuit,
  x: Float64Array,
  product: Float64Array,
): { primal: number; dual: number } {
  let [explained, modelled, penalty, scale] = [0, 0, 0, 1];
  for (let a = 0; a < x.length; a++) {
    explained += fits[a] * x[a];
    modelled += product[a] * x[a];
    penalty += penalties[a] * x[a];
    if (fits[a] - product[a] > penalties[a]) scale = Math.min(scale, penalties[a] / (fits[a] - product[a]));
  }
  const error = energy - 2 * explained + modelled;
  const primal = error / 2 + penalty;
  const dual = scale * (energy - explained) - (scale * scale * error) / 2;
  return { primal, dual };
}

/**
 * Computes `into = gram × x`. The matrix is symmetric, so the product is computed as a sum of rows weighted by `x`,
 * skipping the rows whose weight is zero.
 */
function multiply(gram: Float64Array, x: Float64Array, into: Float64Array): void {
  const count = x.length;
  into.fill(0);
  for (let a = 0; a < count; a++) {
    const amount = x[a];
    if (amount !== 0) for (let b = 0, at = a * count; b < count; b++, at++) into[b] += amount * gram[at];
  }
}
