/** The quantized wavelet coefficients of one component, at one level and orientation. */
export interface Subband {
  width: number;
  height: number;
  /** Absent if all are zero. */
  values?: Int32Array;
  /** The indices of the values that are not zero. */
  places: number[];
  /** How large the values are around each place, here and at the coarser levels. */
  activity: Uint16Array;
}

/** What a value counts as in a context. */
export function sizeOf(value: number): number {
  return Math.min(63, Math.abs(value));
}

/**
 * 64 times each value's size, and a quarter of the parent's activity, under the filter [1 2 1] / 4 along both axes.
 * The values' part is a whole number, so it can be added after the parent's has been rounded.
 */
export function activityOf({ width, height, values, places }: Subband, parent?: Subband): Uint16Array {
  const activity = new Uint16Array(width * height);
  for (let y = 0; parent && y < height; y++) inheritRow(activity, y, parent);
  for (let i = 0; i < places.length; i++) {
    const at = places[i];
    const x = at % width;
    const size = 4 * sizeOf(values![at]);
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

/** Each place of the parent covers two of the child's along an axis, so the filter gives it 3, and its nearer neighbour 1. */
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
