// How a tile is laid, apart from its texels. The fit plans this for a tile that is not coded yet, to see what it breaks.
import { SYMMETRIES } from "../../../asset/structure/format.js";
import { repeats } from "../../../asset/structure/layout.js";
import type { Maps } from "../../../asset/structure/maps.js";
import type { Structure } from "../../../asset/types.js";
import { blur, type Raster } from "../../../math/raster.js";
import { OFFSET_RANGE, TONE_RANGE } from "../../tuning.js";
import { quantize } from "../texels.js";
import type { Coursing } from "./courses.js";
import type { LayoutPlan } from "./shape-plan.js";

/** A tile's layout, with its map as images of floats. */
export interface TileLayout extends Required<
  Pick<Structure, "span" | "cells" | "periods" | "symmetries" | "softness">
> {
  maps: Maps;
  coursing?: Coursing;
  /** At half the resolution. With courses, see `tonesOf`; otherwise see `offsetsToCentres`. */
  pieces: Raster[];
}

/** Offsets fall short by a little, so that two pieces with equal claims part along a line and do not blend all over. */
const WHOLENESS = 0.85;

/**
 * Where scale or rotation vary, a plane counts only where its share exceeds this much of the largest. Rows cannot go on
 * from one plane to the next, so they keep to one for longer.
 */
const [SHAPE_THRESHOLD, ROW_THRESHOLD] = [0.3, 0.9];

export function planLayout(tile: TileLayout, { flows }: Pick<LayoutPlan, "flows">): LayoutPlan {
  const { span, cells, periods, symmetries, softness, coursing } = tile;
  const { width, height } = tile.maps.red;
  const bytes = new Uint8Array((width * height) / 2);
  tile.pieces.forEach((map, axis) => {
    // Offsets are blurred, or borders would be sharper than the texture and show the steps of this map.
    const { values } = coursing ? map : blur(map, 1);
    const gain = coursing
      ? 127 / TONE_RANGE
      : (WHOLENESS * 127 * cells[axis]) / ((axis ? height : width) * OFFSET_RANGE);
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
    // Courses go on only after a whole tile, along either axis.
    shifts: coursing ? [1, 1] : [periods[0] || width, periods[1] || height],
    isRegular: periods.map((count) => Boolean(coursing ?? count)),
    symmetries: SYMMETRIES.reduce((bits, name, bit) => bits | (Number(isAllowed(name)) << bit), 0),
    softness,
    planeThreshold: coursing || (periods.some(Boolean) && !repeats(periods)) ? ROW_THRESHOLD : SHAPE_THRESHOLD,
  };
}
