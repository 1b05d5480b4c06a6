import { COLOR_NAMES, FACTOR_MAPS, isExtra, MAPS } from "../../asset/maps.js";
import type { Maps } from "../../asset/structure/maps.js";
import type { Raster } from "../../math/raster.js";
import { deviationOf } from "../../math/statistics.js";
import { type Steps, within } from "../../math/steps.js";
import { readRelief } from "../channels/relief.js";
import { VISIBLE } from "../channels/split-channels.js";
import { removeLighting } from "../prepare/lighting.js";
import { patchHoles } from "../prepare/patch-holes.js";
import type { ResolvedAnalyzeOptions } from "../options.js";
import { wholeWindow } from "../windows/place-windows.js";
import { readPlanes } from "../windows/read-plane.js";
import type { Source } from "../prepare/source.js";
import { atResolutionOfShapes } from "./sheet-resolution.js";
import type { Flattened } from "./slow.js";
import { reliefMaps } from "./tilt.js";

/** The working copy of a photo or material from which a tile is cut: its maps as float images. */
export interface Sheet {
  maps: Maps;
  /** The width of a texel, in pixels of the photo. */
  texel: number;
  /** Whether the maps are seamless, along x and along y. */
  wraps: boolean[];
  /** The root mean square slope of the material's normal map, if it has one. */
  slope?: number;
  /** 1 for usable texels, and 0 for masked holes, which have been filled in. Absent if there are no holes. */
  mask?: Uint8Array;
  /** The fraction of the photo's variance that survives downsampling to this resolution. */
  resolved: number;
  /** The record of the low-frequency variation that has been removed from the maps. Absent if none has been removed. */
  flattened?: Flattened;
}

/**
 * Reads a photo's maps into float images for cutting a tile. If `given` is a crop of a large photo, `overview` is the
 * whole photo at a lower resolution.
 */
export function* readSheet(given: Source, overview: Source | undefined, options: ResolvedAnalyzeOptions): Steps<Sheet> {
  const { source, texel, resolved } = yield* atResolutionOfShapes(given, overview);
  const { normal, opacity } = source.maps;
  const window = wholeWindow(source);
  const { width, height, mask } = window;
  const raster = (values: Float32Array): Raster => ({ width, height, values });
  const maps = {} as Maps;
  const rgb = yield* within(0.1, 0.1, readPlanes(source.maps, "albedo", window));
  COLOR_NAMES.forEach((name, i) => (maps[name] = raster(rgb[i])));
  // Normals are integrated by an FFT, which preserves seamlessness only for a power-of-two side. A cut-out is treated
  // as seamless anyway, because keeping its outlines seamless matters more than a seam in its height.
  const wraps = (source.wraps ?? [false, false]).map((goesOn, axis) => {
    const side = axis ? height : width;
    return goesOn && !mask && !(normal && !opacity && side & (side - 1));
  });
  // Remove uneven lighting, except from a seamless photo, whose brightness variation belongs to the texture.
  if (!wraps.every(Boolean)) removeLighting(rgb, source, window);
  for (const map of FACTOR_MAPS.filter((name) => source.maps[name])) {
    const planes = yield* within(0.2, 0.2, readPlanes(source.maps, map, window));
    // Leave a constant metalness, emission or opacity map out of the tile, since such a map can be drawn from its mean
    // alone. Released decoders do not support leaving out a constant roughness or occlusion map.
    if (isExtra(map) && planes.every((plane) => deviationOf(plane) <= VISIBLE)) continue;
    MAPS[map].planes.forEach((name, i) => (maps[name] = raster(planes[i])));
  }
  const relief = yield* readRelief(source, window, options.normalConvention);
  if (relief) Object.assign(maps, reliefMaps(relief, width, height, texel));
  if (mask) yield* within(0.5, 1, patchHoles(maps, mask));
  const slope = relief?.slopes && !mask ? Math.hypot(...relief.slopes.map(deviationOf)) : undefined;
  return { maps, texel, wraps, slope, mask, resolved };
}
