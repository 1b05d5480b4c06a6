// The `Tile` type, and the steps of building a tile that all layouts share.
import { EXTRA_PLANES } from "../../asset/maps.js";
import { CORE_PLANES } from "../../asset/structure/format.js";
import { entriesOf, type Maps } from "../../asset/structure/maps.js";
import type { ExtraPayload, Structure } from "../../asset/types.js";
import { addConstant, type Raster } from "../../math/raster.js";
import { meanOf } from "../../math/statistics.js";
import { toDecimals } from "../rounding.js";
import { matchColors, matchGlow, sharpening } from "./match.js";
import type { Sheet } from "./sheet.js";
import { removeLowFrequencies } from "./slow.js";

type Fields = Omit<Structure, "codec" | "components" | "checksum" | "data" | "extra">;

/** A seamless tile cut from the photo, before it is encoded. */
export interface Tile {
  /** The tile's maps, with their means subtracted. */
  maps: Maps;
  /** The gain applied to each wavelet subband before encoding: one set for the colour, and one for any height. */
  gains: number[][][];
  fields: Fields;
  /**
   * The names and means of the planes that go into the second payload (coded bitstream): metalness, emission and
   * opacity.
   */
  extra: Pick<ExtraPayload, "planes" | "means">;
  /** The tile's size relative to a tile large enough to show no visible repeats. */
  variety: number;
  /** For a repeating tile of a fence or net: how well its wires line up across the tile's edges, as a correlation. */
  wires?: number;
  /**
   * For a tile whose copies are scattered: the offset from each texel to the centre of its piece (a segmented region,
   * such as a stone). See `offsetsToCentres`.
   */
  offsets?: Raster[];
}

export const PIECE_SIZE = 20;
/**
 * The softness of the borders between copies of the tile. A cut-out gets harder borders, because blended copies would
 * be half transparent.
 */
const SOFTNESS = { opaque: 0.025, cutOut: 0.002 };
/** The blur radius, as a fraction of the tile's span, that separates the low frequencies which are drawn as noise. */
const SLOW_RADIUS = 1 / 6;

/**
 * Removes from the photo's maps (`sheet`) the frequencies that are too low for a tile whose width and height are
 * `spans`, unless an earlier call removed them. Returns the strength of the noise that replaces those frequencies. See
 * `removeLowFrequencies` for `lineAxis`.
 */
export function flatten(sheet: Sheet, spans: number[], lineAxis?: number): Structure["slow"] {
  sheet.flattened ??= removeLowFrequencies(
    sheet.maps,
    spans.map((span) => SLOW_RADIUS * span),
    sheet.wraps,
    lineAxis,
  );
  return sheet.flattened.slow;
}

/**
 * Restores any low frequencies that `flatten` removed from the photo's maps (`sheet`). Returns undefined, since there
 * is then no low-frequency noise to draw.
 */
export function unflatten(sheet: Sheet): undefined {
  sheet.flattened?.restore();
  return (sheet.flattened = undefined);
}

/**
 * Builds a `Tile` from seamless maps, which it modifies in place. `spans` are the width and height that the tile covers
 * in the photo's maps (`sheet`), and `fields` override the default fields.
 */
export function finishTile(
  maps: Maps,
  sheet: Sheet,
  { spans, fields, variety }: { spans: number[]; fields: Partial<Fields>; variety: number },
): Tile {
  const size: Fields["size"] = [maps.red.width, maps.red.height];
  // Skip histogram matching for a tile of courses (rows of stones). Such a tile covers most of the photo, and matching
  // would distort its stones' tones.
  if (!fields.courses) matchColors(maps, sheet.maps);
  matchGlow(maps, sheet.maps);
  const means = Object.fromEntries(
    CORE_PLANES.flatMap((name) => (maps[name] ? [[name, roundedMean(sheet.maps[name]!)]] : [])),
  );
  // Metalness, emission and opacity store their mean over the tile. With their mean over the whole photo, areas that
  // should be zero would glow or become metallic.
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
