// Renders thumbnails of a fit's result, to compare with the survey (the photo's thumbnail).
import { byName, COLOR_NAMES } from "../../../asset/maps.js";
import type { Maps } from "../../../asset/structure/maps.js";
import type { GaborAsset } from "../../../asset/types.js";
import { hash } from "../../../math/hash.js";
import { createRaster, type Raster } from "../../../math/raster.js";
import type { Steps } from "../../../math/steps.js";
import { coursingOf } from "../../../synthesis/plan/shapes/courses.js";
import { planLayout } from "../../../synthesis/plan/shapes/layout.js";
import { quantize } from "../../../synthesis/plan/texels.js";
import { evaluatorFor } from "../../../synthesis/render.js";
import { latticeNoise } from "../../../synthesis/value/lattice.js";
import { Mipmaps } from "../../../synthesis/value/mipmaps.js";
import { zeroed } from "../../../synthesis/value/shapes/choice.js";
import { chooserFor } from "../../../synthesis/value/shapes/copies.js";
import type { Tile } from "../tile.js";
import type { Shading } from "./shading.js";

/**
 * The filter footprint for rendering a thumbnail, as a fraction of its pixel width. It is below 1 because texture
 * filtering blurs more than the box filter that made the photo's thumbnail.
 */
const FOOTPRINT = 0.6;

/**
 * Renders a thumbnail of a tile that is not yet compressed, with its copies laid out as the shaders would place them.
 * Each pixel covers `step` pixels of the photo.
 */
export function* sketchTile({ maps, offsets, fields }: Tile, shade: Shading, like: Raster, step: number): Steps<Maps> {
  const { size, span = size, periods = [0, 0], symmetries = [], courses, cells, slow = [0, 0, 0] } = fields;
  const coursing = courses && coursingOf({ size, periods, courses: { ...courses, grain: undefined } });
  // The stones' brightness is not randomized in this rendering, since that randomization affects no lines or outlines.
  const pieces = offsets ?? [0, 1].map(() => createRaster(size[0] / 2, size[1] / 2));
  const chooser = chooserFor(
    planLayout({ ...fields, span, periods, symmetries, coursing, maps, pieces }, { flows: false }),
  );
  const means = COLOR_NAMES.map((name) => fields.means[name]);
  const bytes = new Uint8Array(4 * size[0] * size[1]);
  const [across, down] = [step / span[0], step / span[1]];
  const texelsWide = Math.sqrt(across * size[0] * down * size[1]);
  const colors = shade(maps, step / texelsWide);
  COLOR_NAMES.forEach((name, i) => quantize(bytes, i, 4, colors[name].values, 255, 255 * means[i]));
  const texels = new Mipmaps({ width: size[0], height: size[1], channels: 4, bytes });

  // Sample only the finer mip level, because a blend of two levels would blur thin joints more.
  const footprint = FOOTPRINT * 2 ** Math.floor(Math.log2(texelsWide) + 0.25);
  const [seed, sums] = [hash(0), new Float64Array(4)];
  return yield* paint(like, (x, y, color) => {
    // Choose among the tile's copies as for a close-up view, where the borders between them are sharpest.
    const { places, weights } = chooser.choose(x * across, y * down, seed, 1);
    zeroed(sums);
    for (let copy = 0; copy < 3; copy++)
      if (weights[copy] > 0) texels.add(0, places[2 * copy], places[2 * copy + 1], footprint, weights[copy], sums);
    const total = weights[0] + weights[1] + weights[2];
    const change = latticeNoise(x * across * cells[0], y * down * cells[1], 1);
    for (let i = 0; i < 3; i++) {
      const value = means[i] + (sums[i] + total * (128 - 255 * means[i])) / 255;
      color[i] = value + change * slow[i] * value * (1 - value);
    }
  });
}

/** Renders a thumbnail of a noise-only asset, at the size of `like`. Each pixel covers `step` pixels of the photo. */
export function* sketchNoise(asset: GaborAsset, like: Raster, step: number): Steps<Maps> {
  const [width, height] = [like.width, like.height];
  const evaluator = evaluatorFor(asset, { width, height, mode: "cached", scale: 1 / (FOOTPRINT * step) }, false);
  return yield* paint(like, (x, y, color) => {
    evaluator.moveTo(x / FOOTPRINT, y / FOOTPRINT, {});
    for (let i = 0; i < 3; i++) color[i] = evaluator.color(i);
  });
}

function* paint({ width, height }: Raster, colorAt: (x: number, y: number, color: Float64Array) => void): Steps<Maps> {
  const picture = byName(COLOR_NAMES, () => createRaster(width, height));
  const planes = COLOR_NAMES.map((name) => picture[name].values);
  const color = new Float64Array(3);
  for (let y = 0, at = 0; y < height; y++) {
    if (y % 32 === 0) yield 0;
    for (let x = 0; x < width; x++, at++) {
      colorAt(x + 0.5, y + 0.5, color);
      for (let i = 0; i < 3; i++) planes[i][at] = color[i];
    }
  }
  return picture;
}
