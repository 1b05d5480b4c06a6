// Shared paint: one voxel map for all layers of a many-layered terrain, so more layers need no more memory or samplers.
import { FEW_LAYERS, MAX_LAYERS } from "../../babylon/gpu/parameters/declarations.js";
import type { SharedPaint } from "../../babylon/terrain/rule.js";
import { disposeOnRelease } from "../state/free-textures.js";
import { assignment, type Step, combineSteps } from "../state/history.js";
import type { Workspace } from "../state/workspace.js";
import { changeOfBricks, NAME } from "./maps.js";
import { brickOf, paintsOf, ranked } from "./shared-bricks.js";
import { createVoxelTexture, VoxelMap } from "./voxel-map.js";

/**
 * Whether a terrain keeps all its layers' paint in one shared voxel map. A terrain with up to FEW_LAYERS layers
 * normally uses one texture channel per layer instead, a format that older versions of the package can read.
 */
export function sharesPaint({ targets }: Workspace): boolean {
  return targets.length > FEW_LAYERS || targets.some(({ rule }) => rule?.sharedPaint);
}

/**
 * Gives every layer an id in the shared paint map, creating the map with `voxelSize` if necessary. Returns the undo
 * step. If this function throws, nothing is changed.
 */
export function joinSharedPaint({ targets, scene }: Workspace, voxelSize: number): Step {
  const known = targets.flatMap(({ rule }) => rule?.sharedPaint ?? []);
  const map = known[0] ?? { texture: createVoxelTexture(NAME, scene), voxelSize };
  const freeIds = [...Array(MAX_LAYERS).keys()].filter((id) => !known.some((paint) => paint.id === id));
  const steps = [disposeOnRelease([map.texture])];
  try {
    for (const target of targets.filter(({ rule }) => !rule?.sharedPaint)) {
      const sharedPaint = { ...map, id: freeIds.shift()! };
      steps.push(assignment(target, "rule", { ...target.rule, sharedPaint }));
      // Clear any paint left under this id by a layer that has been removed.
      steps.push(clearSharedPaint(sharedPaint));
    }
  } catch (error) {
    const made = combineSteps(steps);
    made.undo();
    made.release!();
    throw error;
  }
  return combineSteps(steps);
}

function keysWith(map: VoxelMap, id: number): number[] {
  return map.keys.filter((key) => map.paletteOf(key).includes(id + 1));
}

export function hasSharedPaint({ texture, id }: SharedPaint): boolean {
  return keysWith(new VoxelMap(texture), id).length > 0;
}

/** Removes all of one layer's paint from the shared paint map, and returns the undo step. */
export function clearSharedPaint({ texture, id }: SharedPaint): Step {
  const map = new VoxelMap(texture);
  const before = new Map(keysWith(map, id).map((key) => [key, map.read(key)]));
  for (const [key, brick] of before) {
    const paints = paintsOf(brick);
    paints.delete(id);
    map.write(key, brickOf(paints, ranked(paints), brick.cell));
  }
  return before.size > 0 ? changeOfBricks(texture, before) : combineSteps([]);
}
