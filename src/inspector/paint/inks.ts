// What a stroke writes into which maps, and the maps that have to be made for it.
import { TAU } from "../../math/numbers.js";
import { spectrumEndsOf } from "../../synthesis/plan/spectrum-ends.js";
import type { MapPlace, VARY_NAMES } from "../../synthesis/vary.js";
import { freeing } from "../state/free-textures.js";
import { assignment, type Step, together } from "../state/history.js";
import type { Target } from "../state/targets.js";
import type { Workspace } from "../state/workspace.js";
import { Allocator, fill, isPaintable, type Place } from "./maps.js";
import { NEUTRAL } from "./shared-bricks.js";
import { clearSharedPaint, joinSharedPaint, sharesPaint } from "./shared-paint.js";

/** A layer's share of a terrain, or a field of `vary`. */
export type Subject = "share" | (typeof VARY_NAMES)[number];

export interface Ink extends Place {
  /** The bytes that the map moves towards. Without them, the stroke's own direction. */
  bytes?: number[];
  /** The only way in which it moves values. */
  only?: "up" | "down";
  /** It is that of a layer which takes over what the layers above it give up. */
  fillsIn?: boolean;
  /** In shared paint: it takes its share from the paint of the other layers. */
  displaces?: boolean;
}

/** What full paint multiplies each field by, until its range is edited. */
const PAINTED = { scale: 2, frequency: 2, bandwidth: 0.5, contrast: 0.2, roughness: 0.2, tint: 0.5 };

export function directionBytes(angle: number): number[] {
  return [Math.cos(angle), Math.sin(angle)].map((part) => Math.round(127.5 + 127 * part));
}

/** The map that the brush would paint on, if there is one. */
export function placeOf(target: Target, subject: Subject): Place | undefined {
  return (subject === "share" ? target.rule?.sharedPaint : undefined) ?? channelOf(target, subject);
}

/** The channel of a map that is the target's own, and that can be painted. */
export function channelOf(target: Target, subject: Subject): Place | undefined {
  const field = subject === "share" ? undefined : target.vary[subject];
  const place = field
    ? { texture: field.from, channel: field.channel, bounds: field.bounds, voxelSize: field.voxelSize }
    : subject === "share" && target.rule?.paint;
  return place && isPaintable(place.texture) ? (place as Place) : undefined;
}

/** Makes the maps that are missing. A flat one is made in the place of one in space too. It changes nothing if it throws. */
export function makeMaps(workspace: Workspace, subject: Subject, where: MapPlace): Step {
  const { targets, scene } = workspace;
  const { target: chosen } = workspace.session!;
  if (subject === "share" && where.voxelSize && sharesPaint(workspace))
    return joinSharedPaint(workspace, where.voxelSize);
  const allocator = new Allocator(targets, scene, where);
  const steps = [freeing(allocator.created)];
  try {
    if (where.voxelSize && sticksToUvs(workspace)) steps.push(assignment(chosen, "space", "object"));
    if (subject === "share" && chosen.rule?.sharedPaint) steps.push(clearSharedPaint(chosen.rule.sharedPaint));
    // All layers get theirs at once, so that no later stroke needs another shader.
    for (const target of subject === "share" && where.voxelSize ? targets.slice(1) : [chosen]) {
      const known = channelOf(target, subject);
      if (known && (where.voxelSize ?? !known.voxelSize)) continue;
      const place = allocator.take(subject === "rotation");
      if (subject === "share") {
        steps.push(fill(place, [NEUTRAL]));
        steps.push(
          assignment(target, "rule", { ...target.rule, paint: place as NonNullable<Target["rule"]>["paint"] }),
        );
        continue;
      }
      const rest = target.rotation + grainAngle(target);
      const { texture: from, ...lies } = place;
      const range = subject === "rotation" ? [-rest, TAU - rest] : [1, PAINTED[subject]];
      steps.push(fill(place, subject === "rotation" ? directionBytes(rest) : [0]));
      steps.push(assignment(target, "vary", { ...target.vary, [subject]: { from, range, ...lies } }));
    }
  } catch (error) {
    together(steps).undo();
    throw error;
  }
  return together(steps);
}

/** Whether the pattern follows one mesh and nothing in the world. Object space then changes only that paint sticks too. */
export function sticksToUvs({ terrain, ground, targets: [{ mapping, vary, space }] }: Workspace): boolean {
  const ownsAll = Object.values(vary).every((field) => field?.from === "u" || field?.from === "v");
  return !terrain && ground.meshes.length === 1 && mapping === "uv" && space === "world" && ownsAll;
}

/** Counter-clockwise from the photo's right. A grain lies across its waves. */
function grainAngle({ asset }: Target): number {
  const [wide, lean, , high] = spectrumEndsOf(asset).fineStretch;
  return Math.PI / 2 - Math.atan2(2 * lean, wide - high) / 2;
}

/**
 * A layer shows only where those above it do not, so painting it takes them away, and erasing it brings them back.
 * Hidden layers are left as they are.
 */
export function inksFor({ targets, session }: Workspace, subject: Subject, erases: boolean): Ink[] {
  const { target } = session!;
  const own = placeOf(target, subject);
  if (subject === "share") {
    const index = targets.indexOf(target);
    // A layer that shows only where it is painted needs no paint to hide it, so its bricks can be freed.
    const needsHiding = index > 0 && target.rule?.cover !== 0;
    if (own?.id !== undefined) {
      const isOverlay = index > 0 && (target.opacity! < 1 || target.asset.outputs.opacity);
      if (!erases) return [{ ...own, bytes: [255], displaces: !isOverlay }];
      return [{ ...own, bytes: [needsHiding || target.rule!.paint ? 0 : NEUTRAL], only: "down" }];
    }
    const above = targets
      .slice(index + 1)
      .filter(({ enabled }) => enabled)
      .map((layer): Ink => ({
        ...placeOf(layer, subject)!,
        ...(erases ? { bytes: [NEUTRAL], only: "up" } : { bytes: [0] }),
      }));
    if (index === 0) return above;
    if (!erases) return [{ ...own!, bytes: [255], fillsIn: above.length > 0 }, ...above];
    return [{ ...own!, bytes: [needsHiding ? 0 : NEUTRAL], only: "down" }, ...above];
  }
  if (own!.channel !== "flow") return [{ ...own!, bytes: [erases ? 0 : 255] }];
  return [{ ...own!, bytes: erases ? directionBytes(-(target.vary[subject]!.range[0] as number)) : undefined }];
}
