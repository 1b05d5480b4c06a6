import type { Maps } from "../../../asset/structure/maps.js";
import { clamp } from "../../../math/numbers.js";
import { type Raster, shrink } from "../../../math/raster.js";
import { deviationOf } from "../../../math/statistics.js";
import { bandShares, BOLD_BANDS, lineShares, LONG_LINES } from "./lines.js";
import { findMosaic, type Joints, wholeStonesIn } from "./stones.js";
import { seenAxesOf } from "./survey.js";

/** What a photo has that a drawing could lose. */
export interface Features {
  /** See `lineShares` and `bandShares`. */
  lines: number[];
  bands: number[];
  /** See `findMosaic`. */
  mosaic: { joints: Joints; whole: number };
  /** The contrast of the brightness and of each axis of hue. */
  colors: number[];
  /** The contrast that is left from afar. */
  far: number;
}

/** How much of each a drawing has kept, as a share of the photo's. What the photo does not have is kept in full. */
export type Kept = Record<"lines" | "stones" | "colors" | "far", number>;

/** A photo with less than this share in whole stones is a heap or a rock face, where an overlap looks natural. */
const MOSAIC = 0.5;
/** From afar, the eye sees squares of so many pixels of the survey. */
const FAR_BLOCK = 8;
/** A smaller contrast than this, in full scales, does not show. */
const FAINT = 4 / 255;

export function featuresOf(survey: Maps): Features {
  const axes = seenAxesOf(survey);
  const far = fromAfar(axes);
  const mosaic = findMosaic(axes[0]);
  return {
    lines: lineShares(axes[0]),
    // The tones of a few large stones line up by chance.
    bands: isMosaic({ mosaic }) ? [0, 0] : bandShares(far, FAINT),
    mosaic,
    colors: axes.map((axis) => contrastOf([axis])),
    far: contrastOf(far),
  };
}

/** Along x and along y: the photo's lines or bands, against the least that a drawing must keep. */
export function lengthsOf({ lines, bands }: Features): number[] {
  return lines.map((share, axis) => Math.max(share / LONG_LINES, bands[axis] / BOLD_BANDS));
}

/** Whether the photo has lines or stones that could be broken. */
export function isBreakable(features: Features): boolean {
  return Math.max(...lengthsOf(features)) >= 1 || isMosaic(features);
}

export function isMosaic({ mosaic }: Pick<Features, "mosaic">): boolean {
  return mosaic.whole >= MOSAIC;
}

export function keptIn(drawing: Maps, photo: Features): Kept {
  const axes = seenAxesOf(drawing);
  const far = fromAfar(axes);
  // Lines that only just count are forgiven more, as in layered rock. So is the weaker axis: in a bond it is made of
  // dashes, which one pixel of shift between courses blurs.
  const keptOf = (drawn: number[], shares: number[], least: number, certain = least): number[] =>
    shares.map((share, axis) => {
      const weight = Math.min(1, (share - least) / (certain - least)) * (share / Math.max(...shares)) ** 2;
      return share > least ? (drawn[axis] / share) ** weight : 1;
    });
  const likeness = (a: number, b: number): number => Math.min(a / b, b / a);
  const { joints, whole } = photo.mosaic;
  return {
    lines: Math.min(
      1,
      ...keptOf(lineShares(axes[0]), photo.lines, LONG_LINES, 1.2 * LONG_LINES),
      ...keptOf(bandShares(far, FAINT), photo.bands, BOLD_BANDS).map(Math.sqrt),
    ),
    stones: isMosaic(photo) ? clamp(wholeStonesIn(axes[0], joints) / whole, 0, 1) : 1,
    colors: Math.min(...axes.map((axis, i) => likeness(contrastOf([axis]), photo.colors[i]))),
    far: likeness(contrastOf(far), photo.far),
  };
}

function fromAfar(axes: Raster[]): Raster[] {
  return axes.map((axis) => shrink(axis, FAR_BLOCK));
}

function contrastOf(axes: Raster[]): number {
  return Math.hypot(FAINT, ...axes.map(({ values }) => deviationOf(values)));
}
