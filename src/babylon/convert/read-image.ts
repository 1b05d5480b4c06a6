import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { GaborImage } from "../../asset/image.js";
import type { Steps } from "../../math/steps.js";
import { runInSlices } from "../../threads/slices.js";
import { readTexels, type TexelGrid } from "../read-texels.js";

/** As Babylon's shaders turn colours to linear light. */
export const GAMMA = 2.2;

export interface ImageReading {
  /** The shader gets linear colours from the texture. They are encoded, as an image's are. */
  isLinear?: boolean;
  /** The row at v = 0 is the image's top. Default: its bottom. */
  isTopFirst?: boolean;
}

/** A texture's pixels, from the GPU if need be. So it serves for a texture of any format, with or without a URL. */
export async function readImage(
  texture: BaseTexture,
  { isLinear, isTopFirst }: ImageReading = {},
): Promise<GaborImage> {
  return runInSlices(imageOf(await readTexels(texture, isLinear ? 1 / GAMMA : 1), isTopFirst));
}

function* imageOf({ width, height, at }: TexelGrid, isTopFirst = false): Steps<GaborImage> {
  const data = new Uint8ClampedArray(4 * width * height);
  for (let row = 0, to = 0; row < height; row++) {
    yield 0;
    const y = isTopFirst ? row : height - 1 - row;
    for (let x = 0; x < width; x++) for (let channel = 0; channel < 4; channel++) data[to++] = 255 * at(x, y, channel);
  }
  return { width, height, data };
}
