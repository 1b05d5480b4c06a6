import { type Frequency, isIsotropic, partsOf } from "../../asset/edit/parts.js";
import { axisOf, type GroupTransform, NO_TRANSFORM, transformGroup, turned } from "../../asset/edit/transform-group.js";
import type { GaborAsset } from "../../asset/types.js";
import { clamp, TAU } from "../../math/numbers.js";
import type { Session } from "../state/session.js";

export type Transform = Required<GroupTransform>;

/**
 * The accumulated transform of the selected spectrum group. Each change is applied to the original `base` asset, so
 * edits are lossless (a group's magnitude can be set to zero and raised again) and the number fields show the total
 * effect of all drags.
 */
export interface Adjustment {
  base: GaborAsset;
  group: number;
  transform: Transform;
}

/** The adjustment that produced each asset, so that undo also restores the values in the number fields. */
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

/** Adds a rotation about the origin to a group's transform, rotating its earlier translation too. */
export function turnedBy({ rotation, move }: Transform, angle: number): GroupTransform {
  const total = rotation + angle;
  return { rotation: total - TAU * Math.round(total / TAU), move: turned(move, angle) };
}

export function scaledBy({ scale, move }: Transform, factor: number): GroupTransform {
  const total = clamp(scale * factor, 1 / 64, 64);
  return { scale: total, move: [(move[0] * total) / scale, (move[1] * total) / scale] };
}

/**
 * Adds a translation to a spectrum group's transform, for a drag from `from` to `to`. A group appears twice in the
 * plot, mirrored through the origin, and the copy nearer to `from` follows the pointer.
 */
export function movedBy({ base, group, transform }: Adjustment, from: Frequency, to: Frequency): GroupTransform {
  const parts = partsOf(base).filter((part) => part.group === group);
  const { rotation, scale, move } = transform;
  const axis = axisOf(base, group);
  const heading = turned(axis, rotation);
  if (parts.every(isIsotropic)) {
    const outwards = Math.hypot(...to) - Math.hypot(...from);
    return { move: [move[0] + outwards * heading[0], move[1] + outwards * heading[1]] };
  }
  // Find which of the group's two mirrored copies is being dragged. Use the current frequencies, since earlier moves
  // may have swapped the two copies.
  const centres = parts.map(({ frequency }) => {
    const side = frequency[0] * axis[0] + frequency[1] * axis[1] < 0 ? -scale : scale;
    return turned(frequency, rotation).map((along, i) => side * along + move[i]);
  });
  const gap = (side: number): number =>
    centres.reduce((least, [x, y]) => Math.min(least, Math.hypot(side * x - from[0], side * y - from[1])), Infinity);
  const side = gap(1) <= gap(-1) ? 1 : -1;
  return { move: [move[0] + side * (to[0] - from[0]), move[1] + side * (to[1] - from[1])] };
}
