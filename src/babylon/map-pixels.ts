// The pixels of the textures that `vary` and terrain rules follow.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";

/** RGBA, with the row at v = 0 first. */
export interface MapPixels<Data = Uint8Array> {
  width: number;
  height: number;
  data: Data;
}

/** Babylon's constants. */
const [FORMAT_RGBA, TYPE_BYTE] = [5, 0];

/** A texture that keeps `data`. After changing that, pass it to the texture's `update`. */
export function createMap(name: string, { width, height, data }: MapPixels, scene: Scene, mipmaps = true): RawTexture {
  const texture = RawTexture.CreateRGBATexture(data, width, height, scene, mipmaps, false);
  return Object.assign(texture, { name, gammaSpace: false });
}

/** The bytes that a raw RGBA texture was last given, in its own order of rows. */
export function ownBytes(texture: BaseTexture): Uint8Array | undefined {
  const { format, type, _bufferView: view } = texture.getInternalTexture() ?? {};
  if (!view || format !== FORMAT_RGBA || type !== TYPE_BYTE) return undefined;
  return view instanceof Uint8Array ? view : new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

export function flipRows({ width, height, data }: MapPixels): Uint8Array {
  const flipped = new Uint8Array(data.length);
  for (let row = 0; row < height; row++)
    flipped.set(data.subarray(4 * width * row, 4 * width * (row + 1)), 4 * width * (height - 1 - row));
  return flipped;
}

/** Waits until the texture has loaded. */
export async function pixelsOf(texture: BaseTexture): Promise<MapPixels<Uint8Array | Float32Array>> {
  while (!texture.isReady()) {
    if (texture.loadingError || !texture.getScene()) throw new Error(`The texture "${texture.name}" did not load`);
    await new Promise((resolve) => setTimeout(resolve, 16));
  }
  const [size, own] = [texture.getSize(), ownBytes(texture)];
  if (own) return { ...size, data: texture.getInternalTexture()!.invertY ? flipRows({ ...size, data: own }) : own };
  const data = await texture.readPixels();
  if (data instanceof Uint8Array || data instanceof Float32Array) return { ...size, data };
  throw new Error(`The pixels of the texture "${texture.name}" cannot be read`);
}
