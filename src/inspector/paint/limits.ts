// Chooses the resolution at which a material is painted, and explains to the user what the brush cannot do.
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import { placementsOf } from "../../babylon/terrain/placement.js";
import type { Ground } from "../state/ground.js";
import type { Workspace } from "../state/workspace.js";
import { placeOf, sticksToUvs, type Subject } from "./inks.js";
import { FLAT_SIDE } from "./maps.js";

/** Ground wider than 4096 units is painted at the resolution of 256-unit ground. */
const [WIDEST, WINDOW] = [4096, 256];
/** A new voxel map has about VOXELS voxels across the ground, and at least BRUSH_VOXELS across the brush. */
const [VOXELS, BRUSH_VOXELS] = [512, 12];

/** Returns the ground width, in world units, from which the default brush size and voxel size are derived. */
export function paintedWidthOf({ size }: Ground): number {
  return size > WIDEST ? WINDOW : size;
}

/** Returns the voxel size for a new map, in world units. The size is a power of two, so scaling by it is exact. */
export function voxelSizeFor(ground: Ground, brushSize: number): number {
  return 2 ** Math.max(-12, Math.round(Math.log2(Math.min(paintedWidthOf(ground) / VOXELS, brushSize / BRUSH_VOXELS))));
}

/**
 * Returns the region that a flat (2D) painted map spans: the whole ground, or on very wide ground the part around the
 * camera. The region includes a small margin that is never painted.
 */
export function flatGroundOf({ ground, terrain, session, scene }: Workspace): Ground {
  const settings = terrain ?? session!.target;
  const { x, z } = scene.activeCamera?.globalPosition ?? { x: 0, z: 0 };
  const inScene =
    ground.size > WIDEST
      ? [x - WINDOW, ground.heights[0], z - WINDOW, x + WINDOW, ground.heights[1], z + WINDOW]
      : [ground.bounds[0], ground.heights[0], ground.bounds[1], ground.bounds[2], ground.heights[1], ground.bounds[3]];
  const box =
    settings.space === "object"
      ? ownBoxOf(ground.meshes[0])
      : inScene.map((end, i) => end + settings.worldOffset[i % 3]);
  const [left, bottom, near, right, top, far] = box.map(
    (end, i) => end + ((i < 3 ? -3 : 3) * (box[3 + (i % 3)] - box[i % 3] || 1)) / FLAT_SIDE,
  );
  return { ...ground, bounds: [left, near, right, far], heights: [bottom, top] };
}

function ownBoxOf(mesh: AbstractMesh): number[] {
  const [{ minimum, maximum }, [placement]] = [mesh.getRawBoundingInfo(), placementsOf(mesh)];
  return [minimum, maximum].flatMap((corner) => placement.unturned().toWorld(corner).asArray());
}

/** Returns a message that explains why a stroke would have no visible effect, or undefined if the stroke would show. */
export function whyStrokeIsHidden({ terrain, targets, session }: Workspace, subject: Subject): string | undefined {
  if (!terrain) return undefined;
  const { target } = session!;
  const [name, { solo }] = [`"${target.name || "This layer"}"`, terrain.preview];
  if (!target.enabled) return `${name} is hidden. Show it to paint it.`;
  if (solo && solo !== terrain.layers[targets.indexOf(target)].noise)
    return `Another layer is shown solo, and hides ${name}.`;
  if (target.opacity === 0 && target !== targets[0])
    return `${name} has an opacity of 0. Raise its opacity to paint it.`;
  if (subject !== "share" || targets.filter(({ enabled }) => enabled).length > 1) return undefined;
  return targets.length > 1
    ? "All other layers are hidden. Show one to paint with."
    : "Add a second layer to paint with.";
}

/**
 * Returns warnings for the user if a stroke would be invisible, would also paint surfaces outside the brush, or would
 * slide over an animated mesh.
 */
export function warningsFor(workspace: Workspace, subject: Subject): string[] {
  const { ground, terrain, targets, session } = workspace;
  const places = (subject === "share" ? targets.slice(targets.indexOf(session!.target)) : [session!.target]).map(
    (target) => placeOf(target, subject),
  );
  const flat = places.find((place) => place && !place.voxelSize);
  const isOwn = (terrain ?? session!.target).space === "object" || sticksToUvs(workspace);
  const areSeveral = ground.meshes.length > 1 || ground.meshes.some((mesh) => mesh.hasThinInstances);
  const warnings = [
    whyStrokeIsHidden(workspace, subject),
    flat?.bounds &&
      "This map is an image that lies flat, so the brush also paints surfaces above and below, and stops at the map's bounds.",
    flat &&
      !flat.bounds &&
      "This map lies on the UVs, so the brush also paints every other face that has the same UVs.",
    isOwn &&
      areSeveral &&
      "In object space, all meshes of this material show the same paint. Give one a clone of the material to paint it alone.",
    ground.meshes.some((mesh) => mesh.skeleton ?? mesh.morphTargetManager) &&
      "A mesh with a skin or with morphs is painted in its rest pose, and the paint follows it only in object space.",
  ];
  return warnings.filter((warning) => typeof warning === "string");
}
