import { MAP_NAMES, type MapName } from "../asset/maps.js";
import { type ImageSource, isPixels } from "./read-source.js";

/** A material's maps, which are fitted together so that they stay correlated. Channel-packed maps are supported. */
export interface MaterialSources extends Partial<Record<MapName, ImageSource>> {
  albedo: ImageSource;
  /** A gloss or smoothness map (1 − roughness), as an alternative to `roughness`. */
  gloss?: ImageSource;
}

/** The field names of `MaterialSources`. */
export const SOURCE_NAMES = MAP_NAMES.flatMap((map) => (map === "roughness" ? [map, "gloss" as const] : [map]));

export function isMaterial(source: unknown): source is MaterialSources {
  return !isPixels(source) && SOURCE_NAMES.some((map) => (source as MaterialSources | null)?.[map]);
}
