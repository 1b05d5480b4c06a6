// The textures that a terrain follows, as the GPU samples them from near by.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import { clamp, lerp } from "../../../math/numbers.js";
import { wrap } from "../../../math/raster.js";
import { ownBytes, pixelsOf } from "../../map-pixels.js";

/** A texture's four channels at a UV. */
export type ReadMap = (u: number, v: number) => number[];

/** Babylon's constants. */
const [CLAMP, MIRROR] = [0, 2];
const NEAREST_MAGNIFIED = [1, 4, 5, 6, 7, 8];

/** A raw RGBA texture is followed as it changes. Any other is read from the GPU once. */
export async function readMap(texture: BaseTexture): Promise<ReadMap> {
  const { width, height, data: read } = await pixelsOf(texture);
  const full = read instanceof Float32Array ? 1 : 255;
  return (u, v) => {
    const live = ownBytes(texture);
    const [data, isFlipped] = [live ?? read, live && texture.getInternalTexture()!.invertY];
    const at = [u * width - 0.5, v * height - 0.5];
    const [x, y] = NEAREST_MAGNIFIED.includes(texture.samplingMode) ? at.map(Math.round) : at;
    const [left, bottom] = [Math.floor(x), Math.floor(y)];
    const columns = [left, left + 1].map((column) => inside(column, width, texture.wrapU));
    const rows = [bottom, bottom + 1].map((row) => inside(row, height, texture.wrapV));
    const starts = rows.map((row) => width * (isFlipped ? height - 1 - row : row));
    return [0, 1, 2, 3].map((channel) => {
      const [low, high] = starts.map((start) =>
        lerp(data[4 * (start + columns[0]) + channel], data[4 * (start + columns[1]) + channel], x - left),
      );
      return lerp(low, high, y - bottom) / full;
    });
  };
}

function inside(index: number, count: number, mode: number): number {
  if (mode === CLAMP) return clamp(index, 0, count - 1);
  const place = wrap(index, mode === MIRROR ? 2 * count : count);
  return Math.min(place, 2 * count - 1 - place);
}
