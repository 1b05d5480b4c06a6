// Determines which values a stroke writes into which maps, and creates any maps that are missing.
import { TAU } from "../../math/numbers.js";
import { spectrumEndsOf } from "../../synthesis/plan/spectrum-ends.js";
import type { MapPlace, VARY_NAMES } from "../../synthesis/vary.js";
import { disposeOnRelease } from "../state/free-textures.js";
import { assignment, type Step, combineSteps } from "../state/history.js";
import type { Target } from "../state/targets.js";
import type { Workspace } from "../state/workspace.js";
import { Allocator, fill, isPaintable, type Place } from "./maps.js";
import { NEUTRAL } from "./shared-bricks.js";
import { clearSharedPaint, joinSharedPaint, sharesPaint } from "./shared-paint.js";

/** The quantity that the brush paints: a terrain layer's coverage ("share"), or one of the fields of `vary`. */
export type Subject = "share" | (typeof VARY_NAMES)[number];

export interface Ink extends Place {
  /** The byte values that the stroke blends the map towards. If undefined, the stroke's direction is painted. */
  bytes?: number[];
  /** Restricts the stroke to only raising or only lowering values. */
  only?: "up" | "down";
  /** Whether the painted layer must fill the ground that the stroke uncovers by erasing the layers above. */
  fillsIn?: boolean;
  /** In a terrain's shared paint map: whether the stroke also reduces the other layers' paint. */
  displaces?: boolean;
}

/**
 * For each `vary` field, the multiplier that applies where its map is fully painted, until the user edits the range.
 */
const PAINTED = { scale: 2, frequency: 2, bandwidth: 0.5, contrast: 0.2, roughness: 0.2, tint: 0.5 };

export function directionBytes(angle: number): number[] {
  return [Math.cos(angle), Math.sin(angle)].map((part) => Math.round(127.5 + 127 * part));
}

/**
 * Returns the map into which the brush would paint `subject` for the layer `target`, or undefined if no such map
 * exists.
 */
export function placeOf(target: Target, subject: Subject): Place | undefined {
  return (subject === "share" ? target.rule?.sharedPaint : undefined) ?? channelOf(target, subject);
}

/** Returns the layer's own paintable map channel for the painted quantity, ignoring the terrain's shared paint map. */
export function channelOf(target: Target, subject: Subject): Place | undefined {
  const field = subject === "share" ? undefined : target.vary[subject];
  const place = field
    ? { texture: field.from, channel: field.channel, bounds: field.bounds, voxelSize: field.voxelSize }
    : subject === "share" && target.rule?.paint;
  return place && isPaintable(place.texture) ? (place as Place) : undefined;
}

/**
 * Creates the maps that a stroke needs, and returns the undo step. If `where` asks for a flat (2D) map, a new flat map
 * also replaces an existing voxel map. If this function throws, nothing is changed.
 */
export function makeMaps(workspace: Workspace, subject: Subject, where: MapPlace): Step {
  const { targets, scene } = workspace;
  const { target: chosen } = workspace.session!;
  if (subject === "share" && where.voxelSize && sharesPaint(workspace))
    return joinSharedPaint(workspace, where.voxelSize);
  const allocator = new Allocator(targets, scene, where);
  const steps = [disposeOnRelease(allocator.created)];
  try {
    if (where.voxelSize && sticksToUvs(workspace)) steps.push(assignment(chosen, "space", "object"));
    if (subject === "share" && chosen.rule?.sharedPaint) steps.push(clearSharedPaint(chosen.rule.sharedPaint));
    // Give every layer its paint channel now, so that later strokes need no shader recompilation.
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
    combineSteps(steps).undo();
    throw error;
  }
  return combineSteps(steps);
}

/**
 * Whether the pattern is UV-mapped on a single mesh and independent of world position. For such a pattern, switching to
 * object space changes nothing except that the paint moves with the mesh.
 */
export function sticksToUvs({ terrain, ground, targets: [{ mapping, vary, space }] }: Workspace): boolean {
  const ownsAll = Object.values(vary).every((field) => field?.from === "u" || field?.from === "v");
  return !terrain && ground.meshes.length === 1 && mapping === "uv" && space === "world" && ownsAll;
}

/**
 * Returns the angle of the asset's grain (the direction in which its fine streaks run), counter-clockwise from +x. The
 * streaks are perpendicular to the direction of the noise's waves.
 */
function grainAngle({ asset }: Target): number {
  const [wide, lean, , high] = spectrumEndsOf(asset).fineStretch;
  return Math.PI / 2 - Math.atan2(2 * lean, wide - high) / 2;
}

/**
 * Returns the values that a stroke writes, as one `Ink` per map. Upper layers hide lower layers, so painting a layer
 * also erases the enabled layers above it, and erasing the layer brings those upper layers back.
 */
export function inksFor({ targets, session }: Workspace, subject: Subject, erases: boolean): Ink[] {
  const { target } = session!;
  const own = placeOf(target, subject);
  if (subject === "share") {
    const index = targets.indexOf(target);
    // A layer whose rule has `cover: 0` shows only where painted. Erasing such a layer writes the unpainted value,
    // NEUTRAL, rather than 0, so that the erased voxel bricks can be freed.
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
