import { fullScale, type GaborImage } from "../../asset/image.js";
import { type FactorMap, MAPS } from "../../asset/maps.js";
import { clamp } from "../../math/numbers.js";
import type { Steps } from "../../math/steps.js";
import { planeLength, type Windows } from "./place-windows.js";
import type { MaterialImages } from "../prepare/source.js";

/**
 * Reads one of a material's maps into planes (single-channel float arrays): red, green and blue for a colour map, or
 * only green for a grey map.
 */
export function* readPlanes(maps: MaterialImages, map: "albedo" | FactorMap, windows: Windows): Steps<Float32Array[]> {
  const planes: Float32Array[] = [];
  for (const component of MAPS[map].isColor ? [0, 1, 2] : [1]) {
    planes.push(readPlane(maps[map]!, component, windows, maps.albedo));
    yield 1;
  }
  return planes;
}

/**
 * Reads one component of an image within the measurement windows, scaled to 0 to 1. An image whose size differs from
 * `frame` is resampled to that size.
 */
export function readPlane(image: GaborImage, component: number, windows: Windows, frame = image): Float32Array {
  const plane = new Float32Array(planeLength(windows));
  const { width, height, corners } = windows;
  const { data } = image;
  const full = fullScale(image);
  const sameSize = image.width === frame.width && image.height === frame.height;
  let at = 0;
  for (const [left, top] of corners) {
    const columns = sameSize ? [] : taps(left, width, image.width / frame.width, image.width);
    const rows = sameSize ? [] : taps(top, height, image.height / frame.height, image.height);
    for (let y = 0; y < height; y++, at += width) {
      const start = 4 * ((top + y) * image.width + left) + component;
      if (sameSize) readRow(data, start, plane, at, width, 1 / full);
      else
        for (const row of rows[y])
          for (let x = 0; x < width; x++)
            for (const column of columns[x])
              plane[at + x] +=
                (row.weight * column.weight * data[4 * (row.index * image.width + column.index) + component]) / full;
    }
  }
  return plane;
}

function readRow(
  data: GaborImage["data"],
  from: number,
  plane: Float32Array,
  at: number,
  count: number,
  gain: number,
): void {
  for (const end = at + count; at < end; at++, from += 4) plane[at] = gain * data[from];
}

/** Returns each output pixel's filter taps along one axis: a box filter when minifying, and linear when magnifying. */
function taps(from: number, count: number, ratio: number, extent: number): { index: number; weight: number }[][] {
  const span = Math.max(1, ratio);
  return Array.from({ length: count }, (_, i) => {
    const low = (from + i + 0.5) * ratio - span / 2;
    const found = [];
    for (let index = Math.floor(low); index < low + span; index++) {
      const weight = (Math.min(index + 1, low + span) - Math.max(index, low)) / span;
      found.push({ index: clamp(index, 0, extent - 1), weight });
    }
    return found;
  });
}
