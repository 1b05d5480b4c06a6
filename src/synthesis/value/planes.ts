import { PLANE_AXES } from "../placement.js";
import { PLANE_THRESHOLD } from "../tuning.js";

/** A point on one of the planes that an asset lies on. `side` is 0 for XZ, 1 for ZY and 2 for XY. */
export interface PlanePoint {
  u: number;
  v: number;
  side: number;
  /** The squares of all weights sum to one. */
  weight: number;
}

/** The twin of `gaborPlaneWeights` in the shaders. */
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

/** Along one axis: a random place in the unit square for an instance, and zero without one. The twin of `gaborSaltShift`. */
export function saltShift(salt: number, axis: number): number {
  return ((salt >>> (8 + 8 * axis)) & 255) / 256;
}
