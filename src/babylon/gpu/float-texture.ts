import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";

const FORMAT_RGBA = 5;
const TYPE_FLOAT = 1;

/** Creates an unfiltered RGBA float texture, for shaders to read with `texelFetch`. */
export function createFloatTexture(name: string, data: Float32Array, width: number, scene: Scene): RawTexture {
  const [height, nearest] = [data.length / 4 / width, Texture.NEAREST_SAMPLINGMODE];
  const texture = new RawTexture(data, width, height, FORMAT_RGBA, scene, false, false, nearest, TYPE_FLOAT);
  texture.name = name;
  texture.reservedDataStore = { hidden: true };
  return texture;
}
