/** The quantized wavelet coefficients of one component (decorrelated image), at one level and orientation. */
export interface Subband {
  width: number;
  height: number;
  /** The coefficients, row by row. Absent if all are zero. */
  values?: Int32Array;
  /** The indices of the nonzero coefficients. */
  places: number[];
  /** For each coefficient: a weighted average of the magnitudes around it, at this level and the coarser levels. */
  activity: Uint16Array;
}

/** Returns a coefficient's magnitude, clamped to 63, as used to select the range coder's contexts. */
export function clampedMagnitude(value: number): number {
  return Math.min(63, Math.abs(value));
}

/**
 * Computes a subband's activity (local coefficient magnitude): 64 times each magnitude plus a quarter of the parent
 * subband's activity, filtered by [1 2 1] / 4 along both axes. The filtered magnitudes are always integers, so they can
 * be added after the parent's contribution has been rounded.
 */
export function activityOf({ width, height, values, places }: Subband, parent?: Subband): Uint16Array {
  const activity = new Uint16Array(width * height);
  for (let y = 0; parent && y < height; y++) inheritRow(activity, y, parent);
  for (let i = 0; i < places.length; i++) {
    const at = places[i];
    const x = at % width;
    const size = 4 * clampedMagnitude(values![at]);
    addAlongRow(activity, at < width ? activity.length - width : at - x - width, x, width, size);
    addAlongRow(activity, at - x, x, width, 2 * size);
    addAlongRow(activity, at + width < activity.length ? at - x + width : 0, x, width, size);
  }
  return activity;
}

function addAlongRow(activity: Uint16Array, row: number, x: number, width: number, amount: number): void {
  activity[row + (x > 0 ? x : width) - 1] += amount;
  activity[row + x] += 2 * amount;
  activity[row + (x + 1 < width ? x + 1 : 0)] += amount;
}

/**
 * Writes the parent subband's contribution to one row of activity (local coefficient magnitude). A parent sample covers
 * two child samples per axis, so the [1 2 1] filter weights the covering sample by 3 and the next nearest parent sample
 * by 1.
 */
function inheritRow(result: Uint16Array, y: number, { width, height, activity }: Subband): void {
  const near = (y >> 1) * width;
  const far = (((y >> 1) + (y & 1 ? 1 : height - 1)) % height) * width;
  let before = 3 * (activity[near + width - 1] >> 2) + (activity[far + width - 1] >> 2);
  let here = 3 * (activity[near] >> 2) + (activity[far] >> 2);
  for (let x = 1, to = 2 * y * width; x <= width; x++, to += 2) {
    const next = x < width ? x : 0;
    const after = 3 * (activity[near + next] >> 2) + (activity[far + next] >> 2);
    result[to] = (before + 3 * here) >> 4;
    result[to + 1] = (3 * here + after) >> 4;
    before = here;
    here = after;
  }
}
