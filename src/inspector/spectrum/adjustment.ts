import { type Frequency, isIsotropic, partsOf } from "../../asset/edit/parts.js";
import { axisOf, type GroupTransform, NO_TRANSFORM, transformGroup, turned } from "../../asset/edit/transform-group.js";
import type { GaborAsset } from "../../asset/types.js";
import { clamp, TAU } from "../../math/numbers.js";
import type { Session } from "../state/session.js";

export type Transform = Required<GroupTransform>;

/**
 * The selected group's transform since it was last taken up. Each change is applied to `base` afresh, so nothing is
 * lost on the way: a magnitude comes back from zero, and the number fields show what the pointer did.
 */
export interface Adjustment {
  base: GaborAsset;
  group: number;
  transform: Transform;
}

/** By the asset that each one made, so that undo brings its numbers back too. */
const adjustments = new WeakMap<GaborAsset, Adjustment>();

export function adjustmentOf({ grouped, group }: Session): Adjustment {
  const last = adjustments.get(grouped);
  return last?.group === group ? last : { base: grouped, group, transform: NO_TRANSFORM };
}

export function adjust(session: Session, changes: GroupTransform, from = adjustmentOf(session)): void {
  if (from.group < 0) return;
  const transform = { ...from.transform, ...changes };
  const asset = transformGroup(from.base, from.group, transform);
  adjustments.set(asset, { ...from, transform });
  session.set("asset", asset);
}

/** A further turn about zero, which takes an earlier move along. */
export function turnedBy({ rotation, move }: Transform, angle: number): GroupTransform {
  const total = rotation + angle;
  return { rotation: total - TAU * Math.round(total / TAU), move: turned(move, angle) };
}

export function scaledBy({ scale, move }: Transform, factor: number): GroupTransform {
  const total = clamp(scale * factor, 1 / 64, 64);
  return { scale: total, move: [(move[0] * total) / scale, (move[1] * total) / scale] };
}

/** A further move, by which the half of the group that lies towards `from` follows the pointer to `to`. */
export function movedBy({ base, group, transform }: Adjustment, from: Frequency, to: Frequency): GroupTransform {
  const parts = partsOf(base).filter((part) => part.group === group);
  const { rotation, scale, move } = transform;
  const axis = axisOf(base, group);
  const heading = turned(axis, rotation);
  if (parts.every(isIsotropic)) {
    const outwards = Math.hypot(...to) - Math.hypot(...from);
    return { move: [move[0] + outwards * heading[0], move[1] + outwards * heading[1]] };
  }
  // The halves may have crossed over by now, so the side is that of the nearest part as it lies.
  const centres = parts.map(({ frequency }) => {
    const side = frequency[0] * axis[0] + frequency[1] * axis[1] < 0 ? -scale : scale;
    return turned(frequency, rotation).map((along, i) => side * along + move[i]);
  });
  const gap = (side: number): number =>
    centres.reduce((least, [x, y]) => Math.min(least, Math.hypot(side * x - from[0], side * y - from[1])), Infinity);
  const side = gap(1) <= gap(-1) ? 1 : -1;
  return { move: [move[0] + side * (to[0] - from[0]), move[1] + side * (to[1] - from[1])] };
}
