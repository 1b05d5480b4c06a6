// The numbers and names that the format of shapes fixes. docs/structure.md specifies them.
import type { PlaneName } from "../maps.js";
import type { Structure } from "../types.js";

export const CODEC = 1;
export const SYMMETRIES = ["mirrorX", "mirrorY", "halfTurn", "transpose"] as const;

/** The tile is split this many times, so its sides are multiples of `TILE_UNIT`. */
export const OCTAVES = 5;
export const TILE_UNIT = 2 ** OCTAVES;

export const MOST_COMPONENTS = 8;

/** Power is kept in so many steps an octave below one, down to the last. */
export const [POWER_STEPS, FAINTEST] = [4, 99];

/** The planes that a structure's first payload may hold, in its order. Released readers rely on this list as it is. */
export const CORE_PLANES = ["red", "green", "blue", "height", "roughness", "occlusion", "tiltX", "tiltY"] as const;

/** The planes of the first payload. */
export function corePlanesOf({ means }: Pick<Structure, "means">): PlaneName[] {
  return CORE_PLANES.filter((name) => means[name] !== undefined);
}
