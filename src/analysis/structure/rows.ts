import { brightnessOf, eachMap, type Maps } from "../../asset/structure/maps.js";
import { lerp, sum } from "../../math/numbers.js";
import { addScaled, blur, createRaster, type Raster, shrink } from "../../math/raster.js";
import { deviationOf, meanOf } from "../../math/statistics.js";
import { drain, type Steps } from "../../math/steps.js";
import { rowDisplacement } from "./even-rows.js";
import { lineShares, LONG_LINES } from "./judge/lines.js";
import { resample } from "./resample.js";
import type { Sheet } from "./sheet.js";
import { findViews, throughView, type View, visibleBounds } from "./straighten.js";

/** A photo whose shapes are arranged in rows, in columns or in both. */
export interface Rows {
  /** The photo's maps, straightened if their rows were slanted or in perspective. */
  sheet: Sheet;
  /**
   * The pattern's period along x and y, in texels. A period is 0 if the pattern does not repeat along that axis, and
   * infinite if copies of the tile must not shift along the axis.
   */
  periods: number[];
  /**
   * Maps a position in the ideal pattern, with straight and evenly spaced rows, to the matching position in the photo's
   * maps (`sheet`).
   */
  placeOf(x: number, y: number): number[];
  /**
   * The rotation that straightening removed, in radians, to restore when drawing. The value is 0 if the rotation was
   * small enough to be an accidental tilt of the camera.
   */
  rotation: number;
}

/** The largest side, in pixels, of the downsampled image on which periodic patterns are detected. */
const SURVEY_SIDE = 256;
const SHORTEST_PERIOD = 4;
/** The least margin by which the autocorrelation at multiples of a period must exceed the mean autocorrelation. */
const MIN_CONTRAST = 0.1;
/** The penalty on a period's score per doubling of its length, so that a multiple of the true period does not win. */
const DOUBLING_COST = 0.03;
/** The least autocorrelation at a candidate period, as a fraction of the autocorrelation at twice that period. */
const MIN_OF_DOUBLE = 0.25;
const ACCIDENTAL_TURN = 0.07;

/**
 * Detects brick, tiles, paving and plaid by the peaks of their autocorrelation (after Lutz et al. 2023). Set
 * `hasMotifs` for a photo whose regions differ too much to be scattered at random, such as a print.
 */
export function* findRows(sheet: Sheet, hasMotifs: boolean): Steps<Rows | undefined> {
  const { width, height } = sheet.maps.red;
  const by = Math.ceil(Math.max(width, height) / SURVEY_SIDE);
  if (Math.min(width, height) < 8 * SHORTEST_PERIOD * by) return undefined;
  const small = { ...sheet, maps: eachMap(sheet.maps, (map) => shrink(map, by)) };
  yield 0;
  const features = featuresOf(small.maps);
  // Ignore masked holes. The holes were filled with copies of other areas, and those copies would look like a periodic
  // pattern.
  const seen = sheet.mask && shrink({ width, height, values: Float32Array.from(sheet.mask) }, by).values;
  for (const { values } of seen ? features : []) values.forEach((value, at) => (values[at] = value * seen![at]));
  const plain = periodsOf(features, sheet.wraps, hasMotifs);
  yield 0;
  const views = sheet.wraps.every(Boolean) ? [] : findViews(features[0]);
  // Slanted rows are periodic along an image axis too, but shifts along the other axis would break the rows. So if the
  // rows may be slanted, prefer a straightened view.
  const mayBeSlanted =
    views.some(([turn]) => Math.abs(turn) > ACCIDENTAL_TURN) && !(hasMotifs && plain.periods.every(Boolean));
  let most = mayBeSlanted ? MIN_CONTRAST : plain.contrast;
  const given = lineShares(brightnessOf(small.maps));
  let longest = 1.25 * Math.max(LONG_LINES, ...given);
  let best;
  for (const view of views) {
    yield 0;
    const { maps } = drain(straightened(small, view));
    const level = featuresOf(maps);
    const { periods, contrast } = periodsOf(level, [false, false], hasMotifs);
    // Also measure long lines: unevenly spaced rows of stones have no period, but the joints between them measure
    // stronger once the rows are level.
    const shares = lineShares(brightnessOf(maps));
    if (sum(shares) < 0.9 * sum(given)) continue;
    const lines = Math.max(...shares);
    const isLevel = lines > longest && !(best ?? plain).periods.some(Boolean);
    if (contrast > most + 0.02 || isLevel) [best, most, longest] = [{ view, level, periods }, contrast, 1.05 * lines];
  }
  if (best) {
    const { view, level, periods } = best;
    const rotation = Math.abs(view[0]) > ACCIDENTAL_TURN ? -view[0] : 0;
    return { ...followRows(yield* straightened(sheet, view), level, periods, by), rotation };
  }
  return plain.periods.some(Boolean) ? { ...followRows(sheet, features, plain.periods, by), rotation: 0 } : undefined;
}

/**
 * Returns the `Rows` for a photo with lines along `axis` but no period. Copies of the tile may then be shifted only
 * along the lines.
 */
export function unshiftedRows(sheet: Sheet, axis: number): Rows {
  return { sheet, periods: axis ? [Infinity, 0] : [0, Infinity], placeOf: (x, y) => [x, y], rotation: 0 };
}

/**
 * Tracks the rows of a periodic pattern, to map positions in an evenly spaced pattern to positions in the photo.
 * `features` and `periods` are at 1 / `by` of the resolution of `sheet.maps`.
 */
function followRows(sheet: Sheet, features: Raster[], periods: number[], by: number): Omit<Rows, "rotation"> {
  const [{ red }, [small]] = [sheet.maps, features];
  const gains = [red.width / small.width, red.height / small.height].map((gain, axis) =>
    sheet.wraps[axis] ? gain : by,
  );
  const [alongX, alongY] = periods.map(
    (period, axis) => period && rowDisplacement(features, axis, period, sheet.wraps),
  );
  return {
    sheet,
    periods: periods.map((period, axis) => period * gains[axis]),
    placeOf: (x, y) => [
      x + (alongX && gains[0] * alongX(x / gains[0], y / gains[1])),
      y + (alongY && gains[1] * alongY(y / gains[1], x / gains[0])),
    ],
  };
}

function* straightened(sheet: Sheet, view: View): Steps<Sheet> {
  const { width, height } = sheet.maps.red;
  const half = Math.max(width, height) / 2;
  const [left, top, right, bottom] = visibleBounds(view, width, height);
  const toPhoto = throughView(view);
  const size = [right - left, bottom - top].map((extent) => Math.max(1, Math.floor(extent * half)));
  const maps = yield* resample(sheet, size, (x, y) => {
    const place = toPhoto(left + x / half, top + y / half);
    return [place[0] * half + width / 2, place[1] * half + height / 2];
  });
  // The tilt maps hold the x and y of a slope vector (the normal map's slope minus the height's), so rotate that vector
  // along with the image.
  const [cos, sin] = [Math.cos(view[0]), Math.sin(view[0])];
  maps.tiltX?.values.forEach((x, at, across) => {
    const down = maps.tiltY!.values;
    across[at] = cos * x + sin * down[at];
    down[at] = cos * down[at] - sin * x;
  });
  return { maps, texel: sheet.texel, resolved: sheet.resolved, wraps: [false, false] };
}

/**
 * Returns the feature images for period detection: the high-pass filtered brightness and height, and their edge
 * strength. Edges are needed because mortar may be lighter than one brick and darker than the next.
 */
function featuresOf(maps: Maps): Raster[] {
  return [brightnessOf(maps), ...(maps.height ? [maps.height] : [])].flatMap((map) => {
    const { width, height, values } = map;
    const edges = createRaster(width, height);
    for (let at = width; at < values.length - width; at++)
      edges.values[at] = Math.abs(values[at + 1] - values[at - 1]) + Math.abs(values[at + width] - values[at - width]);
    return [map, edges].map((feature) => {
      const detail = { width, height, values: feature.values.slice() };
      addScaled(detail.values, blur(feature, 8).values, -1);
      // Normalize and clamp to three standard deviations, so that a few stains do not outweigh the pattern.
      const [mean, deviation] = [meanOf(detail.values), deviationOf(detail.values) || 1];
      detail.values.forEach((value, at) => (detail.values[at] = Math.max(-3, Math.min(3, (value - mean) / deviation))));
      return detail;
    });
  });
}

function periodsOf(features: Raster[], wraps: boolean[], hasMotifs: boolean): { periods: number[]; contrast: number } {
  const found = [0, 1].map((axis) => {
    const extent = axis ? features[0].height : features[0].width;
    const { period, contrast } = bestPeriod(autocorrelation(features, axis, wraps[axis]), extent, wraps[axis]);
    // A few copies of one photo side by side are periodic too. To exclude that case, accept a long period only if the
    // photo has straight lines, or regions that differ as in a print (`hasMotifs`).
    const isPattern =
      contrast > MIN_CONTRAST && (hasMotifs || period < extent / 4.5 || lineShare(features, axis) > 0.05);
    return isPattern ? { period, contrast } : { period: 0, contrast: 0 };
  });
  return { periods: found.map(({ period }) => period), contrast: found[0].contrast + found[1].contrast };
}

/** Returns the features' normalized autocorrelation along one axis, for lags up to 0.6 of the image's extent. */
function autocorrelation(features: Raster[], axis: number, wraps: boolean): Float64Array {
  const { width, height } = features[0];
  const [extent, lines, along, across] = axis ? [height, width, width, 1] : [width, height, 1, width];
  const sums = new Float64Array(Math.floor(0.6 * extent));
  const line = new Float32Array(2 * extent);
  for (const { values } of features)
    for (let index = 1; index < lines; index += 3) {
      for (let i = 0; i < extent; i++) line[i] = line[i + extent] = values[index * across + i * along];
      for (let lag = 0; lag < sums.length; lag++) {
        const count = wraps ? extent : extent - lag;
        sums[lag] += laggedProduct(line, lag, count) / count;
      }
    }
  return sums.map((total) => total / (sums[0] || 1));
}

function laggedProduct(line: Float32Array, lag: number, count: number): number {
  let even = count & 1 ? line[0] * line[lag] : 0;
  let odd = 0;
  for (let i = count & 1; i < count; i += 2) {
    even += line[i] * line[i + lag];
    odd += line[i + 1] * line[i + 1 + lag];
  }
  return even + odd;
}

function bestPeriod(correlation: Float64Array, extent: number, wraps: boolean): { period: number; contrast: number } {
  const last = correlation.length - 1;
  const usual = meanOf(correlation.subarray(Math.ceil(last / 8)));
  // Interpolate with a parabola through three lags, which preserves the height of a peak between them.
  const at = (lag: number): number => {
    const index = Math.min(last - 1, Math.round(lag));
    const [before, here, after] = [correlation[index - 1], correlation[index], correlation[index + 1]];
    const t = lag - index;
    return here + t * lerp(here - before, after - here, (t + 1) / 2);
  };
  let [best, most] = [{ period: 0, contrast: 0 }, -Infinity];
  for (let count = wraps ? 2 : 2.3; extent / count >= SHORTEST_PERIOD; count += wraps ? 1 : 0.005 + count / 2000) {
    const period = extent / count;
    const multiples = Math.floor(last / period);
    let contrast = -usual;
    for (let k = 1; k <= multiples; k++) contrast += at(k * period) / multiples;
    // Skip a candidate that is half of the true period. The candidate's even multiples correlate well, but a shift by
    // the candidate itself would break the pattern.
    if (multiples > 1 && at(period) - usual < MIN_OF_DOUBLE * (at(2 * period) - usual)) continue;
    const worth = contrast - DOUBLING_COST * Math.log2(period);
    if (worth > most) [best, most] = [{ period, contrast }, worth];
  }
  return best;
}

/** Returns the largest fraction of any feature's variance that comes from straight lines perpendicular to `axis`. */
function lineShare(features: Raster[], axis: number): number {
  const shares = features.map(({ width, height, values }) => {
    const means = new Float32Array(axis ? height : width);
    values.forEach(
      (value, at) => (means[axis ? Math.floor(at / width) : at % width] += value / (axis ? width : height)),
    );
    return deviationOf(means) ** 2;
  });
  return Math.max(...shares);
}
