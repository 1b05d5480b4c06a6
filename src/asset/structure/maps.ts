import { combine, type Raster } from "../../math/raster.js";
import { LUMA } from "../image.js";
import type { Structure } from "../types.js";

export type MapName = keyof Structure["means"];

export const COLOR_NAMES = ["red", "green", "blue"] as const;
export const OUTPUT_NAMES = [...COLOR_NAMES, "height", "roughness", "occlusion"] as const;
const MAP_NAMES = [...OUTPUT_NAMES, "tiltX", "tiltY"] as const;

/** The maps that a structure holds, in the payload's order. */
export function mapNamesOf({ means }: Pick<Structure, "means">): MapName[] {
  return MAP_NAMES.filter((name) => means[name] !== undefined);
}

/** An image for each map of a material, in the units of `Outputs`. */
export type Maps = { [Name in MapName]?: Raster } & Record<(typeof COLOR_NAMES)[number], Raster>;

export function entriesOf(maps: Maps): [MapName, Raster][] {
  return MAP_NAMES.flatMap((name) => (maps[name] ? [[name, maps[name]] as [MapName, Raster]] : []));
}

export function eachMap(maps: Maps, change: (map: Raster, name: MapName) => Raster): Maps {
  return Object.fromEntries(entriesOf(maps).map(([name, map]) => [name, change(map, name)])) as Maps;
}

export function brightnessOf({ red, green, blue }: Maps): Raster {
  return { ...red, values: combine([red.values, green.values, blue.values], LUMA) };
}
