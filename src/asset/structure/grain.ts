import type { Subband } from "./activity.js";

/**
 * Returns a function that gives the three predictors of the strength of a subband's grain (the noise that replaces
 * zeroed coefficients): the square root of the subband's activity (local coefficient magnitude), the square root of the
 * first component's activity over all orientations, and the brightness of the coarser levels. `level` holds the
 * subbands by component. The function reuses a buffer, so each result is valid only until the next call.
 */
export function grainTerms(level: Subband[][], brightness: Float32Array): (band: Subband) => Float32Array[] {
  const [first, second, third] = level[0].map(({ activity }) => activity);
  const [overall, own] = [0, 1].map(() => new Float32Array(first.length));
  writeRootOfSum(overall, first, second, third);
  return ({ activity }) => [writeRoot(own, activity), overall, brightness];
}

function writeRootOfSum(result: Float32Array, a: Uint16Array, b: Uint16Array, c: Uint16Array): void {
  for (let at = 0; at < result.length; at++) result[at] = Math.sqrt(a[at] + b[at] + c[at]);
}

/**
 * A lookup table of the square root of every possible activity (local wavelet coefficient magnitude). Activity is
 * always below 64 × 64 × 4/3.
 */
const ROOTS = /* @__PURE__ */ new Float32Array(5462).map((_, activity) => Math.sqrt(activity));

function writeRoot(result: Float32Array, activity: Uint16Array): Float32Array {
  for (let at = 0; at < result.length; at++) result[at] = ROOTS[activity[at]];
  return result;
}
