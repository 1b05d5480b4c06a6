// A sheet has at most the texels of the largest tile. A larger photo is shrunk to that if its shapes survive it, and
// otherwise gives only its middle.
import { fullScale, type GaborImage } from "../../asset/image.js";
import { LIMITS } from "../../asset/limits.js";
import { brightnessOf } from "../../asset/structure/maps.js";
import { createRaster, shrink } from "../../math/raster.js";
import { covariance } from "../../math/statistics.js";
import type { Steps } from "../../math/steps.js";
import type { Crop } from "../options.js";
import type { MaterialImages, Source } from "../windows/source.js";
import { lineShares, LONG_LINES } from "./judge/lines.js";
import { surveyOfSource } from "./judge/survey.js";

/** Shrinking may take the grain from large shapes, but must leave this share of the variance. */
const LEAST_SHARPNESS = 0.85;
/** That is measured on a square of this side. */
const SAMPLE_SIDE = 1024;

/** The source for the shapes, the width of its pixels in the photo's, and the share of the variance that they have kept. */
export function* atResolutionOfShapes(
  given: Source,
  overview?: Source,
): Steps<{ source: Source; texel: number; sharpness: number }> {
  const sideOf = ({ area }: Source): number => Math.sqrt(area.width * area.height);
  const needed = Math.ceil(sideOf(given) / LIMITS.tileSide);
  if (needed === 1 && !overview) return { source: given, texel: 1, sharpness: 1 };
  const sharpnessAt = sharpnessOf(given);
  const whole = overview ?? given;
  const by = Math.ceil(sideOf(whole) / LIMITS.tileSide);
  const texel = by * (whole.pixel ?? 1);
  // A part of a built surface does not go on at its edges as the whole does, and may hold too few courses.
  if (
    sharpnessAt(texel) >= LEAST_SHARPNESS ||
    Math.max(...lineShares(brightnessOf(surveyOfSource(whole)))) >= 1.5 * LONG_LINES
  )
    return { source: by > 1 ? yield* shrinkSource(whole, by) : whole, texel, sharpness: sharpnessAt(texel) };

  let less = needed;
  while (less > 1 && sharpnessAt(less) < LEAST_SHARPNESS) less--;
  const part = { ...given, area: middleOf(given.area, (less * LIMITS.tileSide) ** 2) };
  return { source: less > 1 ? yield* shrinkSource(part, less) : part, texel: less, sharpness: sharpnessAt(less) };
}

/** The share of the green's variance that is left when squares of so many pixels are averaged. */
function sharpnessOf({ maps: { albedo }, area }: Source): (by: number) => number {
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

/** The source's area, with squares of `by` pixels averaged. */
function* shrinkSource({ maps, area, leastAlpha }: Source, by: number): Steps<Source> {
  const [width, height] = [Math.floor(area.width / by), Math.floor(area.height / by)];
  const small = {} as MaterialImages;
  for (const [name, map] of Object.entries(maps) as [keyof MaterialImages, GaborImage | undefined][]) {
    if (!map) continue;
    const [across, down] = [map.width / maps.albedo.width, map.height / maps.albedo.height];
    const part = { x: area.x * across, y: area.y * down, width: width * by * across, height: height * by * down };
    small[name] = yield* resampled(
      map,
      part,
      Math.min(width, Math.ceil(part.width)),
      Math.min(height, Math.ceil(part.height)),
    );
  }
  const scaledAlpha = (leastAlpha * 65535) / fullScale(maps.albedo);
  return { maps: small, size: [width, height], area: { x: 0, y: 0, width, height }, leastAlpha: scaledAlpha };
}

/** A part of an image at no more than its own resolution, by boxes of whole pixels. */
function* resampled(image: GaborImage, part: Crop, width: number, height: number): Steps<GaborImage> {
  const edges = (from: number, extent: number, count: number, limit: number): Int32Array =>
    new Int32Array(count + 1).map((_, i) =>
      Math.min(Math.round(from + (i * extent) / count), i < count ? limit - 1 : limit),
    );
  const [columns, rows] = [
    edges(part.x, part.width, width, image.width),
    edges(part.y, part.height, height, image.height),
  ];
  const [data, sums, source] = [new Uint16Array(4 * width * height), new Float64Array(4 * width), image.data];
  for (let y = 0; y < height; y++) {
    if (y % 64 === 0) yield 0;
    const depth = Math.max(1, rows[y + 1] - rows[y]);
    sums.fill(0);
    for (let row = rows[y]; row < rows[y] + depth; row++)
      for (let x = 0; x < width; x++) {
        const count = Math.max(1, columns[x + 1] - columns[x]);
        for (let i = 0, from = 4 * (row * image.width + columns[x]); i < 4 * count; i++)
          sums[4 * x + (i & 3)] += source[from + i] / count;
      }
    const gain = 65535 / fullScale(image) / depth;
    for (let i = 0; i < sums.length; i++) data[4 * y * width + i] = sums[i] * gain + 0.5;
  }
  return { width, height, data };
}
