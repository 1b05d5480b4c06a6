import type { Subband } from "./payload.js";

/**
 * What the strength of a subband's grain follows, beside a constant: its own activity, that of the first component in
 * all orientations, and the brightness of the coarser levels. `level` holds the subbands by component. The terms
 * of one subband hold until those of the next are asked for.
 */
export function grainTerms(level: Subband[][], brightness: Float32Array): (band: Subband) => Float32Array[] {
  const [first, second, third] = level[0].map(({ activity }) => activity);
  const overall = new Float32Array(first.length);
  for (let at = 0; at < overall.length; at++) overall[at] = Math.sqrt(first[at] + second[at] + third[at]);
  const own = new Float32Array(first.length);
  return ({ activity }) => {
    for (let at = 0; at < own.length; at++) own[at] = Math.sqrt(activity[at]);
    return [own, overall, brightness];
  };
}
