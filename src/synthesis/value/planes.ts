import { PLANE_AXES } from "../placement.js";
import { PLANE_THRESHOLD } from "../tuning.js";

/** A point on one of the triplanar projection planes. `side` is 0 for XZ, 1 for ZY and 2 for XY. */
export interface PlanePoint {
  u: number;
  v: number;
  side: number;
  /** The plane's blend weight. The squares of all planes' weights sum to one. */
  weight: number;
}

/** Projects a point onto each triplanar plane that has any weight. Matches `gaborPlaneWeights` in the shaders. */
export function planesAt(
  position: readonly number[],
  normal: readonly number[],
  offset: readonly number[],
): PlanePoint[] {
  const facing = [normal[1], normal[0], normal[2]].map(Math.abs);
  const weights = facing.map((own) => Math.max(0, own - PLANE_THRESHOLD * Math.max(...facing)) ** 2);
  return PLANE_AXES.map(([u, v], side) => ({
    u: position[u] + offset[0],
    v: position[v] + offset[1],
    side,
    weight: weights[side] / Math.hypot(...weights),
  })).filter(({ weight }) => weight > 0);
}

/**
 * Returns a mesh instance's random offset along one axis, from 0 to 1, or 0 if the instance's seed offset `salt` is 0.
 * Matches `gaborSaltShift`.
 */
export function saltShift(salt: number, axis: number): number {
  return ((salt >>> (8 + 8 * axis)) & 255) / 256;
}
