// Saves and loads painted maps as image files.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { encode } from "fast-png";
import { fullScale } from "../../asset/image.js";
import { LIMITS } from "../../asset/limits.js";
import { createMap, flipRows, type MapPixels, ownBytes } from "../../babylon/map-pixels.js";
import { loadPixels } from "../../import/load-pixels.js";
import { drain } from "../../math/steps.js";
import { resize } from "../../synthesis/plan/mipmaps.js";
import { lerp } from "../../math/numbers.js";
import { BRICK, BRICK_SAMPLES } from "../../synthesis/plan/voxel-layout.js";
import { keyOf } from "../../synthesis/value/voxels.js";
import type { Ground } from "../state/ground.js";
import type { Step } from "../state/history.js";
import { changeSince, FLAT_SIDE, indicesOf, type Place } from "./maps.js";
import { layerOf } from "./shared-bricks.js";
import { REST, VoxelMap } from "./voxel-map.js";

/** Encodes a map as a PNG: greyscale, or red and green for a direction. A voxel map is projected from above. */
export function toPng(place: Place, ground: Ground): Uint8Array<ArrayBuffer> {
  const { texture, channel, voxelSize } = place;
  const { data: pixels, ...size } = voxelSize
    ? fromAbove(place, ground)
    : { ...texture.getSize(), data: ownBytes(texture)! };
  const [rows, indices] = [flipRows({ ...size, data: pixels }), indicesOf(channel)];
  const data =
    indices.length > 1
      ? rows.map((value, at) => [value, value, 128, 255][at & 3])
      : rows.filter((_, at) => (at & 3) === indices[0]);
  return encode({ ...size, data, channels: indices.length > 1 ? 4 : 1 }) as Uint8Array<ArrayBuffer>;
}

/**
 * Projects a voxel map from above. Each vertical column gives the sample that differs most from the unpainted value.
 */
function fromAbove({ texture, channel, voxelSize, id }: Place, { bounds, heights }: Ground): MapPixels {
  const [map, [index]] = [new VoxelMap(texture), indicesOf(channel)];
  const bytesOf = (key: number): Uint8Array => (id === undefined ? map.read(key) : layerOf(map.read(key), id)).bytes;
  const rest = bytesOf(REST).slice(0, 4);
  const cellOf = (along: number): number => Math.floor(along / voxelSize! / BRICK);
  const columns = new Map<number, Uint8Array[]>();
  const columnAt = (x: number, z: number): Uint8Array[] => {
    const name = keyOf([x, 0, z]);
    if (!columns.has(name)) {
      const keys = Array.from({ length: cellOf(heights[1]) - cellOf(heights[0]) + 1 }, (_, y) =>
        keyOf([x, cellOf(heights[0]) + y, z]),
      );
      columns.set(name, keys.filter((key) => map.has(key)).map(bytesOf));
    }
    return columns.get(name)!;
  };
  const data = new Uint8Array(4 * FLAT_SIDE ** 2);
  for (let row = 0, to = 0; row < FLAT_SIDE; row++)
    for (let column = 0; column < FLAT_SIDE; column++, to += 4) {
      const [x, z] = [
        lerp(bounds[0], bounds[2], (column + 0.5) / FLAT_SIDE),
        lerp(bounds[1], bounds[3], (row + 0.5) / FLAT_SIDE),
      ];
      const [i, k] = [x, z].map((along) => Math.round(along / voxelSize! - BRICK * cellOf(along)));
      data.set(rest, to);
      for (const brick of columnAt(cellOf(x), cellOf(z)))
        for (let from = 4 * (k * BRICK_SAMPLES + i); from < brick.length; from += 4 * BRICK_SAMPLES ** 2)
          if (Math.abs(brick[from + index] - rest[index]) > Math.abs(data[to + index] - rest[index]))
            data.set(brick.subarray(from, from + 4), to);
    }
  return { width: FLAT_SIDE, height: FLAT_SIDE, data };
}

export async function readMapFile(file: File): Promise<MapPixels> {
  const image = await loadPixels(file, false);
  const { width, height } = image;
  if (Math.max(width, height) > LIMITS.mapSide)
    throw new Error(`${file.name} has ${width}×${height} pixels, but a map may have at most ${LIMITS.mapSide} a side.`);
  const full = fullScale(image);
  return {
    width,
    height,
    data: flipRows({ width, height, data: Uint8Array.from(image.data, (value) => Math.round((255 * value) / full)) }),
  };
}

/** Overwrites a map with a resized image's red channel, or red and green for a direction, and returns the undo step. */
export function overwrite({ texture, channel }: Place, { data, ...size }: MapPixels): Step {
  const [bytes, { width, height }] = [ownBytes(texture)!, texture.getSize()];
  const [before, fitted] = [bytes.slice(), drain(resize({ ...size, channels: 4, bytes: data }, width, height)).bytes];
  indicesOf(channel).forEach((index, from) => {
    for (let at = 0; at < bytes.length; at += 4) bytes[at + index] = fitted[at + from];
  });
  return changeSince(texture, before);
}

/** Loads an image file, such as a splat map, as an RGBA texture with clamped addressing. */
export async function loadMapTexture(file: File, scene: Scene): Promise<BaseTexture> {
  return Object.assign(createMap(file.name, await readMapFile(file), scene), { wrapU: 0, wrapV: 0 });
}
