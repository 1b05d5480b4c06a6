// Writes the maps that lie in space. src/synthesis/value/voxels.ts reads them.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { LIMITS } from "../../asset/limits.js";
import { createMap, type MapPixels, ownBytes, resizeMap } from "../../babylon/map-pixels.js";
import { BRICK_SAMPLES } from "../../synthesis/plan/voxel-layout.js";
import { cornerOf, keyOf, paletteTexelOf, slotsOf, tableOf } from "../../synthesis/value/voxels.js";

/** A brick's place in space: x, y and z, counted in bricks. */
export type Cell = readonly number[];

/** `bytes` are RGBA samples with x running fastest, then z, and then y, as the texture has them. */
export interface Brick {
  bytes: Uint8Array;
  cell?: Cell;
  /** In a map of shared paint, which layer each channel stands for: see shared-bricks.ts. Zeros in any other map. */
  palette?: Uint8Array;
}

type Size = Pick<MapPixels, "width" | "height">;

export const BRICK_TEXELS = BRICK_SAMPLES ** 3;
const ROW_TEXELS = BRICK_SAMPLES ** 2;
const ROW_BYTES = 4 * ROW_TEXELS;
/** The key of the brick that shows wherever there is no other. */
export const REST = 0;
/** A cuckoo table that needs more moves than this for one key is too full. */
const MOST_MOVES = 100;

/** The sizes that a map can have, from the smallest. */
const SIZES: Size[] = [];
for (let side = 256; side <= LIMITS.mapSide; side *= 2)
  SIZES.push({ width: side, height: side / 2 }, { width: side, height: side });

export const MOST_BRICKS = roomIn(SIZES.at(-1)!);

export class MapFullError extends Error {
  constructor(readonly texture: BaseTexture) {
    super("The painted map is full. Erase or undo some paint, and cover large areas with rules or a splat map.");
  }
}

export function createVoxelTexture(name: string, scene: Scene): BaseTexture {
  return createMap(name, emptyPixels(SIZES[0]), scene, false);
}

/** A view of a texture for one change. Bricks are named by their keys. The caller uploads the texture afterwards. */
export class VoxelMap {
  private indices = new Map([[REST, 0]]);
  private pixels: MapPixels;

  constructor(private readonly texture: BaseTexture) {
    this.pixels = { ...texture.getSize(), data: ownBytes(texture)! };
    const table = tableOf(this.pixels, this.pixels.data);
    for (let at = 0; at < table.byteLength; at += 8)
      if (table.getUint32(at, true)) this.indices.set(table.getUint32(at, true), table.getUint32(at + 4, true));
  }

  /** In the order in which the texture has the bricks. */
  get keys(): number[] {
    return [...this.indices].sort((a, b) => a[1] - b[1]).map(([key]) => key);
  }

  has(key: number): boolean {
    return this.indices.has(key);
  }

  /** A copy of the brick, or of the rest if the brick is not there. */
  read(key: number): Brick {
    const bytes = new Uint8Array(4 * BRICK_TEXELS);
    const index = this.indices.get(key) ?? 0;
    rowsOf(this.pixels, index).forEach((row, y) => bytes.set(row, y * ROW_BYTES));
    return { bytes, cell: this.cellOf(key), palette: this.paletteOf(key) };
  }

  paletteOf(key: number): Uint8Array {
    return paletteOf(this.pixels, this.indices.get(key) ?? 0).slice();
  }

  /** A key is a hash, and does not tell the cell. A map from a file need not hold its cells. */
  cellOf(key: number): Cell | undefined {
    const view = viewOf(this.pixels);
    const cell = cellPlacesOf(this.pixels, this.indices.get(key) ?? 0).map((at) => view.getInt32(at, true));
    return keyOf(cell) === key ? cell : undefined;
  }

  write(key: number, brick: Brick): void {
    if (!this.indices.has(key)) this.add(key);
    store(this.pixels, this.indices.get(key)!, brick);
  }

  /** Frees those of these bricks that show the same as the rest, and shrinks the texture to fit. */
  trim(keys: Iterable<number>): void {
    const rest = rowsOf(this.pixels, 0);
    const isRest = (key: number): boolean =>
      rowsOf(this.pixels, this.indices.get(key)!).every((row, y) => row.every((byte, at) => byte === rest[y][at]));
    const freed = new Set([...keys].filter((key) => key !== REST && this.has(key) && isRest(key)));
    if (freed.size > 0) this.repack(this.keys.filter((key) => !freed.has(key)));
  }

  private add(key: number): void {
    const index = this.indices.size;
    if (index < roomIn(this.pixels) && insert(this.pixels, key, index)) this.indices.set(key, index);
    else this.repack([...this.keys, key]);
  }

  /** Moves these bricks to the smallest texture that has room for them, and in whose table their keys do not collide. */
  private repack(keys: number[]): void {
    for (const size of SIZES.filter((each) => roomIn(each) >= keys.length)) {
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

function roomIn(size: Size): number {
  return Math.floor(size.width / ROW_TEXELS) * Math.floor((size.height - cornerOf(0, size)[1]) / BRICK_SAMPLES);
}

function rowsOf(pixels: MapPixels, index: number): Uint8Array[] {
  const [left, bottom] = cornerOf(index, pixels);
  const startOf = (row: number): number => 4 * ((bottom + row) * pixels.width + left);
  return Array.from({ length: BRICK_SAMPLES }, (_, row) =>
    pixels.data.subarray(startOf(row), startOf(row) + ROW_BYTES),
  );
}

/** The byte offsets of a brick's x, y and z. They lie in the spare columns right of its row of bricks, three bricks to a column. */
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

/** A key takes one of its two slots, and sends the key that was there to its other one. A failure changes nothing. */
function insert(pixels: MapPixels, key: number, index: number): boolean {
  const table = tableOf(pixels, pixels.data);
  let entry = [key, index];
  const exchange = (slot: number): void => {
    const evicted = [0, 4].map((offset) => table.getUint32(8 * slot + offset, true));
    entry.forEach((word, i) => table.setUint32(8 * slot + 4 * i, word, true));
    entry = evicted;
  };
  const visited: number[] = [];
  while (visited.length < MOST_MOVES) {
    const [first, second] = slotsOf(entry[0], pixels);
    visited.push(first === visited.at(-1) ? second : first);
    exchange(visited.at(-1)!);
    if (!entry[0]) return true;
  }
  visited.reverse().forEach(exchange);
  return false;
}
