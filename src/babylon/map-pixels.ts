// Creates and reads the CPU-side pixels of the textures that `vary` and terrain rules use.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";

/** An RGBA image, with the row at v = 0 first. */
export interface MapPixels<Data = Uint8Array> {
  width: number;
  height: number;
  data: Data;
}

/** The values of Babylon's `TEXTUREFORMAT_RGBA`, `TEXTURETYPE_UNSIGNED_BYTE` and `InternalTextureSource.Raw`. */
const [FORMAT_RGBA, TYPE_BYTE, SOURCE_RAW] = [5, 0, 3];

/**
 * Creates an RGBA texture that keeps a reference to `data`. After changing `data`, pass it to the texture's `update`.
 */
export function createMap(name: string, { width, height, data }: MapPixels, scene: Scene, mipmaps = true): RawTexture {
  const texture = RawTexture.CreateRGBATexture(data, width, height, scene, mipmaps, false);
  keepPixels(texture, data);
  return Object.assign(texture, { name, gammaSpace: false });
}

/** Replaces the size and pixels of a texture that `createMap` made without mipmaps. Existing references stay valid. */
export function resizeMap(texture: BaseTexture, pixels: MapPixels): void {
  const other = createMap(texture.name, pixels, texture.getScene()!, false);
  [texture._texture, other._texture] = [other._texture, texture._texture];
  other.dispose();
}

const kept = new WeakSet<BaseTexture>();

/**
 * Makes a raw texture keep its pixel data on the CPU, for painting, saving and the terrain sampler. Babylon discards
 * the data under `doNotHandleContextLost`. If `data` is omitted, the current pixels are read back from the GPU.
 */
export function keepPixels(texture: BaseTexture, data?: ArrayBufferView): void {
  const internal = texture.getInternalTexture();
  if (internal?.source !== SOURCE_RAW || !internal.getEngine().doNotHandleContextLost || kept.has(texture)) return;
  kept.add(texture);
  const raw = texture as RawTexture;
  const { update } = raw;
  raw.update = (given) => update.call(raw, (raw.getInternalTexture()!._bufferView = given));
  if (data) internal._bufferView = data;
  if (internal._bufferView || internal.format !== FORMAT_RGBA || internal.type !== TYPE_BYTE) return;
  const remember = (read: ArrayBufferView | null): void => {
    if (!(read instanceof Uint8Array)) return;
    internal._bufferView ??= internal.invertY ? flipRows({ ...texture.getSize(), data: read }) : read;
  };
  if (internal.getEngine().isWebGPU) texture.readPixels()?.then(remember, () => undefined);
  else remember(texture._readPixelsSync());
}

/** Returns the bytes last uploaded to a raw, non-sRGB RGBA texture, in their uploaded row order, or else undefined. */
export function ownBytes(texture: BaseTexture): Uint8Array | undefined {
  const { format, type, _bufferView: view, _useSRGBBuffer: isSrgb } = texture.getInternalTexture() ?? {};
  if (!view || format !== FORMAT_RGBA || type !== TYPE_BYTE || isSrgb) return undefined;
  return view instanceof Uint8Array ? view : new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

export function flipRows({ width, height, data }: MapPixels): Uint8Array {
  const flipped = new Uint8Array(data.length);
  for (let row = 0; row < height; row++)
    flipped.set(data.subarray(4 * width * row, 4 * width * (row + 1)), 4 * width * (height - 1 - row));
  return flipped;
}
