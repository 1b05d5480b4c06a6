// Samples a terrain's splat and `vary` textures on the CPU, as the GPU does at mipmap level 0.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import { clamp, lerp, wrap } from "../../../math/numbers.js";
import type { TexelGrid } from "../../read-texels.js";

/** The values of Babylon's `Texture.CLAMP_ADDRESSMODE` and `Texture.MIRROR_ADDRESSMODE`. */
const [CLAMP, MIRROR] = [0, 2];
const NEAREST_MAGNIFIED = [1, 4, 5, 6, 7, 8];

/** Samples a texture's four channels at a UV, with the texture's wrap modes and magnification filter. */
export function readMap(texture: BaseTexture, { width, height, at: texel }: TexelGrid, u: number, v: number): number[] {
  const at = [u * width - 0.5, v * height - 0.5];
  const [x, y] = NEAREST_MAGNIFIED.includes(texture.samplingMode) ? at.map(Math.round) : at;
  const [left, bottom] = [Math.floor(x), Math.floor(y)];
  const columns = [left, left + 1].map((column) => inside(column, width, texture.wrapU));
  const rows = [bottom, bottom + 1].map((row) => inside(row, height, texture.wrapV));
  return [0, 1, 2, 3].map((channel) => {
    const [low, high] = rows.map((row) =>
      lerp(texel(columns[0], row, channel), texel(columns[1], row, channel), x - left),
    );
    return lerp(low, high, y - bottom);
  });
}

function inside(index: number, count: number, mode: number): number {
  if (mode === CLAMP) return clamp(index, 0, count - 1);
  const place = wrap(index, mode === MIRROR ? 2 * count : count);
  return Math.min(place, 2 * count - 1 - place);
}
