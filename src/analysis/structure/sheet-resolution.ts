// Limits the photo to the texel count of the largest tile. A larger photo is downsampled if its shapes survive the
// downsampling, and is otherwise cropped to its centre.
import { LIMITS } from "../../asset/limits.js";
import { brightnessOf } from "../../asset/structure/maps.js";
import { createRaster, shrink } from "../../math/raster.js";
import { covariance } from "../../math/statistics.js";
import type { Steps } from "../../math/steps.js";
import { shrinkSource } from "../prepare/shrink.js";
import type { Crop, Source } from "../prepare/source.js";
import { lineShares, LONG_LINES } from "./judge/lines.js";
import { surveyOfSource } from "./judge/survey.js";

/**
 * The fraction of the photo's variance that downsampling must preserve. Losing the finest detail on large shapes is
 * allowed.
 */
const MIN_RESOLVED = 0.85;
/** The side, in pixels, of the square sample on which the variance lost by downsampling is measured. */
const SAMPLE_SIDE = 1024;

/**
 * Downsamples or crops the photo to at most the area of the largest tile. Also returns the new pixel width in original
 * pixels (`texel`), and the fraction of the variance that is preserved (`resolved`).
 */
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
  // Always downsample a photo with long lines, such as masonry. A crop would not be seamless, and may have too few rows
  // of stones.
  if (
    resolvedAt(texel) >= MIN_RESOLVED ||
    Math.max(...lineShares(brightnessOf(surveyOfSource(whole)))) >= 1.5 * LONG_LINES
  )
    return { source: by > 1 ? yield* shrinkSource(whole, by) : whole, texel, resolved: resolvedAt(texel) };

  let less = needed;
  while (less > 1 && resolvedAt(less) < MIN_RESOLVED) less--;
  const part = { ...given, wraps: undefined, area: middleOf(given.area, (less * LIMITS.tileSide) ** 2) };
  return { source: less > 1 ? yield* shrinkSource(part, less) : part, texel: less, resolved: resolvedAt(less) };
}

/** Returns a function that gives the fraction of the green channel's variance left after downsampling by a factor. */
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

/** Returns a centred crop of `area` with at most `pixels` pixels, as close to square as possible. */
function middleOf(area: Crop, pixels: number): Crop {
  const shorter = Math.min(area.width, area.height, Math.floor(Math.sqrt(pixels)));
  const [width, height] = [area.width, area.height].map((side) =>
    side === shorter ? side : Math.min(side, Math.floor(pixels / shorter)),
  );
  return { x: area.x + ((area.width - width) >> 1), y: area.y + ((area.height - height) >> 1), width, height };
}
