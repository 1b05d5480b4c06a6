import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { GaborImage } from "../../asset/image.js";
import type { Steps } from "../../math/steps.js";
import { runInSlices } from "../../threads/slices.js";
import { readTexels, type TexelGrid } from "../read-texels.js";

/** The exponent with which Babylon's shaders convert colours to linear light. */
export const GAMMA = 2.2;

export interface ImageReading {
  /** True if the texture holds linear colours. They are then gamma-encoded on reading, like those of an image file. */
  isLinear?: boolean;
  /** If true, the row at v = 0 becomes the image's top row. By default it becomes the bottom row. */
  isTopFirst?: boolean;
}

/** Reads a texture's pixels as an image, from the GPU if necessary. Works for any format, with or without a URL. */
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
