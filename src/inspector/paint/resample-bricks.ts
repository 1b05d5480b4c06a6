// Resamples the bricks (blocks of 8³ voxels) of a voxel map to twice or half the voxel size.
import { clamp } from "../../math/numbers.js";
import { BRICK, BRICK_SAMPLES } from "../../synthesis/plan/voxel-layout.js";
import { brickOf, CHANNELS, type Paints, paintsOf, ranked, dropWeakestLayers } from "./shared-bricks.js";
import { type Brick, BRICK_TEXELS, type Cell } from "./voxel-map.js";

export type PlacedBrick = Brick & { cell: Cell };

const OCTANTS = Array.from({ length: 8 }, (_, bits) => [bits & 1, (bits >> 1) & 1, bits >> 2]);

function offsetOf(x: number, y: number, z: number): number {
  return 4 * ((y * BRICK_SAMPLES + z) * BRICK_SAMPLES + x);
}

function fillSamples(write: (bytes: Uint8Array, at: number, x: number, y: number, z: number) => void): Uint8Array {
  const bytes = new Uint8Array(4 * BRICK_TEXELS);
  for (let y = 0; y < BRICK_SAMPLES; y++)
    for (let z = 0; z < BRICK_SAMPLES; z++)
      for (let x = 0; x < BRICK_SAMPLES; x++) write(bytes, offsetOf(x, y, z), x, y, z);
  return bytes;
}

/** Halves the voxel size: splits each brick into eight by trilinear interpolation. */
export function refined(bricks: readonly PlacedBrick[]): PlacedBrick[] {
  return bricks.flatMap(({ cell, palette, bytes: coarse }) =>
    OCTANTS.map((octant) => ({
      palette,
      cell: cell.map((along, axis) => 2 * along + octant[axis]),
      bytes: fillSamples((bytes, at, x, y, z) => {
        const [i, j, k] = [octant[0] * BRICK + x, octant[1] * BRICK + y, octant[2] * BRICK + z];
        // Where a fine sample coincides with a coarse sample along an axis, both corners on that axis are the same.
        const corners = OCTANTS.map(([dx, dy, dz]) => offsetOf((i + dx) >> 1, (j + dy) >> 1, (k + dz) >> 1));
        for (let channel = 0; channel < 4; channel++) {
          let total = 4;
          for (const corner of corners) total += coarse[corner + channel];
          bytes[at + channel] = total >> 3;
        }
      }),
    })),
  );
}

function familiesOf(bricks: readonly PlacedBrick[]): PlacedBrick[][] {
  const families = new Map<string, PlacedBrick[]>();
  for (const brick of bricks) {
    const parent = brick.cell.map((along) => along >> 1).join();
    families.set(parent, [...(families.get(parent) ?? []), brick]);
  }
  return [...families.values()];
}

/**
 * Merges up to eight adjacent bricks into one brick by keeping every second sample. Where one of the eight is missing,
 * the nearest existing sample is copied. Beside a painted area, the copied sample is unpainted. Above or below a
 * surface, the copied sample keeps the paint from fading.
 */
function parentOf(family: PlacedBrick[]): PlacedBrick {
  return {
    cell: family[0].cell.map((along) => along >> 1),
    palette: family[0].palette,
    bytes: fillSamples((bytes, at, x, y, z) => {
      let least = Infinity;
      for (const { cell, bytes: fine } of family) {
        const [i, j, k] = [2 * x - BRICK * (cell[0] & 1), 2 * y - BRICK * (cell[1] & 1), 2 * z - BRICK * (cell[2] & 1)];
        const [nearI, nearJ, nearK] = [clamp(i, 0, BRICK), clamp(j, 0, BRICK), clamp(k, 0, BRICK)];
        const distance = (i - nearI) ** 2 + (j - nearJ) ** 2 + (k - nearK) ** 2;
        if (distance >= least) continue;
        least = distance;
        const from = offsetOf(nearI, nearJ, nearK);
        for (let channel = 0; channel < 4; channel++) bytes[at + channel] = fine[from + channel];
      }
    }),
  };
}

export function coarsened(bricks: readonly PlacedBrick[]): PlacedBrick[] {
  return familiesOf(bricks).map(parentOf);
}

/**
 * Doubles the voxel size of a terrain's shared paint map. A brick holds the paint of at most four layers, but the eight
 * bricks that merge may hold more between them, so the layers with the least paint are dropped.
 */
export function coarsenedShared(bricks: readonly PlacedBrick[]): PlacedBrick[] {
  const parents = new Map<string, { cell: Cell; paints: Paints }>();
  for (const family of familiesOf(bricks)) {
    const [cell, members] = [family[0].cell.map((along) => along >> 1), family.map(paintsOf)];
    const [ids, paints]: [number[], Paints] = [[...new Set(members.flatMap((own) => [...own.keys()]))], new Map()];
    for (let first = 0; first < ids.length; first += CHANNELS) {
      const alike = members.map((own, index) => brickOf(own, ids.slice(first), family[index].cell));
      paintsOf(parentOf(alike)).forEach((samples, id) => paints.set(id, samples));
    }
    parents.set(cell.join(), { cell, paints });
  }
  for (const { cell } of parents.values()) dropWeakestLayers(cell, (other) => parents.get(other.join())?.paints);
  return [...parents.values()].map(({ cell, paints }) => brickOf(paints, ranked(paints), cell));
}

/** Halves the voxel size of the paint map that all layers share. A new brick keeps only the layers painted in it. */
export function refinedShared(bricks: readonly PlacedBrick[]): PlacedBrick[] {
  return refined(bricks).map((brick) => {
    const paints = paintsOf(brick);
    return brickOf(paints, ranked(paints), brick.cell);
  });
}
