import { hash } from "../../math/hash.js";
import type { Point } from "../field.js";
import { STRIDE_X, STRIDE_Y } from "../plan/table.js";
import { Mipmaps } from "./mipmaps.js";
import type { Tile } from "./tile.js";

/** A copy counts only where its barycentric coordinate exceeds this, so most points need two fetches, not three. */
export const TILE_THRESHOLD = 0.22;

/** Adds the channels to `value` and, if asked, the relief's slope to `slope`. The footprint counts in photo pixels. */
export type Blend = (point: Point, footprint: number, value: Float64Array, slope?: Float64Array) => void;

/**
 * Copies of the tile, one around each node of a triangular lattice, each shifted by whole texels and perhaps negated
 * or turned half round. With weights whose squares sum to one, their blend is the same Gaussian noise, without end.
 * The twin of `gaborAddTile` in the shaders.
 */
export function createBlend(tile: Tile): Blend {
  const mipmaps = new Mipmaps(tile);
  const cell = tile.size / 2;
  const turned = new Float64Array(4);
  return ({ x, y, seed, local }, footprint, value, slope) => {
    const [u, v] = [(x - y / 2) / cell, y / cell];
    const [i, j] = [Math.floor(u), Math.floor(v)];
    const far = u - i + v - j > 1 ? 1 : 0;
    const nodes = [i + far, j + far, i + 1, j, i, j + 1];
    const shares = [Math.abs(u - i + v - j - 1), far ? j + 1 - v : u - i, far ? i + 1 - u : v - j];
    const weights = shares.map((share) => Math.max(0, share - TILE_THRESHOLD) ** 1.5);
    const norm = Math.hypot(...weights);
    const [cos, sin] = [Math.cos(local.rotation) / local.scale, Math.sin(local.rotation) / local.scale];
    turned.fill(0);
    weights.forEach((share, corner) => {
      if (share === 0) return;
      const [nodeX, nodeY] = [nodes[2 * corner], nodes[2 * corner + 1]];
      const bits = hash((seed + Math.imul(nodeX, STRIDE_X) + Math.imul(nodeY, STRIDE_Y)) | 0);
      const [flip, weight] = [bits & (1 << 20) ? -1 : 1, (bits & (1 << 21) ? -share : share) / norm];
      const [offsetX, offsetY] = [x - (nodeX + nodeY / 2) * cell, y - nodeY * cell];
      const texelX = (bits & 1023) + flip * (cos * offsetX - sin * offsetY);
      const texelY = ((bits >>> 10) & 1023) + flip * (sin * offsetX + cos * offsetY);
      mipmaps.add(0, texelX, texelY, footprint / local.scale, weight * tile.valueStep, value);
      if (slope) mipmaps.add(1, texelX, texelY, footprint / local.scale, flip * weight * tile.slopeStep, turned);
    });
    if (!slope) return;
    slope[0] += cos * turned[0] + sin * turned[1];
    slope[1] += cos * turned[1] - sin * turned[0];
  };
}
