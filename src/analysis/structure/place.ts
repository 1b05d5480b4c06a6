import { COLOR_NAMES, EXTRA_MAPS, MAPS } from "../../asset/maps.js";
import type { Maps } from "../../asset/structure/maps.js";
import { wrap } from "../../math/numbers.js";
import { createRaster, type Raster, shrink } from "../../math/raster.js";
import { deviationOf, meanOf } from "../../math/statistics.js";
import type { Pyramid } from "../../math/wavelet-transform.js";
import type { Extent } from "./extent.js";
import type { Sheet } from "./sheet.js";

/** The side, in texels, of the blocks on which candidate positions for the tile are compared. */
const BLOCK = 32;
/** The smallest visible difference, on a scale from 0 to 1. */
const FAINT = 1.5 / 255;
/**
 * The cost of a tile position that is entirely masked out. For scale, a feature that is one standard deviation off
 * costs 1.
 */
const HOLE_COST = 20;
/**
 * The weight of outlier blocks in a tile position's cost. The weight multiplies the mean over the blocks of max(0, z² −
 * 9), where z is a block's z-score.
 */
const LANDMARK_COST = 0.3;

/**
 * Returns the top left corner of the crop whose statistics best match the whole photo's. `pyramids` are the wavelet
 * transforms of the photo's brightness and of its height, if it has one.
 */
export function typicalPlace(sheet: Sheet, pyramids: Pyramid[], extents: Extent[]): number[] {
  // The crop has an extra margin that overlaps the opposite edge when the tile is made seamless. Measure half of that
  // margin too, since on average half ends up in the tile.
  const size = extents.map(({ span, outer }) => (span + outer) / 2);
  const { width, height } = sheet.maps.red;
  const [columns, rows] = [Math.floor(width / BLOCK), Math.floor(height / BLOCK)];
  if (columns === 0 || rows === 0) return [0, 0];
  const [across, down] = [size[0], size[1]].map((side, axis) =>
    Math.min(axis ? rows : columns, Math.max(1, Math.round(side / BLOCK))),
  );
  const costs = new Float32Array(columns * rows);
  const inPlace = (values: Float32Array): Float32Array =>
    boxMeans({ width: columns, height: rows, values }, across, down);
  for (const feature of featuresOf(sheet.maps, pyramids)) {
    const squares = feature.map((value) => value * value);
    const [means, powers, power] = [inPlace(feature), inPlace(squares), meanOf(squares)];
    // Compare the feature's skew too: specks of lichen are rare, but are part of the look.
    const signed = feature.map((value) => value * Math.abs(value));
    const [leans, lean] = [inPlace(signed), meanOf(signed)];
    // Penalize outlier blocks, such as a knot or a lone stone, which would be recognized in every copy of the tile.
    const landmarks = inPlace(squares.map((square) => Math.max(0, square - 9)));
    costs.forEach((_, at) => {
      const spread = Math.sqrt(powers[at]) - Math.sqrt(power);
      costs[at] += means[at] ** 2 + spread ** 2 + 0.25 * (leans[at] - lean) ** 2 + LANDMARK_COST * landmarks[at];
    });
  }
  if (sheet.mask) {
    const visible = inPlace(shrink({ width, height, values: Float32Array.from(sheet.mask) }, BLOCK).values);
    visible.forEach((share, at) => (costs[at] += HOLE_COST * (1 - share)));
  }
  let [best, least] = [[0, 0], Infinity];
  costs.forEach((cost, at) => {
    const corner = [(at % columns) * BLOCK, Math.floor(at / columns) * BLOCK];
    const fits = [width, height].every((side, axis) => sheet.wraps[axis] || corner[axis] + extents[axis].outer <= side);
    if (fits && cost < least) [best, least] = [corner, cost];
  });
  return best;
}

/**
 * Returns per-block features as z-scores: the colour, the extra maps such as metalness and emission, and the strength
 * of the detail at each octave.
 */
function featuresOf(maps: Maps, pyramids: Pyramid[]): Float32Array[] {
  const [r, g, b] = COLOR_NAMES.map((name) => shrink(maps[name], BLOCK).values);
  const colors = [g, r.map((value, at) => value - b[at]), g.map((value, at) => value - (r[at] + b[at]) / 2)];
  const strengths = pyramids.flatMap((pyramid) =>
    pyramid.slice(1).map((bands, level) => {
      const energy = createRaster(bands[0].width, bands[0].height);
      const [first, second, third] = bands.map(({ values }) => values);
      for (let at = 0; at < first.length; at++)
        energy.values[at] = first[at] * first[at] + second[at] * second[at] + third[at] * third[at];
      return shrink(energy, 1 << level).values.map((mean) => Math.sqrt(mean) / (32 >> level));
    }),
  );
  const extras = EXTRA_MAPS.flatMap((map) => maps[MAPS[map].planes[0]] ?? []).map((map) => shrink(map, BLOCK).values);
  return [...colors, ...extras, ...strengths].map((values) => {
    const [mean, deviation] = [meanOf(values), Math.hypot(deviationOf(values), FAINT)];
    return values.map((value) => (value - mean) / deviation);
  });
}

/** Returns the mean of the `across` × `down` box whose top left corner is at each pixel, wrapping around the edges. */
function boxMeans(source: Raster, across: number, down: number): Float32Array {
  for (const count of [across, down]) {
    const { width, height, values } = source;
    source = createRaster(height, width);
    for (let y = 0; y < height; y++)
      for (let x = 0; x < width; x++)
        for (let i = 0; i < count; i++) source.values[x * height + y] += values[y * width + wrap(x + i, width)] / count;
  }
  return source.values;
}
