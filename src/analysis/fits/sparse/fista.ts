/** Minimize ½ ‖A x − y‖² + penalties · x over x ≥ 0, given by the products of A and y. */
export interface Pursuit {
  /** AᵀA, with no negative entry. */
  gram: Float64Array[];
  /** Aᵀy. */
  fits: Float64Array;
  /** yᵀy. */
  energy: number;
  penalties: Float64Array;
}

const CHECK_EVERY = 8;

/**
 * Non-negative basis pursuit denoising (Gabor noise by example, eq. 8) by FISTA (Beck and Teboulle 2009), with its
 * momentum restarted when it leads uphill. Improves `x` in place until the duality gap is within `tolerance` of the
 * objective, and returns whether it got there.
 */
export function fista(problem: Pursuit, x: Float64Array, tolerance: number, mostIterations: number): boolean {
  const { fits, penalties } = problem;
  const multiply = sparseProduct(problem.gram);
  const ahead = x.slice();
  const product = new Float64Array(x.length);
  // The row sums bound AᵀA from above, which gives each unknown a safe step of its own.
  multiply(new Float64Array(x.length).fill(1), product);
  const steps = product.map((rowSum) => 1 / rowSum);
  for (let iteration = 1, t = 1; iteration <= mostIterations; iteration++) {
    multiply(ahead, product);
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
    multiply(x, product);
    if (relativeGap(problem, x, product) <= tolerance) return true;
  }
  return false;
}

/** The residual, scaled until it is feasible, is a point of the dual problem (Kim et al. 2007). */
function relativeGap({ fits, energy, penalties }: Pursuit, x: Float64Array, product: Float64Array): number {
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
  return (primal - dual) / primal;
}

/** Most Gaussians do not meet, and many amounts are zero; the product skips both. */
function sparseProduct(gram: Float64Array[]): (x: Float64Array, into: Float64Array) => void {
  const starts = new Int32Array(gram.length + 1);
  const [indices, values] = [new Int32Array(gram.length ** 2), new Float64Array(gram.length ** 2)];
  let count = 0;
  gram.forEach((row, a) => {
    for (let b = 0; b < row.length; b++)
      if (row[b] > 1e-5) {
        indices[count] = b;
        values[count++] = row[b];
      }
    starts[a + 1] = count;
  });
  return (x, into) => {
    into.fill(0);
    for (let a = 0; a < x.length; a++) {
      const amount = x[a];
      if (amount !== 0)
        for (let k = starts[a], end = starts[a + 1]; k < end; k++) into[indices[k]] += amount * values[k];
    }
  };
}
