import type { Maps } from "../../../asset/structure/maps.js";
import { clamp } from "../../../math/numbers.js";
import { type Raster, shrink } from "../../../math/raster.js";
import { deviationOf } from "../../../math/statistics.js";
import { bandShares, BOLD_BANDS, lineShares, LONG_LINES } from "./lines.js";
import { findMosaic, type Joints, wholeStonesIn } from "./stones.js";
import { perceptualAxesOf } from "./survey.js";

/** Measurements of the features of a photo that a synthesized texture could lose. */
export interface Features {
  /** The strength of long thin lines and of broad stripes, each along x and y. See `lineShares` and `bandShares`. */
  lines: number[];
  bands: number[];
  /**
   * The best threshold for separating joints from stones, and the fraction of the area in whole stones. See
   * `findMosaic`.
   */
  mosaic: { joints: Joints; whole: number };
  /** The contrast of the brightness and of each axis of hue. */
  colors: number[];
  /** The contrast that remains after heavy downsampling, as when the texture is seen from a distance. */
  far: number;
}

/** How well a rendering preserves each feature of the photo, from 0 to 1. A feature that the photo lacks scores 1. */
export type Kept = Record<"lines" | "stones" | "colors" | "far", number>;

/**
 * The least fraction of a photo in whole stones for it to count as paving. Below this fraction the photo shows a heap
 * or a rock face, where overlapping copies of the tile look natural.
 */
const MOSAIC = 0.5;
/** The factor by which the survey (the photo's thumbnail) is downsampled further to simulate a distant view. */
const FAR_BLOCK = 8;
/** The smallest visible contrast, on a scale from 0 to 1. */
const FAINT = 4 / 255;

export function featuresOf(survey: Maps): Features {
  const axes = perceptualAxesOf(survey);
  const far = distantViewOf(axes);
  const mosaic = findMosaic(axes[0]);
  return {
    lines: lineShares(axes[0]),
    // Ignore stripes in paving, where a few large light or dark stones can line up by chance.
    bands: isMosaic({ mosaic }) ? [0, 0] : bandShares(far, FAINT),
    mosaic,
    colors: axes.map((axis) => contrastOf([axis])),
    far: contrastOf(far),
  };
}

/**
 * Returns the strength of the photo's lines or stripes along x and y. At a strength of 1 or more, the tile's layout
 * must preserve the lines or stripes.
 */
export function lineStrengthsOf({ lines, bands }: Features): number[] {
  return lines.map((share, axis) => Math.max(share / LONG_LINES, bands[axis] / BOLD_BANDS));
}

/** Returns whether the photo has long lines or whole stones, which a random layout could cut. */
export function isBreakable(features: Features): boolean {
  return Math.max(...lineStrengthsOf(features)) >= 1 || isMosaic(features);
}

export function isMosaic({ mosaic }: Pick<Features, "mosaic">): boolean {
  return mosaic.whole >= MOSAIC;
}

export function measurePreserved(drawing: Maps, photo: Features): Kept {
  const axes = perceptualAxesOf(drawing);
  const far = distantViewOf(axes);
  // Give less weight to lines that barely pass the threshold, as in layered rock, and to the axis with the weaker
  // lines. In brickwork the weaker lines are the short joints between bricks, whose measure drops if rows of bricks
  // shift by even one pixel.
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

function distantViewOf(axes: Raster[]): Raster[] {
  return axes.map((axis) => shrink(axis, FAR_BLOCK));
}

function contrastOf(axes: Raster[]): number {
  return Math.hypot(FAINT, ...axes.map(({ values }) => deviationOf(values)));
}
