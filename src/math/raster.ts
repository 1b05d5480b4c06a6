import { wrap } from "./numbers.js";

/** One number for each pixel of a rectangle, row by row. */
export interface Raster {
  width: number;
  height: number;
  values: Float32Array;
}

export function createRaster(width: number, height: number): Raster {
  // `| 0` makes V8 store the sizes as integers. Sizes stored as floats force a conversion in every loop over them.
  return { width: width | 0, height: height | 0, values: new Float32Array(width * height) };
}

/** Adds `gain × source` to `target`, element by element. */
export function addScaled(target: Float32Array, source: Float32Array, gain: number): void {
  if (gain !== 0) for (let i = 0; i < target.length; i++) target[i] += gain * source[i];
}

/**
 * Adds each of `sources`, times its gain, to `target`. Three sources are added at a time to save passes over the
 * target.
 */
export function addEachScaled(target: Float32Array, sources: readonly Float32Array[], gains: readonly number[]): void {
  const used = gains.flatMap((gain, index) => (gain === 0 ? [] : [index]));
  for (let first = 0; first < used.length; first += 3) {
    const three = [0, 1, 2].map((step) => used.at(first + step));
    const [a, b, c] = three.map((index) => sources[index ?? used[first]]);
    const own = Float64Array.from(three, (index) => (index === undefined ? 0 : gains[index]));
    if (three[1] === undefined) addScaled(target, a, own[0]);
    else addThree(target, a, b, c, own);
  }
}

function addThree(target: Float32Array, a: Float32Array, b: Float32Array, c: Float32Array, gains: Float64Array): void {
  const { 0: gainA, 1: gainB, 2: gainC } = gains;
  for (let i = 0; i < target.length; i++) target[i] += gainA * a[i] + gainB * b[i] + gainC * c[i];
}

export function addConstant(target: Float32Array, constant: number): void {
  if (constant !== 0) for (let i = 0; i < target.length; i++) target[i] += constant;
}

/** `offset + Σ weights[i] × planes[i]`, for up to three planes. */
export function combine(planes: readonly Float32Array[], weights: readonly number[], offset = 0): Float32Array {
  const [a, b = a, c = a] = planes;
  const [weightA, weightB = 0, weightC = 0] = weights;
  const result = new Float32Array(a.length);
  for (let i = 0; i < result.length; i++) result[i] = offset + weightA * a[i] + weightB * b[i] + weightC * c[i];
  return result;
}

/** Downsamples by averaging blocks of `by` × `by` pixels. Incomplete blocks at the right and bottom are dropped. */
export function shrink({ width, height, values }: Raster, by: number): Raster {
  const small = createRaster(Math.floor(width / by), Math.floor(height / by));
  const share = 1 / (by * by);
  for (let y = 0; y < small.height * by; y++)
    addRuns(small.values, Math.floor(y / by) * small.width, small.width, values, y * width, by, share);
  return small;
}

/** Sums `count` consecutive runs of `run` values each, and adds each sum times `gain` to one element of `target`. */
function addRuns(
  target: Float32Array,
  to: number,
  count: number,
  values: Float32Array,
  from: number,
  run: number,
  gain: number,
): void {
  for (const end = to + count; to < end; to++) {
    let total = 0;
    for (const next = from + run; from < next; from++) total += values[from];
    target[to] += gain * total;
  }
}

/** Resizes a tiling raster bilinearly, keeping its edges aligned. Do not use it to shrink to less than half size. */
export function stretch(source: Raster, width: number, height: number): Raster {
  if (width === source.width && height === source.height) return source;
  return stretchRows(stretchRows(source, width), height);
}

/** Resamples each row to `count` values. The result is transposed, so that a second call resamples the other axis. */
function stretchRows({ width, height, values }: Raster, count: number): Raster {
  const result = createRaster(height, count);
  for (let x = 0, to = 0; x < count; x++) {
    const place = ((x + 0.5) * width) / count - 0.5;
    const [left, right, t] = [wrap(Math.floor(place), width), wrap(Math.floor(place) + 1, width), wrap(place, 1)];
    for (let row = 0; row < values.length; row += width)
      result.values[to++] = values[row + left] + t * (values[row + right] - values[row + left]);
  }
  return result;
}

/** Blurs a tiling raster with two passes of a box filter `2 × radius + 1` pixels wide along each axis. */
export function blur({ width, height, values }: Raster, radius: number): Raster {
  const [result, between] = [createRaster(width, height), createRaster(width, height)];
  for (const source of [values, result.values]) {
    for (let row = 0; row < source.length; row += width) blurRow(source, between.values, row, width, radius);
    blurColumns(between, result.values, radius);
  }
  return result;
}

function blurRow(values: Float32Array, result: Float32Array, row: number, width: number, radius: number): void {
  const share = 1 / (2 * radius + 1);
  let total = 0;
  for (let x = -radius; x <= radius; x++) total += values[row + wrap(x, width)];
  for (let x = 0, leaving = wrap(-radius, width) | 0, entering = (radius + 1) % width; x < width; x++) {
    result[row + x] = share * total;
    total += values[row + entering] - values[row + leaving];
    if (++entering === width) entering = 0;
    if (++leaving === width) leaving = 0;
  }
}

/** Box-filters all columns at once, row by row, so that memory is read sequentially. */
function blurColumns({ width, height, values }: Raster, result: Float32Array, radius: number): void {
  const [totals, share] = [new Float64Array(width), 1 / (2 * radius + 1)];
  const rowAt = (y: number): number => (wrap(y, height) * width) | 0;
  for (let y = -radius; y <= radius; y++) for (let x = 0, row = rowAt(y); x < width; x++) totals[x] += values[row + x];
  for (let y = 0; y < height; y++)
    slideDown(totals, values, rowAt(y + radius + 1), rowAt(y - radius), result, y * width, share);
}

function slideDown(
  totals: Float64Array,
  values: Float32Array,
  entering: number,
  leaving: number,
  result: Float32Array,
  row: number,
  share: number,
): void {
  for (let x = 0; x < totals.length; x++) {
    result[row + x] = share * totals[x];
    totals[x] += values[entering + x] - values[leaving + x];
  }
}

export function transposed({ width, height, values }: Raster): Raster {
  const result = createRaster(height, width);
  const copyColumns = (left: number, right: number, target: Float32Array): void => {
    for (let y = 0; y < height; y++) for (let x = left; x < right; x++) target[x * height + y] = values[y * width + x];
  };
  for (let left = 0; left < width; left += 8) copyColumns(left, Math.min(width, left + 8), result.values);
  return result;
}

/** Samples a raster bilinearly, clamping at its edges. Pixel centres are at half integers, the first at (0.5, 0.5). */
export function sampleAt({ width, height, values }: Raster, x: number, y: number): number {
  const column = Math.min(width - 1, Math.max(0, x - 0.5));
  const row = Math.min(height - 1, Math.max(0, y - 0.5));
  const at = (row | 0) * width + (column | 0);
  const right = column < width - 1 ? 1 : 0;
  const below = row < height - 1 ? at + width : at;
  const across = column - (column | 0);
  const upper = values[at] + across * (values[at + right] - values[at]);
  return upper + (row - (row | 0)) * (values[below] + across * (values[below + right] - values[below]) - upper);
}

/**
 * Blurs a non-tiling raster with per-pixel weights (normalized convolution). Gives zero where all nearby weights are
 * zero.
 */
export function blurWeighted({ width, height, values }: Raster, weights: ArrayLike<number>, radius: number): Raster {
  const [sums, totals] = [0, 1].map(() => createRaster(width + 2 * radius, height + 2 * radius));
  for (let y = 0, from = 0; y < height; y++)
    for (let x = 0, to = y * sums.width; x < width; x++, from++, to++) {
      sums.values[to] = weights[from] * values[from];
      totals.values[to] = weights[from];
    }
  const [sum, total] = [blur(sums, radius).values, blur(totals, radius).values];
  const result = createRaster(width, height);
  for (let y = 0, to = 0; y < height; y++)
    for (let x = 0, from = y * sums.width; x < width; x++, from++, to++)
      result.values[to] = total[from] > 1e-5 ? sum[from] / total[from] : 0;
  return result;
}

/**
 * Writes the four Catmull-Rom weights for a position along a row, and returns the index of the first of the four taps.
 */
export function cubicWeights(place: number, weights: Float64Array): number {
  const before = Math.floor(place - 0.5);
  const t = place - 0.5 - before;
  weights[0] = -0.5 * t * (1 - t) * (1 - t);
  weights[1] = 1 + t * t * (1.5 * t - 2.5);
  weights[3] = -0.5 * t * t * (1 - t);
  weights[2] = 1 - weights[0] - weights[1] - weights[3];
  return before - 1;
}
