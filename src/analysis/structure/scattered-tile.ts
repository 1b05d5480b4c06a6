import { OCTAVES, TILE_UNIT } from "../../asset/structure/format.js";
import { brightnessOf, eachMap, type Maps } from "../../asset/structure/maps.js";
import { offsetsToCentres } from "../../asset/structure/pieces.js";
import { clamp } from "../../math/numbers.js";
import type { Raster } from "../../math/raster.js";
import { deviationOf } from "../../math/statistics.js";
import { type Steps, within } from "../../math/steps.js";
import { type Pyramid, toPyramid } from "../../math/wavelet-transform.js";
import { chooseExtents, type Extent } from "./extent.js";
import { coverLandmarks } from "./landmarks.js";
import { detailGains } from "./match.js";
import { typicalPlace } from "./place.js";
import { cutOut, resample } from "./resample.js";
import type { Rows } from "./rows.js";
import { closeSeams } from "./seam.js";
import type { Sheet } from "./sheet.js";
import { symmetriesOf } from "./symmetries.js";
import { finishTile, flatten, PIECE_SIZE, type Tile } from "./tile.js";

/**
 * The target spacing of the lattice on which copies of the tile are placed. The unit is the root mean square offset
 * from a texel to the centre of its piece (a segmented region, such as a stone). This spacing leaves room for whole
 * pieces where neighbouring copies meet.
 */
const CELL_OFFSETS = 9;
/**
 * A tile avoids visible repeats if its side has at least `AMPLE_SIDE` texels and spans at least `AMPLE_PIECES` pieces
 * (segmented regions, such as stones).
 */
const [AMPLE_SIDE, AMPLE_PIECES] = [400, 4];

/**
 * Builds a seamless tile whose copies are scattered and meet along the outlines of stones or other objects. The tile is
 * cropped from the most typical part of the photo, at the size that `bytes` of compressed data encode best.
 */
export function* scatteredTile(sheet: Sheet, bytes: number, rows?: Rows): Steps<Tile> {
  const { maps } = sheet;
  const extents = chooseExtents(sheet, toOctaves(brightnessOf(maps)), bytes, rows?.periods);
  const pair = (read: (extent: Extent, axis: number) => number): [number, number] => [
    read(extents[0], 0),
    read(extents[1], 1),
  ];
  yield 0.1;
  const spans = pair(({ span }) => span);
  const unshifted = rows?.periods.indexOf(Infinity) ?? -1;
  const slow = flatten(sheet, spans, unshifted < 0 ? undefined : 1 - unshifted);
  yield 0.25;
  const brightness = brightnessOf(maps);
  const guides = maps.height ? [brightness, maps.height] : [brightness];
  const pyramids: Pyramid[] = [];
  for (const guide of guides) {
    yield 0.3;
    pyramids.push(toOctaves(guide));
  }
  yield 0.35;
  const symmetries = rows ? [] : symmetriesOf(guides);
  yield 0.4;
  const corner = typicalPlace(sheet, pyramids, extents);
  const part = yield* within(0.45, 0.55, cutPart(sheet, corner, extents, rows));
  const offsets = yield* offsetsToCentres(part, PIECE_SIZE, Boolean(rows));
  yield 0.7;
  const tile = yield* closeSeams(
    part,
    offsets,
    pair(({ size }) => size),
  );
  yield 0.85;
  if (!rows) coverLandmarks(tile);
  yield 0.9;

  const spreads = offsets.map(({ values }) => deviationOf(values));
  const wanted = cellsFor(
    pair(({ size }, axis) => size / spreads[axis] / CELL_OFFSETS),
    symmetries.includes("transpose"),
  );
  const fields = {
    cells: wanted,
    periods: rows && pair(({ periods }) => periods),
    symmetries: symmetries.length > 0 ? symmetries : undefined,
    slow,
  };
  // Estimate the width of the pieces (segmented regions, such as stones) from the offsets to their centres: a uniform
  // distribution's width is √12 standard deviations.
  const [across, down] = pair(
    ({ size }, axis) => size / Math.max(AMPLE_SIDE, AMPLE_PIECES * Math.sqrt(12) * spreads[axis]),
  );
  const variety = rows ? 1 : Math.sqrt(across * down);
  const finished = finishTile(tile, sheet, { spans, fields, variety });
  yield 0.95;
  // If the tile holds whole periods of a pattern, do not match its subbands' power to the photo's. Such a tile is
  // already typical of the photo, and amplified subbands would add halos to the motifs.
  const isTypical = rows?.periods.every((period) => period > 0 && period < Infinity);
  const gains = isTypical
    ? finished.gains
    : pyramids.map((whole, i) =>
        detailGains(toOctaves(i ? tile.height! : brightnessOf(tile)), whole, finished.gains[i]),
      );
  return { ...finished, gains, offsets: yield* offsetsToCentres(tile, PIECE_SIZE, Boolean(rows)) };
}

/**
 * Copies of the tile are placed on a lattice. Rounds the number of lattice cells per tile, along x and y, to 1, 2 or 3.
 * `square` makes the two counts equal, as transposed copies require.
 */
function cellsFor([across, down]: number[], square: boolean): [number, number] {
  const count = (wanted: number): number => clamp(Math.round(square ? Math.sqrt(across * down) : wanted), 1, 3);
  return [count(across), count(down)];
}

/** Returns an image's wavelet pyramid, after cropping each side to a multiple of `TILE_UNIT`. */
function toOctaves(image: Raster): Pyramid {
  const sides = [image.width, image.height].map((side) => Math.max(TILE_UNIT, side - (side % TILE_UNIT)));
  const isWhole = sides[0] === image.width && sides[1] === image.height;
  return toPyramid(isWhole ? image : cutOut(image, [0, 0], sides), OCTAVES);
}

/** Crops the tile's area out of the photo, including the overlap for joining its edges, at the tile's resolution. */
function* cutPart(sheet: Sheet, [left, top]: number[], extents: Extent[], rows?: Rows): Steps<Maps> {
  const [across, down] = extents.map(({ span, size }) => span / size);
  const sides = extents.map(({ outer, span, size }) => size + Math.floor(((outer - span) * size) / span));
  if (!rows && across === 1 && down === 1) return eachMap(sheet.maps, (map) => cutOut(map, [left, top], sides));
  const placeOf = rows?.placeOf ?? ((x, y) => [x, y]);
  return yield* resample(sheet, sides, (x, y) => placeOf(left + x * across, top + y * down));
}
