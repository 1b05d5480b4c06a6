// Where two copies of a tile meet, one lies on the other in whole pieces: a stone, a brick, a plate between cracks.
// This cuts a tile into such pieces along its own outlines, at half its resolution.
import { clamp } from "../../math/numbers.js";
import { addScaled, blur, combine, createRaster, type Raster, shrink } from "../../math/raster.js";
import { watershed } from "../../math/watershed.js";
import { deviationOf } from "../../math/statistics.js";
import type { Steps } from "../../math/steps.js";
import { brightnessOf, type Maps } from "./maps.js";

/** In a cut-out, the holes count so many times as much as the outlines of the colour. */
const HOLE_WEIGHT = 6;

/** Along x and y: from each place to the centre of its piece, in texels of the maps. */
export function* offsetsToCentres(maps: Maps, pieceSize: number, inRows: boolean): Steps<Raster[]> {
  const pieces = yield* piecesOf(maps, pieceSize, inRows);
  yield 0;
  return offsetsIn(pieces, maps.red.width >> 1, maps.red.height >> 1);
}

/** For each place, the index of one place in its piece. */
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
  // For each piece: its area, and the sums of its places' offsets from the place that names it.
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
    sums[3 * piece + 1] += values[at] = shorterWay(x - piece + row * width, width);
    sums[3 * piece + 2] += down[at] = shorterWay(y - row, height);
  }
}

function shorterWay(offset: number, side: number): number {
  return 2 * offset >= side ? offset - side : 2 * offset < -side ? offset + side : offset;
}

function toCentres(offsets: Float32Array, pieces: Int32Array, sums: Float32Array, axis: number): void {
  for (let at = 0; at < offsets.length; at++)
    offsets[at] = 2 * (sums[3 * pieces[at] + axis] / sums[3 * pieces[at]] - offsets[at]);
}

/**
 * High along edges and, by `lines`, in dark or deep lines; of unit standard deviation. Where it is the bright parts
 * that are rare, they are things such as leaves, which must not be cut; but among rows they are mortar.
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

/** Highest in the middle of a hole, where a cut does not show; of unit standard deviation. */
function holeDepthsOf(opacity: Raster, radius: number): Float32Array {
  const nearness = combine([blur(opacity, 1).values, blur(opacity, Math.ceil(radius / 3)).values], [1, 1]);
  return combine([nearness], [-1 / (deviationOf(nearness) || 1)]);
}

function meanCubeOf(values: Float32Array): number {
  let cubes = 0;
  for (let at = 0; at < values.length; at++) cubes += values[at] * values[at] * values[at];
  return cubes / values.length;
}

/** The steepness of `guide`, plus `gain` times `depths` where that is positive. */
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
