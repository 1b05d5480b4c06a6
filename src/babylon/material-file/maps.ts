import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Texture } from "@babylonjs/core/Materials/Textures/texture.pure.js";
import { DecodeBase64ToBinary, EncodeArrayBufferToBase64 } from "@babylonjs/core/Misc/stringTools.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { LIMITS } from "../../asset/limits.js";
import { pause } from "../../threads/pause.js";
import { createMap } from "../map-pixels.js";
import { readTexels, type TexelGrid } from "../read-texels.js";
import type { SavedMap } from "./format.js";

/**
 * The approximate number of bytes to process before yielding to the page. The number is a multiple of 3 and of 4, so
 * that both the bytes and their base64 text can be split into parts of this length.
 */
const PART = 12 * 2 ** 15;

/**
 * Compresses a texture into a saved map. It stores the values that a shader would read, whatever the texture's format.
 */
export async function saveMap(texture: BaseTexture): Promise<SavedMap> {
  const texels = await readTexels(texture);
  const { width, height } = texels;
  if (texels.isFloat) throw new Error(`The texture "${texture.name}" has floats, and a saved map has 8 bits a channel`);
  if (Math.max(width, height) > LIMITS.mapSide)
    throw new Error(
      `The texture "${texture.name}" has ${width}×${height} pixels, but a saved map can have at most ${LIMITS.mapSide} a side`,
    );
  const deflated = streamOf(rowsOf(texels)).pipeThrough(new CompressionStream("deflate"));
  const packed = new Uint8Array(await new Response(deflated).arrayBuffer());
  let data = "";
  for (let at = 0; at < packed.length; at += PART, await pause())
    data += EncodeArrayBufferToBase64(packed.subarray(at, at + PART));
  return { ...describeMap(texture, texels), data };
}

/** Returns all fields of a saved map except its pixels. */
export function describeMap(
  texture: BaseTexture,
  { width, height }: { width: number; height: number },
): Omit<SavedMap, "data"> {
  const { uScale = 1, vScale = 1, uOffset = 0, vOffset = 0, wrapU, wrapV, samplingMode } = texture as Texture;
  const { generateMipMaps, useMipMaps } = texture.getInternalTexture()!;
  return {
    // Truncate the name, which for a loaded texture may be a whole data URL.
    name: texture.name.slice(0, 200),
    width,
    height,
    mipmaps: Boolean(generateMipMaps || useMipMaps),
    ...{ wrapU, wrapV, uScale, vScale, uOffset, vOffset, samplingMode },
  };
}

/** Decompresses a saved map's pixels. Throws as soon as the data exceed the map's declared size. */
export async function unpackMap({ width, height, data }: SavedMap): Promise<Uint8Array> {
  const bytes = new Uint8Array(4 * width * height);
  const reader = streamOf(partsOfBase64(data)).pipeThrough(new DecompressionStream("deflate")).getReader();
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

/** Yields a texture's texels as RGBA bytes, several rows at a time. */
function* rowsOf({ width, height, at }: TexelGrid): Generator<BufferSource> {
  for (let y = 0; y < height;) {
    const rows = new Uint8ClampedArray(4 * width * Math.min(height - y, Math.ceil(PART / 4 / width)));
    for (let next = 0; next < rows.length; y++)
      for (let x = 0; x < width; x++)
        for (let channel = 0; channel < 4; channel++) rows[next++] = 255 * at(x, y, channel);
    yield rows;
  }
}

/**
 * Decodes base64 in small chunks. Deflate can expand one byte to a thousand, and a chunk is inflated whole before its
 * size is known, so small chunks bound the memory that a malicious file can allocate.
 */
function* partsOfBase64(text: string): Generator<BufferSource> {
  const [digits, length] = [text.replace(/\s/g, ""), PART / 8];
  for (let at = 0; at < digits.length; at += length) yield DecodeBase64ToBinary(digits.slice(at, at + length));
}

/** Wraps an iterator in a stream that yields to the page before each chunk. */
function streamOf(parts: Iterator<BufferSource>): ReadableStream<BufferSource> {
  return new ReadableStream({
    async pull(controller) {
      await pause();
      const { done, value } = parts.next();
      if (done) controller.close();
      else controller.enqueue(ArrayBuffer.isView(value) ? value : new Uint8Array(value));
    },
  });
}
