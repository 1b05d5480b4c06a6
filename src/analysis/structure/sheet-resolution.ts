// A sheet has at most the texels of the largest tile. A larger photo is shrunk to that if its shapes survive it, and
// otherwise gives only its middle.
import { LIMITS } from "../../asset/limits.js";
import { brightnessOf } from "../../asset/structure/maps.js";
import { createRaster, shrink } from "../../math/raster.js";
import { covariance } from "../../math/statistics.js";
import type { Steps } from "../../math/steps.js";
import { shrinkSource } from "../prepare/shrink.js";
import type { Crop, Source } from "../prepare/source.js";
import { lineShares, LONG_LINES } from "./judge/lines.js";
import { surveyOfSource } from "./judge/survey.js";

/** Shrinking may take the grain from large shapes, but must leave this share of the variance. */
const LEAST_RESOLVED = 0.85;
/** That is measured on a square of this side. */
const SAMPLE_SIDE = 1024;

/** The source for the shapes, the width of its pixels in the photo's, and the share of the variance that they have kept. */
export function* atResolutionOfShapes(
  given: Source,
  overview?: Source,
): Steps<{ source: Source; texel: number; resolved: number }> {
  const sideOf = ({ area }: Source): number => Math.sqrt(area.width * area.height);
  const needed = Math.ceil(sideOf(given) / LIMITS.tileSide);
  if (needed === 1 && !overview) return { source: given, texel: 1, resolved: 1 };
  const resolvedAt = resolvedShareOf(given);
  const whole = overview ?? given;
  const by = Math.ceil(sideOf(whole) / LIMITS.tileSide);
  const texel = by * (whole.pixel ?? 1);
  // A part of a built surface does not go on at its edges as the whole does, and may hold too few courses.
  if (
    resolvedAt(texel) >= LEAST_RESOLVED ||
    Math.max(...lineShares(brightnessOf(surveyOfSource(whole)))) >= 1.5 * LONG_LINES
  )
    return { source: by > 1 ? yield* shrinkSource(whole, by) : whole, texel, resolved: resolvedAt(texel) };

  let less = needed;
  while (less > 1 && resolvedAt(less) < LEAST_RESOLVED) less--;
  const part = { ...given, wraps: undefined, area: middleOf(given.area, (less * LIMITS.tileSide) ** 2) };
  return { source: less > 1 ? yield* shrinkSource(part, less) : part, texel: less, resolved: resolvedAt(less) };
}

/** The share of the green's variance that is left when squares of so many pixels are averaged. */
function resolvedShareOf({ maps: { albedo }, area }: Source): (by: number) => number {
  const { x, y, width, height } = middleOf(area, SAMPLE_SIDE ** 2);
  const sample = createRaster(width, height);
  for (let row = 0, to = 0; row < height; row++)
    for (let from = 4 * ((y + row) * albedo.width + x) + 1, end = to + width; to < end; from += 4)
      sample.values[to++] = albedo.data[from];
  const variance = covariance(sample.values, sample.values);
  return (by) => {
    const { values } = shrink(sample, Math.min(Math.round(by), width, height));
    return variance > 0 ? covariance(values, values) / variance : 1;
  };
}

/** The squarest part in the middle of an area that has at most so many pixels. */
function middleOf(area: Crop, pixels: number): Crop {
  const shorter = Math.min(area.width, area.height, Math.floor(Math.sqrt(pixels)));
  const [width, height] = [area.width, area.height].map((side) =>
    side === shorter ? side : Math.min(side, Math.floor(pixels / shorter)),
  );
  return { x: area.x + ((area.width - width) >> 1), y: area.y + ((area.height - height) >> 1), width, height };
}
