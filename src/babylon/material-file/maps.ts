import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Texture } from "@babylonjs/core/Materials/Textures/texture.pure.js";
import { EncodeArrayBufferToBase64 } from "@babylonjs/core/Misc/stringTools.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { LIMITS } from "../../asset/limits.js";
import { createMap, pixelsOf } from "../map-pixels.js";
import type { SavedMap } from "./format.js";

export async function saveMap(texture: BaseTexture): Promise<SavedMap> {
  const { width, height, data } = await pixelsOf(texture);
  if (data instanceof Float32Array)
    throw new Error(`The texture "${texture.name}" has floats, and a saved map has 8 bits a channel`);
  if (Math.max(width, height) > LIMITS.mapSide)
    throw new Error(
      `The texture "${texture.name}" has ${width}×${height} pixels, and a saved map at most ${LIMITS.mapSide} a side`,
    );
  const packed = new Blob([data as Uint8Array<ArrayBuffer>]).stream().pipeThrough(new CompressionStream("deflate"));
  const { uScale = 1, vScale = 1, uOffset = 0, vOffset = 0, wrapU, wrapV, samplingMode } = texture as Texture;
  return {
    // The name of a loaded texture may be a whole data URL.
    name: texture.name.slice(0, 200),
    width,
    height,
    mipmaps: texture.getInternalTexture()!.generateMipMaps,
    ...{ wrapU, wrapV, uScale, vScale, uOffset, vOffset, samplingMode },
    data: EncodeArrayBufferToBase64(await new Response(packed).arrayBuffer()),
  };
}

/** It stops as soon as there is more than the map's size allows. */
export async function unpackMap({ width, height, data }: SavedMap): Promise<Uint8Array> {
  const bytes = new Uint8Array(4 * width * height);
  const packed = Uint8Array.from(atob(data), (character) => character.charCodeAt(0));
  const reader = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  let filled = 0;
  for (let part; !(part = await reader.read()).done; filled += part.value.length) {
    if (filled + part.value.length <= bytes.length) bytes.set(part.value, filled);
    else throw await reader.cancel().then(() => new Error(`it holds more than ${width}×${height} pixels`));
  }
  if (filled < bytes.length) throw new Error(`it holds fewer than ${width}×${height} pixels`);
  return bytes;
}

export function restoreMap(saved: SavedMap, data: Uint8Array, scene: Scene): BaseTexture {
  const { name, width, height, mipmaps, wrapU, wrapV, uScale, vScale, uOffset, vOffset, samplingMode } = saved;
  const texture = createMap(name, { width, height, data }, scene, mipmaps);
  texture.updateSamplingMode(samplingMode);
  return Object.assign(texture, { wrapU, wrapV, uScale, vScale, uOffset, vOffset });
}
