import { combine, type Raster } from "../../math/raster.js";
import { LUMA } from "../image.js";
import { type ColorPlane, EXTRA_PLANES, type PlaneName } from "../maps.js";
import type { Structure } from "../types.js";
import { CORE_PLANES } from "./format.js";

/** Returns the mean of each plane (red, height and so on) of a coded tile, including the planes of its extra maps. */
export function meansOf({ means, extra }: Structure): Partial<Record<PlaneName, number>> {
  return { ...means, ...Object.fromEntries(extra?.planes.map((name, i) => [name, extra.means[i]]) ?? []) };
}

/** One float image for each plane of a material (red, green, blue, height and so on), in the units of `Outputs`. */
export type Maps = { [Name in PlaneName]?: Raster } & Record<ColorPlane, Raster>;

/** Returns the maps as [name, image] pairs, in the order in which an asset file stores the maps. */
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
