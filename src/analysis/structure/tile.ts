import { EXTRA_PLANES } from "../../asset/maps.js";
import { brightnessOf, CORE_PLANES, eachMap, entriesOf, type Maps } from "../../asset/structure/maps.js";
import { OCTAVES, TILE_UNIT } from "../../asset/structure/payload.js";
import { offsetsToCentres } from "../../asset/structure/pieces.js";
import type { ExtraPayload, Structure } from "../../asset/types.js";
import { clamp } from "../../math/numbers.js";
import { addConstant, type Raster } from "../../math/raster.js";
import { deviationOf, meanOf } from "../../math/statistics.js";
import { type Steps, within } from "../../math/steps.js";
import { type Pyramid, toPyramid } from "../../math/wavelet-transform.js";
import { toDecimals } from "../rounding.js";
import { chooseExtents, type Extent } from "./extent.js";
import { coverLandmarks } from "./landmarks.js";
import { detailGains, matchColors, matchGlow } from "./match.js";
import { typicalPlace } from "./place.js";
import { cutOut, resample } from "./resample.js";
import type { Rows } from "./rows.js";
import { closeSeams } from "./seam.js";
import type { Sheet } from "./sheet.js";
import { removeSlow } from "./slow.js";
import { symmetriesOf } from "./symmetries.js";

/** A seamless part of a sheet, not yet coded. */
export interface Tile {
  /** Of zero mean. */
  maps: Maps;
  /** For the colour, and for any height: see `detailGains`. */
  gains: number[][][];
  fields: Omit<Structure, "codec" | "components" | "checksum" | "data" | "extra">;
  /** The planes of the second payload, and their means. */
  extra: Pick<ExtraPayload, "planes" | "means">;
  /** How large it is, against a tile in which the eye finds nothing again. */
  variety: number;
}

const PIECE_SIZE = 20;
const SOFTNESS = 0.025;
/** What is slower than a Gaussian of this share of the tile is drawn as noise. */
const SLOW_RADIUS = 1 / 6;
/** A cell is about this many times the root mean square offset to a piece's centre, so that pieces fit into its rim. */
const CELL_OFFSETS = 9;
/** A tile has variety enough with so many texels a side, or with so many pieces if those are larger. */
const [AMPLE_SIDE, AMPLE_PIECES] = [400, 4];

/** The tile that `bytes` of payload code best. It takes the slow variation out of the sheet. */
export function* makeTile(sheet: Sheet, bytes: number, rows?: Rows): Steps<Tile> {
  const { maps, texel } = sheet;
  const extents = chooseExtents(sheet, toOctaves(brightnessOf(maps)), bytes, rows?.periods);
  const pair = (read: (extent: Extent, axis: number) => number): [number, number] => [
    read(extents[0], 0),
    read(extents[1], 1),
  ];
  yield 0.1;
  const means = Object.fromEntries(
    CORE_PLANES.flatMap((name) => (maps[name] ? [[name, roundedMean(maps[name])]] : [])),
  );
  const slow = removeSlow(
    maps,
    pair(({ span }) => SLOW_RADIUS * span),
    sheet.wraps,
  );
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
  matchColors(tile, maps);
  matchGlow(tile, maps);
  yield 0.95;
  // Extras keep the tile's own mean. Shifted to the whole photo's, what is black in them would glow or turn to metal.
  const planes = EXTRA_PLANES.filter((name) => tile[name]);
  const extra = { planes, means: planes.map((name) => roundedMean(tile[name]!)) };
  for (const [, { values }] of entriesOf(tile)) addConstant(values, -meanOf(values));

  const spreads = offsets.map(({ values }) => deviationOf(values));
  const isStretched = extents.map(({ size, span }) => size !== span);
  const wanted = cellsFor(
    pair(({ size }, axis) => size / spreads[axis] / CELL_OFFSETS),
    symmetries.includes("transpose"),
  );
  const fields = {
    size: pair(({ size }) => size),
    ...((texel > 1 || isStretched.includes(true)) && { span: pair(({ span }) => toDecimals(texel * span, 2)) }),
    ...(rows?.rotation && { rotation: toDecimals(rows.rotation, 4) }),
    means: means as Structure["means"],
    cells: wanted,
    ...(rows && { periods: pair(({ periods }) => periods) }),
    ...(symmetries.length > 0 && { symmetries }),
    pieceSize: PIECE_SIZE,
    softness: SOFTNESS,
    ...(slow && { slow }),
  };
  // Evenly spread offsets have a standard deviation of the piece's width over √12.
  const [across, down] = pair(
    ({ size }, axis) => size / Math.max(AMPLE_SIDE, AMPLE_PIECES * Math.sqrt(12) * spreads[axis]),
  );
  const variety = rows ? 1 : Math.sqrt(across * down);
  yield 0.95;
  const gains = pyramids.map((whole, i) =>
    detailGains(toOctaves(i ? tile.height! : brightnessOf(tile)), whole, isStretched),
  );
  return { maps: tile, gains, fields, extra, variety };
}

function roundedMean({ values }: Raster): number {
  return toDecimals(meanOf(values), 4);
}

/** Copies can be transposed only among square cells. */
function cellsFor([across, down]: number[], square: boolean): [number, number] {
  const count = (wanted: number): number => clamp(Math.round(square ? Math.sqrt(across * down) : wanted), 1, 3);
  return [count(across), count(down)];
}

/** A side that is no multiple of the tile's unit loses its end. */
function toOctaves(image: Raster): Pyramid {
  const sides = [image.width, image.height].map((side) => Math.max(TILE_UNIT, side - (side % TILE_UNIT)));
  const isWhole = sides[0] === image.width && sides[1] === image.height;
  return toPyramid(isWhole ? image : cutOut(image, [0, 0], sides), OCTAVES);
}

/** The tile with its overlap, at the tile's resolution. */
function* cutPart(sheet: Sheet, [left, top]: number[], extents: Extent[], rows?: Rows): Steps<Maps> {
  const [across, down] = extents.map(({ span, size }) => span / size);
  const sides = extents.map(({ outer, span, size }) => size + Math.floor(((outer - span) * size) / span));
  if (!rows && across === 1 && down === 1) return eachMap(sheet.maps, (map) => cutOut(map, [left, top], sides));
  const placeOf = rows?.placeOf ?? ((x, y) => [x, y]);
  return yield* resample(sheet, sides, (x, y) => placeOf(left + x * across, top + y * down));
}
