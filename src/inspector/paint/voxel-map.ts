// Writes the maps that lie in space. src/synthesis/value/voxels.ts reads them.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { LIMITS } from "../../asset/limits.js";
import { createMap, type MapPixels, ownBytes, resizeMap } from "../../babylon/map-pixels.js";
import { BRICK_SAMPLES, ROWS_PER_TABLE_ROW } from "../../synthesis/plan/voxel-layout.js";
import { cornerOf, slotsOf } from "../../synthesis/value/voxels.js";

/** A brick's samples are handed over with x running fastest, then z, and then y, as the texture has them. */
export const BRICK_TEXELS = BRICK_SAMPLES ** 3;
const ROW_BYTES = 4 * BRICK_SAMPLES ** 2;
/** Stands for the brick that shows wherever there is no other. */
export const REST = 0;
/** A cuckoo table that needs more moves than this for one key is too full. */
const MOST_MOVES = 100;

export function createVoxelTexture(name: string, scene: Scene): BaseTexture {
  return createMap(name, emptyPixels(256, 128), scene, false);
}

function emptyPixels(width: number, height: number): MapPixels {
  return { width, height, data: new Uint8Array(4 * width * height) };
}

/** A view of a texture for one change. Bricks are named by their keys. The caller uploads the texture afterwards. */
export class VoxelMap {
  private readonly indices = new Map([[REST, 0]]);
  private pixels: MapPixels;

  constructor(private readonly texture: BaseTexture) {
    this.pixels = { ...texture.getSize(), data: ownBytes(texture)! };
    const table = tableOf(this.pixels);
    for (let at = 0; at < table.byteLength; at += 8)
      if (table.getUint32(at, true)) this.indices.set(table.getUint32(at, true), table.getUint32(at + 4, true));
  }

  get keys(): number[] {
    return [...this.indices.keys()];
  }

  has(key: number): boolean {
    return this.indices.has(key);
  }

  /** A copy of the brick, or of the rest if it is not there. */
  read(key: number): Uint8Array {
    const brick = new Uint8Array(4 * BRICK_TEXELS);
    rowsOf(this.pixels, this.indices.get(key) ?? 0).forEach((row, y) => brick.set(row, y * ROW_BYTES));
    return brick;
  }

  write(key: number, brick: Uint8Array): void {
    if (!this.indices.has(key)) this.add(key);
    rowsOf(this.pixels, this.indices.get(key)!).forEach((row, y) =>
      row.set(brick.subarray(y * ROW_BYTES, (y + 1) * ROW_BYTES)),
    );
  }

  private add(key: number): void {
    const index = this.indices.size;
    const hasRoom = cornerOf(index, this.pixels)[1] + BRICK_SAMPLES <= this.pixels.height;
    if (!hasRoom || !insert(this.pixels, key, index)) this.grow([...this.indices, [key, index]]);
    this.indices.set(key, index);
  }

  /** Moves all bricks to a texture of twice the size, or more if the keys collide there too. */
  private grow(entries: number[][]): void {
    let larger = this.pixels;
    do {
      const { width, height } = larger;
      if (height >= LIMITS.mapSide)
        throw new Error(
          `The painted map is full, at ${LIMITS.mapSide} pixels a side. Cover large areas with rules or a splat map.`,
        );
      larger = width > height ? emptyPixels(width, 2 * height) : emptyPixels(2 * width, height);
    } while (!entries.every(([key, index]) => key === REST || insert(larger, key, index)));
    for (const index of this.indices.values()) {
      const rows = rowsOf(larger, index);
      rowsOf(this.pixels, index).forEach((row, y) => rows[y].set(row));
    }
    resizeMap(this.texture, (this.pixels = larger));
  }
}

function tableOf({ width, height, data }: MapPixels): DataView {
  return new DataView(data.buffer, data.byteOffset, (4 * width * height) / ROWS_PER_TABLE_ROW);
}

function rowsOf(pixels: MapPixels, index: number): Uint8Array[] {
  const [left, bottom] = cornerOf(index, pixels);
  const startOf = (row: number): number => 4 * ((bottom + row) * pixels.width + left);
  return Array.from({ length: BRICK_SAMPLES }, (_, row) =>
    pixels.data.subarray(startOf(row), startOf(row) + ROW_BYTES),
  );
}

/** A key takes one of its two slots, and sends the key that was there to its other one. */
function insert(pixels: MapPixels, given: number, givenIndex: number): boolean {
  const table = tableOf(pixels);
  let [key, index, slot] = [given, givenIndex, slotsOf(given, pixels)[0]];
  for (let moves = 0; moves < MOST_MOVES; moves++) {
    const [evicted, evictedIndex] = [table.getUint32(8 * slot, true), table.getUint32(8 * slot + 4, true)];
    table.setUint32(8 * slot, key, true);
    table.setUint32(8 * slot + 4, index, true);
    if (!evicted) return true;
    const [first, second] = slotsOf(evicted, pixels);
    [key, index, slot] = [evicted, evictedIndex, first === slot ? second : first];
  }
  return false;
}
