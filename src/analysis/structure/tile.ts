// What the tiles of all layouts have in common.
import { EXTRA_PLANES } from "../../asset/maps.js";
import { CORE_PLANES } from "../../asset/structure/format.js";
import { entriesOf, type Maps } from "../../asset/structure/maps.js";
import type { ExtraPayload, Structure } from "../../asset/types.js";
import { addConstant, type Raster } from "../../math/raster.js";
import { meanOf } from "../../math/statistics.js";
import { toDecimals } from "../rounding.js";
import { matchColors, matchGlow, sharpening } from "./match.js";
import type { Sheet } from "./sheet.js";
import { removeSlow } from "./slow.js";

type Fields = Omit<Structure, "codec" | "components" | "checksum" | "data" | "extra">;

/** A seamless part of a sheet, not yet coded. */
export interface Tile {
  /** Of zero mean. */
  maps: Maps;
  /** For the colour, and for any height: what each subband is multiplied by before it is coded. */
  gains: number[][][];
  fields: Fields;
  /** The planes of the second payload, and their means. */
  extra: Pick<ExtraPayload, "planes" | "means">;
  /** How large it is, against a tile in which the eye finds nothing again. */
  variety: number;
  /** For a tile that repeats: how well any wires meet at its ends, as a correlation. */
  wires?: number;
  /** Where its copies are scattered: see `offsetsToCentres`. */
  offsets?: Raster[];
}

export const PIECE_SIZE = 20;
/** Where two copies of a cut-out blend, both would be half transparent, so their border is harder. */
const SOFTNESS = { opaque: 0.025, cutOut: 0.002 };
/** What is slower than a Gaussian of this share of the tile is drawn as noise. */
const SLOW_RADIUS = 1 / 6;

/**
 * Takes what is slower than a tile of these spans out of the sheet, unless that was done for another tile, and returns
 * it. Bands along `lineAxis` stay, since the layout keeps them.
 */
export function flatten(sheet: Sheet, spans: number[], lineAxis?: number): Structure["slow"] {
  sheet.flattened ??= removeSlow(
    sheet.maps,
    spans.map((span) => SLOW_RADIUS * span),
    sheet.wraps,
    lineAxis,
  );
  return sheet.flattened.slow;
}

/** Gives the sheet back what was taken out for another tile. Nothing is then left to be drawn as slow variation. */
export function unflatten(sheet: Sheet): undefined {
  sheet.flattened?.restore();
  return (sheet.flattened = undefined);
}

/** Makes a tile of seamless maps, in place. `spans` are what they cover of it, and `fields` replace the defaults. */
export function finishTile(
  maps: Maps,
  sheet: Sheet,
  { spans, fields, variety }: { spans: number[]; fields: Partial<Fields>; variety: number },
): Tile {
  const size: Fields["size"] = [maps.red.width, maps.red.height];
  // A tile in courses holds most of the photo, and matching would bend the few tones of its stones.
  if (!fields.courses) matchColors(maps, sheet.maps);
  matchGlow(maps, sheet.maps);
  const means = Object.fromEntries(
    CORE_PLANES.flatMap((name) => (maps[name] ? [[name, roundedMean(sheet.maps[name]!)]] : [])),
  );
  // Extras keep the tile's own mean. Shifted to the whole photo's, what is black in them would glow or turn to metal.
  const planes = EXTRA_PLANES.filter((name) => maps[name]);
  const extra = { planes, means: planes.map((name) => roundedMean(maps[name]!)) };
  for (const [, { values }] of entriesOf(maps)) addConstant(values, -meanOf(values));
  const span = spans.map((along) => toDecimals(sheet.texel * along, 2)) as Fields["size"];
  const isStretched = spans.map((along, axis) => along !== size[axis]);
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return {
    maps,
    gains: [0, 1].map(() => sharpening(isStretched)),
    fields: {
      size,
      ...(span.some((along, axis) => along !== size[axis]) && { span }),
      means: means as Structure["means"],
      cells: [2, 2],
      pieceSize: PIECE_SIZE,
      softness: maps.opacity ? SOFTNESS.cutOut : SOFTNESS.opaque,
      ...Object.fromEntries(given),
    },
    extra,
    variety,
  };
}

function roundedMean({ values }: Raster): number {
  return toDecimals(meanOf(values), 4);
}
