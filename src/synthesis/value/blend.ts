import { hash } from "../../math/hash.js";
import { clamp, TAU } from "../../math/numbers.js";
import { TILE_THRESHOLD, WARP_THRESHOLD } from "../noise-tuning.js";
import { STRIDE_LEVEL, STRIDE_X, STRIDE_Y, STRIDE_Z } from "../plan/strides.js";
import type { Tile } from "../plan/tile.js";
import { DIRECTIONS, SIZES_PER_OCTAVE } from "../tuning.js";
import type { Point } from "./field.js";
import { Mipmaps } from "./mipmaps.js";

/**
 * Samples the cached tile: adds the four channels to `value`, which must start at zero, and the relief's slope to
 * `slope` if given. The footprint is in pixels of the photo.
 */
export type Blend = (point: Point, footprint: number, value: Float64Array, slope?: Float64Array) => void;

/**
 * Creates the function that samples the precomputed noise tile of `mode: "cached"`. Each lattice node has a copy of the
 * tile, shifted by whole texels and possibly negated or rotated by 180°. The weights' squares sum to one, so the blend
 * is the same Gaussian noise, without repeats. The lattice's axes are x, y, scale and rotation, so no copy is distorted
 * however fast scale and rotation vary. The CPU version of `gaborAddTile` in the shaders.
 */
export function createBlend(tile: Tile, varying: boolean): Blend {
  const mipmaps = new Mipmaps(tile.texels);
  const cell = tile.size / 2;
  const own = new Float64Array(4);
  return ({ x, y, seed, local }, footprint, value, slope) => {
    const at = [
      (x + y / 2) / cell,
      y / cell,
      Math.log2(local.scale) * SIZES_PER_OCTAVE,
      (local.rotation * DIRECTIONS) / TAU,
    ];
    const node = at.map(Math.floor);
    // Find the corners of the simplex around the point by stepping along each axis, the largest fraction first.
    const axes = [0, 1, 2, 3].sort((a, b) => at[b] - node[b] - (at[a] - node[a]));
    const fractions = [1, ...axes.map((axis) => at[axis] - node[axis]), 0];
    const shares = [0, 1, 2, 3, 4].map((corner) => fractions[corner] - fractions[corner + 1]);
    const least = (varying ? WARP_THRESHOLD : TILE_THRESHOLD) * Math.max(...shares);
    const weights = shares.map((share) => Math.max(0, share - least) ** (varying ? 1 : 1.5));
    const norm = Math.hypot(...weights);
    const between = [0, 0];
    weights.forEach((share, corner) => {
      if (corner > 0) node[axes[corner - 1]]++;
      if (share === 0) return;
      const place = Math.imul(node[0], STRIDE_X) + Math.imul(node[1], STRIDE_Y);
      const bits = hash(
        (seed + place + Math.imul(node[2], STRIDE_LEVEL) + Math.imul(node[3] & (DIRECTIONS - 1), STRIDE_Z)) | 0,
      );
      const weight = (bits & (1 << 21) ? -share : share) / norm;
      const [size, angle] = [2 ** (node[2] / SIZES_PER_OCTAVE), (TAU * node[3]) / DIRECTIONS];
      const flip = (bits & (1 << 20) ? -1 : 1) / size;
      const [cos, sin] = [flip * Math.cos(angle), flip * Math.sin(angle)];
      const [offsetX, offsetY] = [x - (node[0] - node[1] / 2) * cell, y - node[1] * cell];
      const texelX = (bits & 1023) + cos * offsetX - sin * offsetY;
      const texelY = ((bits >>> 10) & 1023) + sin * offsetX + cos * offsetY;
      const [u, v] = [texelX / tile.size, texelY / tile.size];
      mipmaps.add(0, u, v, footprint / size, weight * tile.valueStep, value);
      between[0] += weight ** 2 * betweenTexels(texelX);
      between[1] += weight ** 2 * betweenTexels(texelY);
      if (!slope) return;
      mipmaps.add(1, u, v, footprint / size, weight * tile.slopeStep, own.fill(0));
      slope[0] += cos * own[0] + sin * own[1];
      slope[1] += cos * own[1] - sin * own[0];
    });
    // Restore the variance that bilinear interpolation loses between texels, which would show as a grid of low
    // contrast. Under minification the loss is the intended filtering, so the correction fades out.
    const [lostX, lostY] = between.map((part) => part * clamp(2 - footprint / local.scale, 0, 1));
    tile.variogram.forEach((step, c) => (value[c] /= Math.sqrt((1 - lostX * step) * (1 - lostY * step))));
  };
}

function betweenTexels(position: number): number {
  const fraction = position + 0.5 - Math.floor(position + 0.5);
  return fraction * (1 - fraction);
}
