import { fullScale, type GaborImage } from "../../asset/image.js";
import { LIMITS } from "../../asset/limits.js";
import { COLOR_NAMES, EXTRA_MAPS, FACTOR_MAPS, MAPS } from "../../asset/maps.js";
import { entriesOf, type Maps } from "../../asset/structure/maps.js";
import { randomStream } from "../../math/hash.js";
import type { Raster } from "../../math/raster.js";
import { deviationOf } from "../../math/statistics.js";
import { type Steps, within } from "../../math/steps.js";
import { readRelief } from "../channels/relief.js";
import { VISIBLE } from "../channels/split-channels.js";
import { removeLighting } from "../lighting/remove-lighting.js";
import type { Crop, ResolvedAnalyzeOptions } from "../options.js";
import { wholeWindow } from "../windows/place-windows.js";
import { readPlanes } from "../windows/read-plane.js";
import type { MaterialImages, Source } from "../windows/source.js";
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
}

export function* readSheet(given: Source, options: ResolvedAnalyzeOptions): Steps<Sheet> {
  const shrink = Math.ceil(Math.sqrt(given.area.width * given.area.height) / LIMITS.tileSide);
  const source = shrink > 1 ? yield* shrinkSource(given, shrink) : given;
  const texel = shrink * (given.pixel ?? 1);
  const { normal } = source.maps;
  const window = wholeWindow(source);
  const { width, height, mask } = window;
  const raster = (values: Float32Array): Raster => ({ width, height, values });
  const maps = {} as Maps;
  const rgb = yield* within(0.1, 0.1, readPlanes(source.maps, "albedo", window));
  COLOR_NAMES.forEach((name, i) => (maps[name] = raster(rgb[i])));
  // Normals are integrated by an FFT, which repeats only after a power of two.
  const wraps = [width, height].map(
    (side, axis) => !mask && !(normal && side & (side - 1)) && wrapsAround(maps.green, axis),
  );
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
  return { maps, texel, wraps, slope, mask };
}

/** Whether the last and the first line differ no more than neighbours do. */
function wrapsAround({ width, height, values }: Raster, axis: number): boolean {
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
  return seam <= (seam < 0.7 * unrelated ? 2.5 : 1.3) * sorted[Math.floor(0.8 * sorted.length)];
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

/** The source's area, with squares of `by` pixels averaged. */
function* shrinkSource({ maps, area, leastAlpha }: Source, by: number): Steps<Source> {
  const [width, height] = [Math.floor(area.width / by), Math.floor(area.height / by)];
  const small = {} as MaterialImages;
  for (const [name, map] of Object.entries(maps) as [keyof MaterialImages, GaborImage | undefined][]) {
    if (!map) continue;
    const [across, down] = [map.width / maps.albedo.width, map.height / maps.albedo.height];
    const part = { x: area.x * across, y: area.y * down, width: width * by * across, height: height * by * down };
    small[name] = yield* resampled(
      map,
      part,
      Math.min(width, Math.ceil(part.width)),
      Math.min(height, Math.ceil(part.height)),
    );
  }
  const scaledAlpha = (leastAlpha * 65535) / fullScale(maps.albedo);
  return { maps: small, size: [width, height], area: { x: 0, y: 0, width, height }, leastAlpha: scaledAlpha };
}

/** A part of an image at no more than its own resolution, by boxes of whole pixels. */
function* resampled(image: GaborImage, part: Crop, width: number, height: number): Steps<GaborImage> {
  const edges = (from: number, extent: number, count: number, limit: number): Int32Array =>
    new Int32Array(count + 1).map((_, i) =>
      Math.min(Math.round(from + (i * extent) / count), i < count ? limit - 1 : limit),
    );
  const [columns, rows] = [
    edges(part.x, part.width, width, image.width),
    edges(part.y, part.height, height, image.height),
  ];
  const [data, sums, source] = [new Uint16Array(4 * width * height), new Float64Array(4 * width), image.data];
  for (let y = 0; y < height; y++) {
    if (y % 64 === 0) yield 0;
    const depth = Math.max(1, rows[y + 1] - rows[y]);
    sums.fill(0);
    for (let row = rows[y]; row < rows[y] + depth; row++)
      for (let x = 0; x < width; x++) {
        const count = Math.max(1, columns[x + 1] - columns[x]);
        for (let i = 0, from = 4 * (row * image.width + columns[x]); i < 4 * count; i++)
          sums[4 * x + (i & 3)] += source[from + i] / count;
      }
    const gain = 65535 / fullScale(image) / depth;
    for (let i = 0; i < sums.length; i++) data[4 * y * width + i] = sums[i] * gain + 0.5;
  }
  return { width, height, data };
}
