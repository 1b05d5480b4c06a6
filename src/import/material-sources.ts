import { MAP_NAMES, type MapName } from "../asset/maps.js";
import { type ImageSource, isPixels } from "./read-source.js";

/** The maps of a material, which are fitted together so that they stay correlated. Packed maps are understood. */
export interface MaterialSources extends Partial<Record<MapName, ImageSource>> {
  albedo: ImageSource;
  /** In the place of `roughness`: one less it, also called smoothness. */
  gloss?: ImageSource;
}

/** The fields of `MaterialSources`. */
export const SOURCE_NAMES = MAP_NAMES.flatMap((map) => (map === "roughness" ? [map, "gloss" as const] : [map]));

export function isMaterial(source: unknown): source is MaterialSources {
  return !isPixels(source) && SOURCE_NAMES.some((map) => (source as MaterialSources | null)?.[map]);
}
