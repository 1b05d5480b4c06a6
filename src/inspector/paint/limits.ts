// How finely a material is painted, and what the brush cannot do on it.
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.pure.js";
import { placementsOf } from "../../babylon/terrain/placement.js";
import type { Ground } from "../state/ground.js";
import type { Workspace } from "../state/workspace.js";
import { placeOf, sticksToUvs, type Subject } from "./inks.js";
import { FLAT_SIDE } from "./maps.js";

/** Ground wider than 4096 units is painted at the resolution of 256-unit ground. */
const [WIDEST, WINDOW] = [4096, 256];
/** A map in space starts with so many voxels across the ground, and at least so many across the brush. */
const [VOXELS, BRUSH_VOXELS] = [512, 12];

/** The width that the brush's measures start from. */
export function paintedWidthOf({ size }: Ground): number {
  return size > WIDEST ? WINDOW : size;
}

/** A power of two, which floats multiply exactly. */
export function voxelSizeFor(ground: Ground, brushSize: number): number {
  return 2 ** Math.max(-12, Math.round(Math.log2(Math.min(paintedWidthOf(ground) / VOXELS, brushSize / BRUSH_VOXELS))));
}

/** What an image of a map stands for: the ground, or on very wide ground its part around the camera, with a margin that is never painted. */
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

/** Why a stroke would not show, if it would not. */
export function obstacleTo({ terrain, targets, session }: Workspace, subject: Subject): string | undefined {
  if (!terrain) return undefined;
  const { target } = session!;
  const [name, { solo }] = [`"${target.name || "This layer"}"`, terrain.preview];
  if (!target.enabled) return `${name} is hidden. Show it to paint it.`;
  if (solo && solo !== terrain.layers[targets.indexOf(target)].noise)
    return `Another layer is shown solo, and hides ${name}.`;
  if (target.opacity === 0 && target !== targets[0]) return `${name} has an opacity of 0. Raise that to paint it.`;
  if (subject !== "share" || targets.filter(({ enabled }) => enabled).length > 1) return undefined;
  return targets.length > 1
    ? "All other layers are hidden. Show one to paint with."
    : "Add a second layer to paint with.";
}

/** Why a dab would paint more than is within its radius, or would not stay there. */
export function warningsFor(workspace: Workspace, subject: Subject): string[] {
  const { ground, terrain, targets, session } = workspace;
  const places = (subject === "share" ? targets.slice(targets.indexOf(session!.target)) : [session!.target]).map(
    (target) => placeOf(target, subject),
  );
  const flat = places.find((place) => place && !place.voxelSize);
  const isOwn = (terrain ?? session!.target).space === "object" || sticksToUvs(workspace);
  const areSeveral = ground.meshes.length > 1 || ground.meshes.some((mesh) => mesh.hasThinInstances);
  const warnings = [
    obstacleTo(workspace, subject),
    flat?.bounds &&
      "This map is an image that lies flat, so a dab also paints what is above and below it, and ends at the map's bounds.",
    flat && !flat.bounds && "This map lies on the UVs, so a dab also paints every other face that has the same UVs.",
    isOwn &&
      areSeveral &&
      "In object space, all meshes of this material show the same paint. Give one a clone of the material to paint it alone.",
    ground.meshes.some((mesh) => mesh.skeleton ?? mesh.morphTargetManager) &&
      "A mesh with a skin or with morphs is painted where it lies at rest, and keeps its paint only in object space.",
  ];
  return warnings.filter((warning) => typeof warning === "string");
}
