import { combine, type Raster } from "../../math/raster.js";
import { LUMA } from "../image.js";
import { type ColorPlane, EXTRA_PLANES, type PlaneName } from "../maps.js";
import type { Structure } from "../types.js";

/** The planes that a structure's first payload may hold, in its order. Released readers rely on this list as it is. */
export const CORE_PLANES = ["red", "green", "blue", "height", "roughness", "occlusion", "tiltX", "tiltY"] as const;

/** The planes of the first payload. */
export function corePlanesOf({ means }: Pick<Structure, "means">): PlaneName[] {
  return CORE_PLANES.filter((name) => means[name] !== undefined);
}

/** The means of all planes that a structure holds. */
export function meansOf({ means, extra }: Structure): Partial<Record<PlaneName, number>> {
  return { ...means, ...Object.fromEntries(extra?.planes.map((name, i) => [name, extra.means[i]]) ?? []) };
}

/** An image for each plane of a material, in the units of `Outputs`. */
export type Maps = { [Name in PlaneName]?: Raster } & Record<ColorPlane, Raster>;

/** In the order of the payloads. */
export function entriesOf(maps: Maps): [PlaneName, Raster][] {
  return [...CORE_PLANES, ...EXTRA_PLANES].flatMap((name) =>
    maps[name] ? [[name, maps[name]] as [PlaneName, Raster]] : [],
  );
}

export function eachMap(maps: Maps, change: (map: Raster, name: PlaneName) => Raster): Maps {
  return Object.fromEntries(entriesOf(maps).map(([name, map]) => [name, change(map, name)])) as Maps;
}

export function brightnessOf({ red, green, blue }: Maps): Raster {
  return { ...red, values: combine([red.values, green.values, blue.values], LUMA) };
}
