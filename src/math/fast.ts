// Approximations for inner loops: accurate to about 1e-7, and several times as fast as the functions of `Math`.

/** The cosine of an angle in turns. */
export function cosTurns(turns: number): number {
  const angle = 2 * Math.PI * (0.25 - Math.abs(turns - Math.floor(turns + 0.5)));
  const square = angle * angle;
  const tail = 1 / 362880 - square * (1 / 39916800);
  return angle * (1 + square * (-1 / 6 + square * (1 / 120 + square * (-1 / 5040 + square * tail))));
}

const STEPS = 64;
const LOWEST = -32;
const EXPONENTIALS = /* @__PURE__ */ new Float64Array(1 - LOWEST * STEPS).map((_, i) => Math.exp(-i / STEPS));

/** Approximates `Math.exp` for an exponent that is zero or negative. */
export function fastExp(exponent: number): number {
  if (exponent <= LOWEST) return 0;
  const step = (0.5 - exponent * STEPS) | 0;
  const rest = exponent + step / STEPS;
  return EXPONENTIALS[step] * (1 + rest * (1 + rest * 0.5));
}
