import { COLOR_NAMES, EXTRA_MAPS, FACTOR_MAPS, MAPS } from "../../asset/maps.js";
import { entriesOf, type Maps } from "../../asset/structure/maps.js";
import type { Structure } from "../../asset/types.js";
import { randomStream } from "../../math/hash.js";
import type { Raster } from "../../math/raster.js";
import { deviationOf } from "../../math/statistics.js";
import { type Steps, within } from "../../math/steps.js";
import { readRelief } from "../channels/relief.js";
import { VISIBLE } from "../channels/split-channels.js";
import { removeLighting } from "../lighting/remove-lighting.js";
import type { ResolvedAnalyzeOptions } from "../options.js";
import { wholeWindow } from "../windows/place-windows.js";
import { readPlanes } from "../windows/read-plane.js";
import type { Source } from "../windows/source.js";
import { atResolutionOfShapes } from "./shrink-source.js";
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
  sharpness: number;
  /** Set once the slow variation has been taken out of the maps. */
  flattened?: Pick<Structure, "slow">;
}

/** `overview` is all of a photo of which `given` is a part. */
export function* readSheet(given: Source, overview: Source | undefined, options: ResolvedAnalyzeOptions): Steps<Sheet> {
  const { source, texel, sharpness } = yield* atResolutionOfShapes(given, overview);
  const { normal } = source.maps;
  const window = wholeWindow(source);
  const { width, height, mask } = window;
  const raster = (values: Float32Array): Raster => ({ width, height, values });
  const maps = {} as Maps;
  const rgb = yield* within(0.1, 0.1, readPlanes(source.maps, "albedo", window));
  COLOR_NAMES.forEach((name, i) => (maps[name] = raster(rgb[i])));
  // Normals are integrated by an FFT, which repeats only after a power of two.
  const wraps = wrapsOf(maps.green).map((goesOn, axis) => {
    const side = axis ? height : width;
    return goesOn && !mask && !(normal && side & (side - 1));
  });
  // Light that comes back to where it started is the texture's own.
  if (options.removeLighting && !wraps.some(Boolean)) removeLighting(rgb, source, window);
  for (const map of FACTOR_MAPS.filter((name) => source.maps[name])) {
    const planes = yield* within(0.2, 0.2, readPlanes(source.maps, map, window));
    // A flat extra is drawn from its mean. Released readers know no such thing for the other maps.
    if (EXTRA_MAPS.includes(map) && planes.every((plane) => deviationOf(plane) <= VISIBLE)) continue;
    MAPS[map].planes.forEach((name, i) => (maps[name] = raster(planes[i])));
  }
  const relief = yield* readRelief(source, window, options.normalConvention);
  if (relief) Object.assign(maps, reliefMaps(relief, width, height, texel));
  if (mask) patchHoles(maps, mask);
  const slope = relief?.slopes && !mask ? Math.hypot(...relief.slopes.map(deviationOf)) : undefined;
  return { maps, texel, wraps, slope, mask, sharpness };
}

/** There is no seam if the last and the first line differ no more than neighbours do. */
function seamAlong({ width, height, values }: Raster, axis: number): "none" | "like a joint" | "plain" {
  const [lines, length, across, along] = axis ? [height, width, width, 1] : [width, height, 1, width];
  const gap = (first: number, second: number): number => {
    let total = 0;
    for (let i = 0; i < length; i++)
      total += (values[first * across + i * along] - values[second * across + i * along]) ** 2;
    return total;
  };
  // JPEG blocks and mortar end at an edge, so it is held against the larger gaps.
  const gaps = Array.from({ length: lines - 1 }, (_, i) => i).filter((i) => i < 3 || i > lines - 5 || i % 8 === 7);
  const sorted = gaps.map((i) => gap(i, i + 1)).sort((a, b) => a - b);
  const seam = gap(lines - 1, 0);
  const unrelated = (gap(0, lines >> 1) + gap(lines - 1, lines >> 1)) / 2;
  const usual = sorted[Math.floor(0.8 * sorted.length)];
  if (seam <= (seam < 0.7 * unrelated ? 2.5 : 1.3) * usual) return "none";
  // Paving is often cut along a joint, where neighbours differ more than anywhere else.
  const beside = Math.max(...[0, 1, lines - 4, lines - 3].map((i) => gap(i, i + 2)));
  if (seam <= beside && (seam < 0.75 * unrelated || beside > 4 * usual)) return "none";
  // If the cut follows one edge of the joint, the other edge lies a little way in.
  const near = Array.from({ length: Math.min(lines >> 1, 4 + (lines >> 5)) }, (_, i) => [i, lines - 2 - i]).flat();
  const edge = Math.max(...near.map((i) => gap(i, i + 1)));
  return edge > 4 * usual && seam <= 1.25 * edge ? "like a joint" : "plain";
}

/** Along x and along y. A seam that is as strong as the joint beside it counts as that joint, if the other axis has no seam. */
function wrapsOf(picture: Raster): boolean[] {
  const seams = [0, 1].map((axis) => seamAlong(picture, axis));
  return seams.map((seam) => seam === "none" || (seam === "like a joint" && seams.includes("none")));
}

/** Fills transparent places with visible ones from elsewhere, so that they have the same grain. */
function patchHoles(maps: Maps, mask: Uint8Array): void {
  const planes = entriesOf(maps).map(([, { values }]) => values);
  const known = mask.slice();
  const random = randomStream(7);
  for (let left = 1; left > 0;) {
    const shift = Math.floor(random() * known.length);
    left = 0;
    for (let at = 0; at < known.length; at++) {
      if (known[at]) continue;
      const from = (at + shift) % known.length;
      if (!known[from]) left++;
      else for (const plane of planes) plane[at] = plane[from];
      known[at] = known[from];
    }
  }
}
