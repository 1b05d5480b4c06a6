// The one painted map of a terrain with many layers, whose memory and samplers do not grow with them.
import { FEW_LAYERS, MAX_LAYERS } from "../../babylon/gpu/parameters/declarations.js";
import type { SharedPaint } from "../../babylon/terrain/rule.js";
import { freeing } from "../state/free-textures.js";
import { assignment, type Step, together } from "../state/history.js";
import type { Workspace } from "../state/workspace.js";
import { changeOfBricks, NAME } from "./maps.js";
import { brickOf, paintsOf, ranked } from "./shared-bricks.js";
import { createVoxelTexture, VoxelMap } from "./voxel-map.js";

/** A terrain with few layers has a channel for each instead, which older versions of the package can read. */
export function sharesPaint({ targets }: Workspace): boolean {
  return targets.length > FEW_LAYERS || targets.some(({ rule }) => rule?.sharedPaint);
}

/** Gives all layers a place in the shared paint. `voxelSize` is for a new map. It changes nothing if it throws. */
export function joinSharedPaint({ targets, scene }: Workspace, voxelSize: number): Step {
  const known = targets.flatMap(({ rule }) => rule?.sharedPaint ?? []);
  const map = known[0] ?? { texture: createVoxelTexture(NAME, scene), voxelSize };
  const freeIds = [...Array(MAX_LAYERS).keys()].filter((id) => !known.some((paint) => paint.id === id));
  const steps = [freeing([map.texture])];
  try {
    for (const target of targets.filter(({ rule }) => !rule?.sharedPaint)) {
      const sharedPaint = { ...map, id: freeIds.shift()! };
      steps.push(assignment(target, "rule", { ...target.rule, sharedPaint }));
      // A layer that has been removed may have had this id.
      steps.push(clearSharedPaint(sharedPaint));
    }
  } catch (error) {
    const made = together(steps);
    made.undo();
    made.release!();
    throw error;
  }
  return together(steps);
}

function keysWith(map: VoxelMap, id: number): number[] {
  return map.keys.filter((key) => map.paletteOf(key).includes(id + 1));
}

export function hasSharedPaint({ texture, id }: SharedPaint): boolean {
  return keysWith(new VoxelMap(texture), id).length > 0;
}

/** Removes all paint of one layer. */
export function clearSharedPaint({ texture, id }: SharedPaint): Step {
  const map = new VoxelMap(texture);
  const before = new Map(keysWith(map, id).map((key) => [key, map.read(key)]));
  for (const [key, brick] of before) {
    const paints = paintsOf(brick);
    paints.delete(id);
    map.write(key, brickOf(paints, ranked(paints), brick.cell));
  }
  return before.size > 0 ? changeOfBricks(texture, before) : together([]);
}
