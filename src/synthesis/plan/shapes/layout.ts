// Computes how copies of a tile are laid out, independently of the tile's texels. Fitting also uses this module on
// tiles that are not yet encoded, to check whether a layout cuts lines or stones.
import { SYMMETRIES } from "../../../asset/structure/format.js";
import { repeats } from "../../../asset/structure/layout.js";
import type { Maps } from "../../../asset/structure/maps.js";
import type { Structure } from "../../../asset/types.js";
import { blur, type Raster } from "../../../math/raster.js";
import { OFFSET_RANGE, TONE_RANGE } from "../../tuning.js";
import { quantize } from "../texels.js";
import type { Coursing } from "./courses.js";
import type { LayoutPlan } from "./shape-plan.js";

/** A tile's layout parameters, with its maps as float images. */
export interface TileLayout extends Required<
  Pick<Structure, "span" | "cells" | "periods" | "symmetries" | "softness">
> {
  maps: Maps;
  coursing?: Coursing;
  /**
   * Two maps at half the tile's resolution: the stones' brightness offsets from `tonesOf` if the tile is laid in rows,
   * or else the x and y offsets from `offsetsToCentres`.
   */
  pieces: Raster[];
}

/**
 * Slightly scales down each texel's offset to the centre of its piece (a region of the tile, such as a stone). Two
 * overlapping pieces of equal priority then meet along a line, instead of blending over their whole area.
 */
const OFFSET_SCALE = 0.85;

/**
 * Where scale or rotation vary, several planes of tile copies are blended. A plane is drawn only where its weight
 * exceeds this fraction of the largest weight. Rows of stones cannot continue from one plane to the next, so a tile
 * with rows has a higher threshold, which narrows the transitions.
 */
const [SHAPE_THRESHOLD, ROW_THRESHOLD] = [0.3, 0.9];

export function planLayout(tile: TileLayout, { flows }: Pick<LayoutPlan, "flows">): LayoutPlan {
  const { span, cells, periods, symmetries, softness, coursing } = tile;
  const { width, height } = tile.maps.red;
  const bytes = new Uint8Array((width * height) / 2);
  tile.pieces.forEach((map, axis) => {
    // Blur the offsets, or borders would be sharper than the texture and reveal this map's half-resolution texels.
    const { values } = coursing ? map : blur(map, 1);
    const gain = coursing
      ? 127 / TONE_RANGE
      : (OFFSET_SCALE * 127 * cells[axis]) / ((axis ? height : width) * OFFSET_RANGE);
    quantize(bytes, axis, 2, values, gain, 128);
  });
  const isSquare = width === height && span[0] === span[1] && cells[0] === cells[1];
  const isAllowed = (name: (typeof SYMMETRIES)[number]): boolean =>
    symmetries.includes(name) && (isSquare || name !== "transpose");
  return {
    pieces: { width: width / 2, height: height / 2, channels: 2, bytes },
    coursing,
    flows,
    span,
    cells,
    // A tile with courses (rows of stones) lines up with itself only after a shift by a whole tile, along either axis.
    shifts: coursing ? [1, 1] : [periods[0] || width, periods[1] || height],
    isRegular: periods.map((count) => Boolean(coursing ?? count)),
    symmetries: SYMMETRIES.reduce((bits, name, bit) => bits | (Number(isAllowed(name)) << bit), 0),
    softness,
    planeThreshold: coursing || (periods.some(Boolean) && !repeats(periods)) ? ROW_THRESHOLD : SHAPE_THRESHOLD,
  };
}
