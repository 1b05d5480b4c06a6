// Constants for the borders between copies of a tile, and between planes of copies. The shaders use the same values.
import type { LayoutPlan } from "../../plan/shapes/shape-plan.js";

/** The barycentric weight at which a copy of the tile starts to fade in. It is fully present at twice this weight. */
export const MIN_SHARE = 0.11;
/** How much a border's softness grows per texel of pixel footprint, to prevent shimmer, up to `MAX_SOFTNESS`. */
export const SOFTENING = 0.01;
export const MAX_SOFTNESS = 0.2;
/**
 * The pixel footprint, in texels, from which the borders between copies of the tile stop following the outlines of
 * pieces, such as stones. The shader then skips its fetches of the map that locates the pieces. The outlines' influence
 * starts to fade at half this footprint.
 */
export const PIECES_UNTIL = 16;

export function softnessAt({ softness }: LayoutPlan, footprint: number): number {
  return Math.min(MAX_SOFTNESS, softness + SOFTENING * Math.max(0, footprint - 1));
}

/**
 * How much the blend priority of a plane of tile copies drops with the distance, in lattice cells, from the point to
 * the centre of the piece (such as a stone) under it.
 */
export const RIM_COST = 3;

/**
 * How far the pieces (such as stones) of a copy of the tile are extended away from the copy's lattice node, in texels
 * per lattice cell of distance from that node. The borders between copies are about half a cell from the node.
 */
export const RIM_TEXELS = 5;

/**
 * The distance, in texels along x and along y, of two extra samples of the offset to the centre of a piece (such as a
 * stone). The interpolated offset passes through zero between two pieces, which would draw a hairline, so the longest
 * sample is used. The two fetches are made only if a flow map sets the rotation, because differently rotated copies of
 * the tile then overlap along the whole length of a road.
 */
export const PROBE_TEXELS = 4;
