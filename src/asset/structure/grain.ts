import type { Subband } from "./payload.js";

/**
 * What the strength of a subband's grain follows, beside a constant: its own activity, that of the first component in
 * all orientations, and the brightness of the coarser levels. `level` holds the subbands by component.
 */
export function grainTerms(level: Subband[][], brightness: Float32Array): (band: Subband) => ArrayLike<number>[] {
  const [first, second, third] = level[0].map(({ activity }) => activity);
  const overall = new Float32Array(first.length);
  for (let at = 0; at < overall.length; at++) overall[at] = Math.sqrt(first[at] + second[at] + third[at]);
  return ({ activity }) => {
    const own = new Float32Array(activity.length);
    for (let at = 0; at < own.length; at++) own[at] = Math.sqrt(activity[at]);
    return [own, overall, brightness];
  };
}
