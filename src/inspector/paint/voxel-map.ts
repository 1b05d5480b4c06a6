// Edits sparse voxel maps, which are stored in a 2D texture as bricks (blocks of 8³ voxels) and a hash table of those
// bricks. src/synthesis/value/voxels.ts samples the maps.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { LIMITS } from "../../asset/limits.js";
import { createMap, type MapPixels, ownBytes, resizeMap } from "../../babylon/map-pixels.js";
import { BRICK_SAMPLES } from "../../synthesis/plan/voxel-layout.js";
import { cornerOf, keyOf, paletteTexelOf, slotsOf, tableOf } from "../../synthesis/value/voxels.js";

/** A brick's x, y and z coordinates, measured in bricks. */
export type Cell = readonly number[];

/** A cube of voxel samples. `bytes` are RGBA, with x varying fastest, then z, then y, as in the texture. */
export interface Brick {
  bytes: Uint8Array;
  cell?: Cell;
  /** In a shared paint map, the layer that each channel holds (id + 1, or 0 if unused). All zeros in other maps. */
  palette?: Uint8Array;
}

type Size = Pick<MapPixels, "width" | "height">;

export const BRICK_TEXELS = BRICK_SAMPLES ** 3;
const ROW_TEXELS = BRICK_SAMPLES ** 2;
const ROW_BYTES = 4 * ROW_TEXELS;
/** The key of the default brick, whose values apply wherever the map has no brick. */
export const REST = 0;
/** The most evictions tried when inserting one key into the cuckoo hash table, before the table counts as full. */
const MAX_EVICTIONS = 100;

/** The texture sizes that a voxel map can have, smallest first. */
const SIZES: Size[] = [];
for (let side = 256; side <= LIMITS.mapSide; side *= 2)
  SIZES.push({ width: side, height: side / 2 }, { width: side, height: side });

export const MAX_BRICKS = brickCapacity(SIZES.at(-1)!);

export class MapFullError extends Error {
  constructor(readonly texture: BaseTexture) {
    super("The painted map is full. Erase or undo some paint, and cover large areas with rules or a splat map.");
  }
}

export function createVoxelTexture(name: string, scene: Scene): BaseTexture {
  return createMap(name, emptyPixels(SIZES[0]), scene, false);
}

/** A short-lived view for editing the bricks of a voxel texture by key. The caller uploads the texture afterwards. */
export class VoxelMap {
  private indices = new Map([[REST, 0]]);
  private pixels: MapPixels;

  constructor(private readonly texture: BaseTexture) {
    this.pixels = { ...texture.getSize(), data: ownBytes(texture)! };
    const table = tableOf(this.pixels, this.pixels.data);
    for (let at = 0; at < table.byteLength; at += 8)
      if (table.getUint32(at, true)) this.indices.set(table.getUint32(at, true), table.getUint32(at + 4, true));
  }

  /** The keys of all bricks, in the order in which the texture stores the bricks. */
  get keys(): number[] {
    return [...this.indices].sort((a, b) => a[1] - b[1]).map(([key]) => key);
  }

  has(key: number): boolean {
    return this.indices.has(key);
  }

  /** Returns a copy of the brick with this key, or a copy of the default (unpainted) brick if the key is absent. */
  read(key: number): Brick {
    const bytes = new Uint8Array(4 * BRICK_TEXELS);
    const index = this.indices.get(key) ?? 0;
    rowsOf(this.pixels, index).forEach((row, y) => bytes.set(row, y * ROW_BYTES));
    return { bytes, cell: this.cellOf(key), palette: this.paletteOf(key) };
  }

  paletteOf(key: number): Uint8Array {
    return paletteOf(this.pixels, this.indices.get(key) ?? 0).slice();
  }

  /**
   * Returns a brick's stored grid coordinates. The key is a hash, so the coordinates cannot be computed from it.
   * Returns undefined if the coordinates are missing, as they may be in a map loaded from a file.
   */
  cellOf(key: number): Cell | undefined {
    const view = viewOf(this.pixels);
    const cell = cellPlacesOf(this.pixels, this.indices.get(key) ?? 0).map((at) => view.getInt32(at, true));
    return keyOf(cell) === key ? cell : undefined;
  }

  write(key: number, brick: Brick): void {
    if (!this.indices.has(key)) this.add(key);
    store(this.pixels, this.indices.get(key)!, brick);
  }

  /** Frees each of the given bricks that equals the default (unpainted) brick, and shrinks the texture to fit. */
  trim(keys: Iterable<number>): void {
    const rest = rowsOf(this.pixels, 0);
    const isRest = (key: number): boolean =>
      rowsOf(this.pixels, this.indices.get(key)!).every((row, y) => row.every((byte, at) => byte === rest[y][at]));
    const freed = new Set([...keys].filter((key) => key !== REST && this.has(key) && isRest(key)));
    if (freed.size > 0) this.repack(this.keys.filter((key) => !freed.has(key)));
  }

  private add(key: number): void {
    const index = this.indices.size;
    if (index < brickCapacity(this.pixels) && insert(this.pixels, key, index)) this.indices.set(key, index);
    else this.repack([...this.keys, key]);
  }

  /** Moves the given bricks to the smallest texture that has room for them and whose hash table accepts all keys. */
  private repack(keys: number[]): void {
    for (const size of SIZES.filter((each) => brickCapacity(each) >= keys.length)) {
      const pixels = emptyPixels(size);
      if (!keys.every((key, index) => key === REST || insert(pixels, key, index))) continue;
      keys.forEach((key, index) => store(pixels, index, this.read(key)));
      this.indices = new Map(keys.map((key, index) => [key, index]));
      return resizeMap(this.texture, (this.pixels = pixels));
    }
    throw new MapFullError(this.texture);
  }
}

function emptyPixels({ width, height }: Size): MapPixels {
  return { width, height, data: new Uint8Array(4 * width * height) };
}

function viewOf({ data }: MapPixels): DataView {
  return new DataView(data.buffer, data.byteOffset, data.byteLength);
}

function brickCapacity(size: Size): number {
  return Math.floor(size.width / ROW_TEXELS) * Math.floor((size.height - cornerOf(0, size)[1]) / BRICK_SAMPLES);
}

function rowsOf(pixels: MapPixels, index: number): Uint8Array[] {
  const [left, bottom] = cornerOf(index, pixels);
  const startOf = (row: number): number => 4 * ((bottom + row) * pixels.width + left);
  return Array.from({ length: BRICK_SAMPLES }, (_, row) =>
    pixels.data.subarray(startOf(row), startOf(row) + ROW_BYTES),
  );
}

/**
 * Returns the byte offsets at which a brick's x, y and z grid coordinates are stored. The coordinates are in the spare
 * texel columns to the right of the brick's row in the texture. Each column serves three bricks.
 */
function cellPlacesOf(size: Size, index: number): number[] {
  const perRow = Math.floor(size.width / ROW_TEXELS);
  const [inRow, [, bottom]] = [index % perRow, cornerOf(index, size)];
  const column = perRow * ROW_TEXELS + Math.floor(inRow / 3);
  return [0, 1, 2].map((axis) => 4 * ((bottom + 3 * (inRow % 3) + axis) * size.width + column));
}

function paletteOf(pixels: MapPixels, index: number): Uint8Array {
  const [x, y] = paletteTexelOf(index, pixels);
  return pixels.data.subarray(4 * (y * pixels.width + x), 4 * (y * pixels.width + x + 1));
}

function store(pixels: MapPixels, index: number, { bytes, cell, palette }: Brick): void {
  if (palette) paletteOf(pixels, index).set(palette);
  rowsOf(pixels, index).forEach((row, y) => row.set(bytes.subarray(y * ROW_BYTES, (y + 1) * ROW_BYTES)));
  if (cell) cellPlacesOf(pixels, index).forEach((at, axis) => viewOf(pixels).setInt32(at, cell[axis], true));
}

/**
 * Inserts a key by cuckoo hashing: each key has two possible slots, and a key that is evicted from one slot moves to
 * the other. On failure, restores the table and returns false.
 */
function insert(pixels: MapPixels, key: number, index: number): boolean {
  const table = tableOf(pixels, pixels.data);
  let entry = [key, index];
  const exchange = (slot: number): void => {
    const evicted = [0, 4].map((offset) => table.getUint32(8 * slot + offset, true));
    entry.forEach((word, i) => table.setUint32(8 * slot + 4 * i, word, true));
    entry = evicted;
  };
  const visited: number[] = [];
  while (visited.length < MAX_EVICTIONS) {
    const [first, second] = slotsOf(entry[0], pixels);
    visited.push(first === visited.at(-1) ? second : first);
    exchange(visited.at(-1)!);
    if (!entry[0]) return true;
  }
  visited.reverse().forEach(exchange);
  return false;
}
