import { LIMITS } from "../../asset/limits.js";
import { FACTOR_MAPS, hasMap, MAPS } from "../../asset/maps.js";
import { OCTAVES, TILE_UNIT } from "../../asset/structure/format.js";
import type { Maps } from "../../asset/structure/maps.js";
import { clamp, sum } from "../../math/numbers.js";
import { shrink } from "../../math/raster.js";
import { covariance, deviationOf } from "../../math/statistics.js";
import { type Pyramid, toPyramid } from "../../math/wavelet-transform.js";
import { perceptualAxesOf, surveyOf, surveyStep } from "./judge/survey.js";
import { cutOut } from "./resample.js";
import { bytesForSharpness, sharpnessCurve } from "./sharpness.js";
import type { Sheet } from "./sheet.js";

/** The dimensions of a tile along one axis. */
export interface Extent {
  /** The tile's side, in its own texels. */
  size: number;
  /**
   * The length of the source that the tile covers, in source texels. `outer` adds the overlap for joining the tile's
   * ends.
   */
  span: number;
  outer: number;
  /** The number of periods of a regular pattern within `span`, or 0 if there is no pattern. */
  periods: number;
}

/**
 * The reference size of a coded tile, in bytes, at which `FINEST_RATE` applies. More bytes go partly into a larger tile
 * and partly into more bits per texel.
 */
const USUAL_BYTES = 26000;
/**
 * `FINEST_RATE` is the bits per texel needed by a colour photo whose detail is all in the finest octave. The rate is
 * multiplied by `OCTAVE_DISCOUNT` for each octave by which the detail is coarser.
 */
const [FINEST_RATE, OCTAVE_DISCOUNT] = [1.8, 0.71];
/**
 * A seamless photo is scaled whole into the tile if its side is at most `SMALL_PHOTO` pixels and its detail is coarse
 * (`meanOctave` is above `LARGE_SHAPES`). Cropping such a photo would damage too many of its large shapes.
 */
const [SMALL_PHOTO, LARGE_SHAPES] = [640, 3];
/** The coded size of each map other than the colour, as a fraction of the colour's coded size. */
const MAP_COSTS = {
  height: 0.7,
  ...Object.fromEntries(FACTOR_MAPS.map((map) => [MAPS[map].planes[0], MAPS[map].factor.cost])),
  tiltX: 0.2,
};

/**
 * The side of a typical photo, in pixels. A larger photo with large shapes is assumed to show the same number of shapes
 * at a higher resolution.
 */
const USUAL_SIDE = 1024;
/**
 * The width from which a feature counts as large, as a fraction of the tile, and the least contrast that is visible.
 */
const [LARGE_FORM, FAINT] = [1 / 8, 2 / 255];
/**
 * A photo counts as uniform if large features hold at most the fraction `EVEN` of its thumbnail's variance, and as
 * fully patchy from the fraction `PATCHY`.
 */
const [EVEN, PATCHY] = [0.1, 0.25];
const [NOTICEABLE_GROWTH, MAX_GROWTH] = [1.2, 3];
/**
 * The least fraction of the photo's length that a tile covers along stripes. Copies of such a tile shift only along the
 * stripes, so a shorter tile would visibly repeat the same knot.
 */
const MIN_ALONG_BANDS = 0.625;
/**
 * The least sharpness that an enlarged tile must keep, and the side of the square sample on which sharpness is
 * measured.
 */
const [AMPLE_SHARPNESS, SAMPLE_SIDE] = [0.5, 768];
/** The ratio of a colour image's coded size to the coded size of its brightness alone. */
const COLOR_COST = 1.15;
/**
 * The GPU memory of the small texture that segments a tile into pieces such as stones, as a fraction of the memory of
 * one RGBA image at the tile's size.
 */
const PIECES_MEMORY = 1 / 8;

/**
 * Chooses the tile's dimensions along x and y for a coded size of `bytes`. `pyramid` is the wavelet transform of the
 * photo's brightness, and `periods` are the periods of any regular pattern.
 */
export function chooseExtents(sheet: Sheet, pyramid: Pyramid, bytes: number, periods = [0, 0]): Extent[] {
  const { maps, wraps } = sheet;
  const sides = [maps.red.width, maps.red.height];
  const octave = meanOctave(pyramid);
  const affordable = affordableArea(maps, octave, bytes);
  const oversampling = Math.max(1, (sides[0] * sides[1]) / USUAL_SIDE ** 2) ** clamp(octave - 2.4, 0, 1);
  const sharp = Math.max(affordable, Math.min(USUAL_SIDE ** 2, affordable * oversampling));
  const grown = sharp * growthFor(maps, sharp);
  const area = grown > affordable ? clamp(sharpArea(sheet, bytes), affordable, grown) : grown;
  const share = memoryShare(maps);
  const shorter = Math.min(Math.sqrt(area), ...sides);
  return sides.map((side, axis) => {
    const least = periods[1 - axis] === Infinity ? MIN_ALONG_BANDS * side : 0;
    const wanted = Math.min(LIMITS.tileSide, Math.max(least, side > Math.min(...sides) ? area / shorter : shorter));
    const squeezes = side <= SMALL_PHOTO && octave > LARGE_SHAPES;
    return extentAlong(wanted, Math.min(LIMITS.tileSide, share * side), side, wraps[axis], periods[axis], squeezes);
  });
}

/**
 * Returns the factor by which a tile's `area` should grow to hold the photo's large features. Most ground is seen from
 * a distance, where large features dominate, so keeping them justifies some loss of close-up sharpness. The factor is 1
 * for uniform gravel, which has no large features, and for a photo up to `USUAL_SIDE`, whose tile already holds enough
 * of them.
 */
function growthFor(maps: Maps, area: number): number {
  const { width, height } = maps.red;
  const [axes, step] = [perceptualAxesOf(surveyOf(maps)), surveyStep(width, height)];
  const varianceAbove = (by: number): number =>
    sum(axes.map((plane) => deviationOf(shrink(plane, Math.min(by, plane.width, plane.height)).values) ** 2));
  const large =
    varianceAbove(Math.max(2, Math.round((LARGE_FORM * Math.sqrt(area)) / step))) / (varianceAbove(1) + FAINT ** 2);
  const most = clamp(Math.min(Math.sqrt((width * height) / area), (width * height) / USUAL_SIDE ** 2), 1, MAX_GROWTH);
  return most ** clamp((large - EVEN) / (PATCHY - EVEN), 0, 1);
}

/**
 * Estimates the largest area, in texels, that `bytes` can encode at `AMPLE_SHARPNESS`, from a sample at the photo's
 * centre.
 */
function sharpArea({ maps }: Sheet, bytes: number): number {
  const sides = [maps.red.width, maps.red.height];
  const size = sides.map((side) => clamp(side - (side % TILE_UNIT), TILE_UNIT, SAMPLE_SIDE));
  const corner = sides.map((side, axis) => (side - size[axis]) >> 1);
  const pyramid = toPyramid(cutOut(maps.green, corner, size), OCTAVES);
  const needed = bytesForSharpness(sharpnessCurve(pyramid.toReversed(), 1), pyramid.flat(), AMPLE_SHARPNESS);
  return (size[0] * size[1] * bytes) / (costOf(maps) * COLOR_COST * needed + 1);
}

/**
 * Returns whether a tile large enough to preserve the photo's light and dark stripes would be blurry at this byte
 * budget.
 */
export function areBandsTooLarge(sheet: Sheet, bytes: number): boolean {
  return MIN_ALONG_BANDS * sheet.maps.red.values.length > sharpArea(sheet, bytes);
}

/**
 * Returns the texel count for a tile that must cover most of the photo. Noise replaces the fine detail that `bytes`
 * cannot encode.
 */
export function wholeArea(sheet: Sheet, bytes: number): number {
  const usual = USUAL_SIDE ** 2;
  const grown = usual * Math.sqrt(bytes / USUAL_BYTES);
  const gains = grown > NOTICEABLE_GROWTH * usual && sheet.maps.red.values.length > usual;
  return gains ? clamp(sharpArea(sheet, bytes), usual, grown) : usual;
}

/**
 * Returns the fraction of the photo's side at which a tile uses as much GPU memory as the original textures. The
 * fraction is below 1 for a material with few maps, because the tile also needs a small texture for its segmentation
 * into pieces such as stones.
 */
export function memoryShare(maps: Maps): number {
  const others = (["height", ...FACTOR_MAPS] as const).filter((map) => hasMap(maps, map)).length;
  return others > 1 ? 1 : 1 / Math.sqrt(1 + PIECES_MEMORY / (1 + others));
}

/** Returns how many texels the opposite ends of a tile overlap, when they must be joined to make the tile seamless. */
export function overlapFor(span: number): number {
  return clamp(Math.round(span / 4), 8, 160);
}

/** Returns the variance-weighted mean octave of a wavelet pyramid, where 0 is the finest octave. */
function meanOctave(pyramid: Pyramid): number {
  const variances = pyramid
    .toReversed()
    .map((bands) => sum(bands.map(({ values }) => covariance(values, values) * values.length)));
  return sum(variances.map((variance, octave) => variance * octave)) / (sum(variances) || 1);
}

/**
 * Returns the area in texels that `bytes` can encode well. Small shapes blur unless they get many bits per texel, while
 * large shapes need fewer bits and a larger area.
 */
function affordableArea(maps: Maps, octave: number, bytes: number): number {
  const cost = costOf(maps);
  const rate = FINEST_RATE * OCTAVE_DISCOUNT ** octave * (bytes / cost / USUAL_BYTES) ** 0.25;
  return (8 * bytes) / cost / rate;
}

/** Returns the estimated coded size of all the maps, as a multiple of the colour's. */
function costOf(maps: Maps): number {
  return 1 + sum(Object.entries(MAP_COSTS).map(([name, share]) => (name in maps ? share : 0)));
}

/**
 * Chooses the tile's dimensions along one axis: as near to `wanted` texels as the source's length, seamlessness and
 * period allow, and at most `most` texels.
 */
function extentAlong(
  wanted: number,
  most: number,
  available: number,
  wraps: boolean,
  period: number,
  squeezes: boolean,
): Extent {
  const whole = Math.max(TILE_UNIT, TILE_UNIT * Math.floor(most / TILE_UNIT));
  const rounded = (span: number): number => clamp(TILE_UNIT * Math.round(span / TILE_UNIT), TILE_UNIT, whole);
  const room = available - (wraps ? 0 : overlapFor(available) / 3);
  const cut = (span: number, periods: number): Extent => ({
    size: rounded(span),
    span,
    outer: Math.min(wraps ? Infinity : available, span + overlapFor(span)),
    periods,
  });
  const all = (periods: number): Extent => ({ size: whole, span: available, outer: available, periods });
  if (period === Infinity) return wraps && wanted > available / 2 ? all(1) : cut(Math.min(rounded(wanted), room), 1);
  if (period) {
    // Use at least two periods: with only one period, copies of the tile could not be shifted at random.
    const count = Math.max(2, Math.round(wanted / period));
    if (wraps && count * period > 0.7 * available) return all(Math.round(available / period));
    const fitting = Math.max(1, Math.min(count, Math.floor(room / period)));
    return cut(fitting * period, fitting);
  }
  if (wraps && wanted > 0.85 * available && (whole === available || squeezes)) return all(0);
  return cut(Math.min(rounded(wanted), room < TILE_UNIT ? room : room - (room % TILE_UNIT)), 0);
}
