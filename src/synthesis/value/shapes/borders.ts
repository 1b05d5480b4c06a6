// Constants for the borders between copies of a tile, and between planes of copies. The shaders use the same values.
import type { LayoutPlan } from "../../plan/shapes/shape-plan.js";

/** The barycentric weight at which a copy of the tile starts to fade in. It is fully present at twice this weight. */
export const MIN_SHARE = 0.11;
/** How much a border's softness grows per texel of pixel footprint, to prevent shimmer, up to `MAX_SOFTNESS`. */
export const SOFTENING = 0.01;
export const MAX_SOFTNESS = 0.2;
/**
 * The pixel footprint, in texels, from which borders stop following the outlines of pieces, which saves the fetches of
 * the piece map. The outlines' influence starts to fade at half this footprint.
 */
export const PIECES_UNTIL = 16;

export function softnessAt({ softness }: LayoutPlan, footprint: number): number {
  return Math.min(MAX_SOFTNESS, softness + SOFTENING * Math.max(0, footprint - 1));
}

/** How much a plane's claim (its priority) drops per lattice cell between the point and its piece's centre. */
export const RIM_COST = 3;

/**
 * How far pieces are extended outwards, in texels per lattice cell of distance from their copy's node. Borders are
 * about half a cell from the node.
 */
export const RIM_TEXELS = 5;

/**
 * The distance, in texels along x and along y, of two extra samples of the offset to a piece's centre. The interpolated
 * offset passes through zero between two pieces, which would draw a hairline, so the longest sample is used. Only flow
 * maps pay for the two fetches, because their planes overlap along the whole length of a road.
 */
export const PROBE_TEXELS = 4;
