// Maps to and from image files.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { encode } from "fast-png";
import { fullScale } from "../../asset/image.js";
import { LIMITS } from "../../asset/limits.js";
import { createMap, flipRows, type MapPixels, ownBytes } from "../../babylon/map-pixels.js";
import { loadPixels } from "../../import/load-pixels.js";
import { drain } from "../../math/steps.js";
import { resize } from "../../synthesis/plan/mipmaps.js";
import type { Step } from "../state/history.js";
import { changeSince, indicesOf, type Place } from "./maps.js";

/** Grey, or for a direction red and green. */
export function toPng({ texture, channel }: Place): Uint8Array<ArrayBuffer> {
  const size = texture.getSize();
  const [rows, indices] = [flipRows({ ...size, data: ownBytes(texture)! }), indicesOf(channel)];
  const data =
    indices.length > 1
      ? rows.map((value, at) => [value, value, 128, 255][at & 3])
      : rows.filter((_, at) => (at & 3) === indices[0]);
  return encode({ ...size, data, channels: indices.length > 1 ? 4 : 1 }) as Uint8Array<ArrayBuffer>;
}

export async function readMapFile(file: File): Promise<MapPixels> {
  const image = await loadPixels(file, false);
  const { width, height } = image;
  if (Math.max(width, height) > LIMITS.mapSide)
    throw new Error(`${file.name} has ${width}×${height} pixels, and a map at most ${LIMITS.mapSide} a side.`);
  const full = fullScale(image);
  return {
    width,
    height,
    data: flipRows({ width, height, data: Uint8Array.from(image.data, (value) => Math.round((255 * value) / full)) }),
  };
}

/** Stretches an image over a map: its red, or for a direction its red and green. */
export function overwrite({ texture, channel }: Place, { data, ...size }: MapPixels): Step {
  const [bytes, { width, height }] = [ownBytes(texture)!, texture.getSize()];
  const [before, fitted] = [bytes.slice(), drain(resize({ ...size, channels: 4, bytes: data }, width, height)).bytes];
  indicesOf(channel).forEach((index, from) => {
    for (let at = 0; at < bytes.length; at += 4) bytes[at + index] = fitted[at + from];
  });
  return changeSince(texture, before);
}

/** A texture of all four channels of an image, such as a splat map. */
export async function loadMapTexture(file: File, scene: Scene): Promise<BaseTexture> {
  return Object.assign(createMap(file.name, await readMapFile(file), scene), { wrapU: 0, wrapV: 0 });
}
