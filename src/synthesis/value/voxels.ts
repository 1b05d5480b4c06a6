// A sparse 3D voxel map, which uses memory only where it has been painted. It is stored in an ordinary RGBA texture, as
// docs/material-file.md describes: a hash table of bricks (cubic blocks of voxels) in the first rows, followed by the
// bricks' samples.
import { hash } from "../../math/hash.js";
import { lerp } from "../../math/numbers.js";
import { STRIDE_X, STRIDE_Y, STRIDE_Z } from "../plan/strides.js";
import { BRICK, BRICK_SAMPLES, ROWS_PER_TABLE_ROW } from "../plan/voxel-layout.js";

/** A voxel map's texture. Values run from 0 to 1, the row at v = 0 comes first, and the sides are powers of two. */
export interface VoxelTexels {
  width: number;
  height: number;
  at(x: number, y: number, channel: number): number;
}

type Size = Pick<VoxelTexels, "width" | "height">;

/** Returns the hash table key of the brick at these coordinates. It is never 0, which marks a free slot. */
export function keyOf([x, y, z]: readonly number[]): number {
  return (hash((Math.imul(x, STRIDE_X) + Math.imul(y, STRIDE_Y) + Math.imul(z, STRIDE_Z)) | 0) | 1) >>> 0;
}

/** Returns the two slots that may hold a key (cuckoo hashing). A slot is two texels: the key and the brick's index. */
export function slotsOf(key: number, { width, height }: Size): number[] {
  const count = (width * height) / ROWS_PER_TABLE_ROW / 2;
  return [key >>> 1, hash(key)].map((bits) => bits & (count - 1));
}

/**
 * Returns the coordinates of a brick's first texel. A brick's z slices are stored side by side. Brick 0 is the default
 * for all missing bricks.
 */
export function cornerOf(index: number, { width, height }: Size): number[] {
  const perRow = Math.floor(width / BRICK_SAMPLES ** 2);
  return [
    (index % perRow) * BRICK_SAMPLES ** 2,
    height / ROWS_PER_TABLE_ROW + Math.floor(index / perRow) * BRICK_SAMPLES,
  ];
}

/**
 * Returns the coordinates of the texel that holds a brick's palette, which says what terrain layer each channel paints.
 * If the map has palettes, they fill the texture's last columns, nine per column in each row of bricks.
 */
export function paletteTexelOf(index: number, size: Size): number[] {
  const inRow = index % Math.floor(size.width / BRICK_SAMPLES ** 2);
  return [size.width - 1 - Math.floor(inRow / BRICK_SAMPLES), cornerOf(index, size)[1] + (inRow % BRICK_SAMPLES)];
}

/** Returns a view of the hash table's slots, which hold little-endian integers. */
export function tableOf({ width, height }: Size, bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, (4 * width * height) / ROWS_PER_TABLE_ROW);
}

/** Counts the bricks in a map's hash table. Returns undefined if the RGBA bytes are an ordinary image, not voxels. */
export function countBricks(size: Size, bytes: Uint8Array): number | undefined {
  const { width, height } = size;
  if (width < BRICK_SAMPLES ** 2 || height < ROWS_PER_TABLE_ROW || width & (width - 1) || height & (height - 1)) return;
  const table = tableOf(size, bytes);
  let count = 0;
  for (let at = 0; at < table.byteLength; at += 8) {
    const [key, index] = [table.getUint32(at, true), table.getUint32(at + 4, true)];
    if (!key) continue;
    if (!slotsOf(key, size).includes(at / 8) || cornerOf(index, size)[1] + BRICK_SAMPLES > height) return;
    count++;
  }
  // An image with blank first rows also looks like an empty table. A real empty voxel map has no data after brick 0.
  const afterFirstBrick = 4 * width * (cornerOf(0, size)[1] + BRICK_SAMPLES);
  return count === 0 && bytes.subarray(afterFirstBrick).some(Boolean) ? undefined : count;
}

/** Returns the index of the brick that contains a position, given in voxels, or 0 if there is none. */
function brickAt(texels: VoxelTexels, position: readonly number[]): number {
  const { width, at } = texels;
  const word = (texel: number): number =>
    [3, 2, 1, 0].reduce(
      (bits, part) => 256 * bits + Math.round(255 * at(texel % width, Math.floor(texel / width), part)),
      0,
    );
  const key = keyOf(position.map((along) => Math.floor(along / BRICK)));
  const slot = slotsOf(key, texels).find((candidate) => word(2 * candidate) === key);
  return slot === undefined ? 0 : word(2 * slot + 1);
}

/**
 * Returns the palette at a position: for each RGBA channel, 1 + the id of the terrain layer that the channel paints, or
 * 0 if the channel is unused.
 */
export function readPalette(texels: VoxelTexels, position: readonly number[]): number[] {
  const [x, y] = paletteTexelOf(brickAt(texels, position), texels);
  return [0, 1, 2, 3].map((channel) => Math.round(255 * texels.at(x, y, channel)));
}

/** Samples the four channels trilinearly at a position in voxels. The CPU version of the shaders' `gaborReadVoxels`. */
export function readVoxels(texels: VoxelTexels, position: readonly number[]): number[] {
  const { at } = texels;
  const [left, bottom] = cornerOf(brickAt(texels, position), texels);
  const within = position.map((along) => along - BRICK * Math.floor(along / BRICK));
  const [x, y, z] = within.map((along) => Math.min(BRICK - 1, Math.floor(along)));
  return [0, 1, 2, 3].map((channel) => {
    const sample = (i: number, j: number, k: number): number =>
      at(left + (z + k) * BRICK_SAMPLES + x + i, bottom + y + j, channel);
    const row = (j: number, k: number): number => lerp(sample(0, j, k), sample(1, j, k), within[0] - x);
    const slice = (k: number): number => lerp(row(0, k), row(1, k), within[1] - y);
    return lerp(slice(0), slice(1), within[2] - z);
  });
}
