import { LIMITS } from "../../asset/limits.js";
import { FACTOR_MAPS, hasMap, MAPS } from "../../asset/maps.js";
import { OCTAVES, TILE_UNIT } from "../../asset/structure/format.js";
import type { Maps } from "../../asset/structure/maps.js";
import { clamp, sum } from "../../math/numbers.js";
import { shrink } from "../../math/raster.js";
import { covariance, deviationOf } from "../../math/statistics.js";
import { type Pyramid, toPyramid } from "../../math/wavelet-transform.js";
import { seenAxesOf, surveyOf, surveyStep } from "./judge/survey.js";
import { cutOut } from "./resample.js";
import { bytesForSharpness, sharpnessCurve } from "./sharpness.js";
import type { Sheet } from "./sheet.js";

/** A tile along one axis. */
export interface Extent {
  /** In texels of the tile. */
  size: number;
  /** What it covers of the sheet, and with the overlap in which its ends meet. */
  span: number;
  outer: number;
  /** How many periods of a regular pattern that is. */
  periods: number;
}

/** The payload for which the rate below holds. More bytes go partly into a larger tile and partly into a finer one. */
const USUAL_BYTES = 26000;
/**
 * A colour photo whose detail is all in the finest octave needs this many bits for each texel. For each octave by which its
 * detail is coarser, that is multiplied by the discount.
 */
const [FINEST_RATE, OCTAVE_DISCOUNT] = [1.8, 0.71];
/** Up to this side and from this mean octave, a photo that tiles is squeezed in whole: a cut would spoil too much. */
const [SMALL_PHOTO, LARGE_SHAPES] = [640, 3];
/** What the other maps cost beside the colour. */
const MAP_COSTS = {
  height: 0.7,
  ...Object.fromEntries(FACTOR_MAPS.map((map) => [MAPS[map].planes[0], MAPS[map].factor.cost])),
  tiltX: 0.2,
};

/** A photo of more than this side has more pixels for the same shapes, rather than more shapes, if its shapes are large. */
const USUAL_SIDE = 1024;
/** A form is large if it is this share of a tile wide. It must have this contrast to be seen at all. */
const [LARGE_FORM, FAINT] = [1 / 8, 2 / 255];
/** A photo is even, or patchy, when this share of what is seen from afar lies in large forms. */
const [EVEN, PATCHY] = [0.1, 0.25];
const [NOTICEABLE_GROWTH, MOST_GROWTH] = [1.2, 3];
/** Copies that move only along bands show the same knot again and again, unless they hold this share of the photo. */
const LEAST_ALONG_BANDS = 0.625;
/** A tile grows only as long as it keeps this sharpness, which is measured on a square of this side. */
const [AMPLE_SHARPNESS, SAMPLE_SIDE] = [0.5, 768];
/** The bytes of a colour over those of its brightness. */
const COLOR_COST = 1.15;
/** The map of pieces adds an eighth to the memory of a slice of the tile. */
const PIECES_MEMORY = 1 / 8;

/** Along x and y. `pyramid` is the sheet's brightness, and `periods` are those of its rows. */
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
    const least = periods[1 - axis] === Infinity ? LEAST_ALONG_BANDS * side : 0;
    const wanted = Math.min(LIMITS.tileSide, Math.max(least, side > Math.min(...sides) ? area / shorter : shorter));
    const squeezes = side <= SMALL_PHOTO && octave > LARGE_SHAPES;
    return extentAlong(wanted, Math.min(LIMITS.tileSide, share * side), side, wraps[axis], periods[axis], squeezes);
  });
}

/**
 * How many times larger a tile of `area` must be to hold the photo's large forms. They are what is seen of most ground,
 * so they are worth some sharpness close by. An even gravel has none, and the tile of a photo of the usual side holds
 * enough of them as it is.
 */
function growthFor(maps: Maps, area: number): number {
  const { width, height } = maps.red;
  const [axes, step] = [seenAxesOf(surveyOf(maps)), surveyStep(width, height)];
  const varianceAbove = (by: number): number =>
    sum(axes.map((plane) => deviationOf(shrink(plane, Math.min(by, plane.width, plane.height)).values) ** 2));
  const large =
    varianceAbove(Math.max(2, Math.round((LARGE_FORM * Math.sqrt(area)) / step))) / (varianceAbove(1) + FAINT ** 2);
  const most = clamp(Math.min(Math.sqrt((width * height) / area), (width * height) / USUAL_SIDE ** 2), 1, MOST_GROWTH);
  return most ** clamp((large - EVEN) / (PATCHY - EVEN), 0, 1);
}

/** The most texels of the sheet that so many bytes code with a little more than a good sharpness, going by its middle. */
function sharpArea({ maps }: Sheet, bytes: number): number {
  const sides = [maps.red.width, maps.red.height];
  const size = sides.map((side) => clamp(side - (side % TILE_UNIT), TILE_UNIT, SAMPLE_SIDE));
  const corner = sides.map((side, axis) => (side - size[axis]) >> 1);
  const pyramid = toPyramid(cutOut(maps.green, corner, size), OCTAVES);
  const needed = bytesForSharpness(sharpnessCurve(pyramid.toReversed(), 1), pyramid.flat(), AMPLE_SHARPNESS);
  return (size[0] * size[1] * bytes) / (costOf(maps) * COLOR_COST * needed + 1);
}

/** Whether a tile that keeps the bands along an axis in their places would be blurred by its size. */
export function areBandsTooLarge(sheet: Sheet, bytes: number): boolean {
  return LEAST_ALONG_BANDS * sheet.maps.red.values.length > sharpArea(sheet, bytes);
}

/** The texels of a tile that has to hold most of the photo. Grain fills the octaves that its bytes do not reach. */
export function wholeArea(sheet: Sheet, bytes: number): number {
  const usual = USUAL_SIDE ** 2;
  const grown = usual * Math.sqrt(bytes / USUAL_BYTES);
  const gains = grown > NOTICEABLE_GROWTH * usual && sheet.maps.red.values.length > usual;
  return gains ? clamp(sharpArea(sheet, bytes), usual, grown) : usual;
}

/**
 * The share of the photo's side at which a tile takes as much memory as the maps would as textures. Its map of pieces
 * counts where it has few maps.
 */
export function memoryShare(maps: Maps): number {
  const others = (["height", ...FACTOR_MAPS] as const).filter((map) => hasMap(maps, map)).length;
  return others > 1 ? 1 : 1 / Math.sqrt(1 + PIECES_MEMORY / (1 + others));
}

/** How far the ends of a tile overlap, where they have to be joined. */
export function overlapFor(span: number): number {
  return clamp(Math.round(span / 4), 8, 160);
}

/** The octave in which the middle of the brightness's variance lies, the finest being 0. */
function meanOctave(pyramid: Pyramid): number {
  const variances = pyramid
    .toReversed()
    .map((bands) => sum(bands.map(({ values }) => covariance(values, values) * values.length)));
  return sum(variances.map((variance, octave) => variance * octave)) / (sum(variances) || 1);
}

/** The area that so many bytes code well. Small shapes turn to mush unless they get many bits; large ones need room. */
function affordableArea(maps: Maps, octave: number, bytes: number): number {
  const cost = costOf(maps);
  const rate = FINEST_RATE * OCTAVE_DISCOUNT ** octave * (bytes / cost / USUAL_BYTES) ** 0.25;
  return (8 * bytes) / cost / rate;
}

/** The bytes of all maps over those of the colour. */
function costOf(maps: Maps): number {
  return 1 + sum(Object.entries(MAP_COSTS).map(([name, share]) => (name in maps ? share : 0)));
}

/** The tile of at most `most` texels that is nearest to `wanted`, of those that an axis of the sheet allows. */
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
    // One period alone would leave no choice of shifts.
    const count = Math.max(2, Math.round(wanted / period));
    if (wraps && count * period > 0.7 * available) return all(Math.round(available / period));
    const fitting = Math.max(1, Math.min(count, Math.floor(room / period)));
    return cut(fitting * period, fitting);
  }
  if (wraps && wanted > 0.85 * available && (whole === available || squeezes)) return all(0);
  return cut(Math.min(rounded(wanted), room < TILE_UNIT ? room : room - (room % TILE_UNIT)), 0);
}
