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

/** The whole photo or material as images of floats, at the tile's resolution. */
export interface Sheet {
  maps: Maps;
  /** The width of a texel, in pixels of the photo. */
  texel: number;
  /** Along x and along y: whether the far edge goes on at the near one. */
  wraps: boolean[];
  /** The root mean square slope of a normal map. */
  slope?: number;
  /** 1 where the photo is visible; the holes have been patched. Absent if it all is. */
  mask?: Uint8Array;
  /** The share of the photo's variance that is left at this resolution. */
  resolved: number;
  /** Set once the slow variation has been taken out of the maps. */
  flattened?: Flattened;
}

/** `overview` is all of a photo of which `given` is a part. */
export function* readSheet(given: Source, overview: Source | undefined, options: ResolvedAnalyzeOptions): Steps<Sheet> {
  const { source, texel, resolved } = yield* atResolutionOfShapes(given, overview);
  const { normal, opacity } = source.maps;
  const window = wholeWindow(source);
  const { width, height, mask } = window;
  const raster = (values: Float32Array): Raster => ({ width, height, values });
  const maps = {} as Maps;
  const rgb = yield* within(0.1, 0.1, readPlanes(source.maps, "albedo", window));
  COLOR_NAMES.forEach((name, i) => (maps[name] = raster(rgb[i])));
  // Normals are integrated by an FFT, which repeats only after a power of two. A cut-out's outlines matter more than that.
  const wraps = (source.wraps ?? [false, false]).map((goesOn, axis) => {
    const side = axis ? height : width;
    return goesOn && !mask && !(normal && !opacity && side & (side - 1));
  });
  // Light that comes back to where it started is the texture's own.
  if (!wraps.every(Boolean)) removeLighting(rgb, source, window);
  for (const map of FACTOR_MAPS.filter((name) => source.maps[name])) {
    const planes = yield* within(0.2, 0.2, readPlanes(source.maps, map, window));
    // A flat extra is drawn from its mean. Released readers know no such thing for the other maps.
    if (isExtra(map) && planes.every((plane) => deviationOf(plane) <= VISIBLE)) continue;
    MAPS[map].planes.forEach((name, i) => (maps[name] = raster(planes[i])));
  }
  const relief = yield* readRelief(source, window, options.normalConvention);
  if (relief) Object.assign(maps, reliefMaps(relief, width, height, texel));
  if (mask) yield* within(0.5, 1, patchHoles(maps, mask));
  const slope = relief?.slopes && !mask ? Math.hypot(...relief.slopes.map(deviationOf)) : undefined;
  return { maps, texel, wraps, slope, mask, resolved };
}
