// The constants of the file format for an asset's `structure` (its coded tile). docs/structure.md specifies them.
import type { PlaneName } from "../maps.js";
import type { Structure } from "../types.js";

export const CODEC = 1;
export const SYMMETRIES = ["mirrorX", "mirrorY", "halfTurn", "transpose"] as const;

/**
 * The number of octaves in the tile's wavelet transform. The tile's sides must therefore be multiples of `TILE_UNIT`.
 */
export const OCTAVES = 5;
export const TILE_UNIT = 2 ** OCTAVES;

export const MAX_COMPONENTS = 8;

/** A subband's variance `v` is stored as `−POWER_STEPS × log₂ v`, clamped to ±`MAX_STORED_POWER`. */
export const [POWER_STEPS, MAX_STORED_POWER] = [4, 99];

/**
 * The planes (scalar images) that `structure.data` may hold, in coding order. Do not change this list: released
 * decoders rely on it.
 */
export const CORE_PLANES = ["red", "green", "blue", "height", "roughness", "occlusion", "tiltX", "tiltY"] as const;

/** Returns the names of the planes (scalar images) that `structure.data` holds, in coding order. */
export function corePlanesOf({ means }: Pick<Structure, "means">): PlaneName[] {
  return CORE_PLANES.filter((name) => means[name] !== undefined);
}
