import { type ImageSource, isPixels } from "./read-source.js";

/** The maps of a material, which are fitted together so that they stay correlated. Packed maps are understood. */
export interface MaterialSources {
  albedo: ImageSource;
  normal?: ImageSource;
  roughness?: ImageSource;
  /** In the place of `roughness`: one less it, also called smoothness. */
  gloss?: ImageSource;
  height?: ImageSource;
  occlusion?: ImageSource;
}

export const MAP_NAMES = ["albedo", "normal", "roughness", "gloss", "height", "occlusion"] as const;

export function isMaterial(source: unknown): source is MaterialSources {
  return !isPixels(source) && MAP_NAMES.some((map) => (source as MaterialSources | null)?.[map]);
}
