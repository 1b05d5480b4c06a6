// Where two copies of a tile overlap, the border between the copies runs around whole pieces, such as a stone, a brick
// or a plate between cracks. This module segments a tile into such pieces along the outlines visible in the tile, at
// half the tile's resolution.
import { clamp } from "../../math/numbers.js";
import { addScaled, blur, combine, createRaster, type Raster, shrink } from "../../math/raster.js";
import { watershed } from "../../math/watershed.js";
import { deviationOf } from "../../math/statistics.js";
import type { Steps } from "../../math/steps.js";
import { brightnessOf, type Maps } from "./maps.js";

/** The weight of transparent holes as boundaries when a tile is segmented, relative to edges in the tile's colour. */
const HOLE_WEIGHT = 6;

/**
 * Segments the maps into pieces (regions such as single stones), and returns two half-resolution images: the x and y
 * offsets from each pixel to the centre of its piece, in full-resolution texels.
 */
export function* offsetsToCentres(maps: Maps, pieceSize: number, inRows: boolean): Steps<Raster[]> {
  const pieces = yield* piecesOf(maps, pieceSize, inRows);
  yield 0;
  return offsetsIn(pieces, maps.red.width >> 1, maps.red.height >> 1);
}

/**
 * Segments the maps into pieces (regions such as single stones) by a watershed at half resolution. Each pixel's label
 * is the index of one representative pixel of its piece.
 */
export function* piecesOf(maps: Maps, pieceSize: number, inRows: boolean): Steps<Int32Array> {
  const radius = Math.max(2, Math.round(pieceSize / 2));
  const brightness = shrink(brightnessOf(maps), 2);
  yield 0;
  const ridges = ridgesOf(brightness, radius, 1, inRows);
  yield 0;
  if (maps.height) addScaled(ridges.values, ridgesOf(shrink(maps.height, 2), radius, 3, false).values, 1.5);
  if (maps.opacity) addScaled(ridges.values, holeDepthsOf(shrink(maps.opacity, 2), radius), HOLE_WEIGHT);
  yield 0;
  return yield* watershed(ridges, (pieceSize / 2) ** 2);
}

function offsetsIn(pieces: Int32Array, width: number, height: number): Raster[] {
  const [across, down] = [0, 1].map(() => createRaster(width, height));
  // Three sums per segmented piece: its area, and its pixels' x and y offsets from the piece's representative pixel.
  const sums = new Float32Array(3 * pieces.length);
  for (let y = 0; y < height; y++) sumRow(pieces, y, across, down.values, sums);
  toCentres(across.values, pieces, sums, 1);
  toCentres(down.values, pieces, sums, 2);
  return [across, down];
}

function sumRow(pieces: Int32Array, y: number, across: Raster, down: Float32Array, sums: Float32Array): void {
  const { width, height, values } = across;
  for (let x = 0, at = y * width; x < width; x++, at++) {
    const piece = pieces[at];
    const row = (piece / width) | 0;
    sums[3 * piece]++;
    sums[3 * piece + 1] += values[at] = wrappedOffset(x - piece + row * width, width);
    sums[3 * piece + 2] += down[at] = wrappedOffset(y - row, height);
  }
}

function wrappedOffset(offset: number, side: number): number {
  return 2 * offset >= side ? offset - side : 2 * offset < -side ? offset + side : offset;
}

function toCentres(offsets: Float32Array, pieces: Int32Array, sums: Float32Array, axis: number): void {
  for (let at = 0; at < offsets.length; at++)
    offsets[at] = 2 * (sums[3 * pieces[at] + axis] / sums[3 * pieces[at]] - offsets[at]);
}

/**
 * Returns a boundary strength image with unit standard deviation: high on edges and, weighted by `lines`, in dark or
 * deep lines. Where bright areas are the minority, they are objects such as leaves, which must not be cut. With
 * `inRows` (a texture of rows, such as brickwork) the bright areas are taken for mortar instead, and count as
 * boundaries.
 */
function ridgesOf(guide: Raster, radius: number, lines: number, inRows: boolean): Raster {
  const { width, height, values } = blur(guide, 1);
  const [ridges, around] = [createRaster(width, height), blur(guide, radius).values];
  addScaled(around, values, -1);
  const skew = meanCubeOf(around) / (deviationOf(around) ** 3 || 1);
  writeRidges(ridges, values, around, lines * clamp(1 + 2 * skew, inRows ? -1 : 0, 1));
  const smooth = blur(ridges, 1);
  addScaled(smooth.values, smooth.values, 1 / (deviationOf(smooth.values) || 1) - 1);
  return smooth;
}

/**
 * Returns an image with unit standard deviation that peaks in the middle of transparent holes, where a border between
 * two copies of the tile is invisible.
 */
function holeDepthsOf(opacity: Raster, radius: number): Float32Array {
  const nearness = combine([blur(opacity, 1).values, blur(opacity, Math.ceil(radius / 3)).values], [1, 1]);
  return combine([nearness], [-1 / (deviationOf(nearness) || 1)]);
}

function meanCubeOf(values: Float32Array): number {
  let cubes = 0;
  for (let at = 0; at < values.length; at++) cubes += values[at] * values[at] * values[at];
  return cubes / values.length;
}

/** Writes the gradient magnitude of `guide` plus `max(0, gain × depths)` to each pixel. */
function writeRidges({ width, values }: Raster, guide: Float32Array, depths: Float32Array, gain: number): void {
  const count = values.length;
  for (let at = 0; at < count; at++) {
    const across = guide[at + 1 < count ? at + 1 : 0] - guide[at > 0 ? at - 1 : count - 1];
    const down =
      guide[at + width < count ? at + width : at + width - count] - guide[at < width ? at - width + count : at - width];
    const depth = gain * depths[at];
    values[at] = Math.sqrt(across * across + down * down) + 0.5 * (depth + Math.abs(depth));
  }
}
