// Manages the textures that the brush paints on. Each holds up to four maps, one per channel.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { createMap, ownBytes } from "../../babylon/map-pixels.js";
import { fieldsOf, type MapPlace, SOURCE_CHANNELS } from "../../synthesis/vary.js";
import type { Step } from "../state/history.js";
import type { Target } from "../state/targets.js";
import { type Brick, BRICK_TEXELS, createVoxelTexture, VoxelMap } from "./voxel-map.js";

export type Channel = (typeof SOURCE_CHANNELS)[number];

export interface Place extends MapPlace {
  texture: BaseTexture;
  channel?: Channel;
  /** The layer's id in a terrain's shared paint map, which identifies layers by id rather than by channel. */
  id?: number;
}

export const NAME = "Painted map";
/** The side length of a flat (2D) painted map, in texels. */
export const FLAT_SIDE = 1024;
const CLAMP = 0;

export function isPaintable(texture: unknown): texture is RawTexture {
  const { getInternalTexture, update } = (texture ?? {}) as RawTexture;
  return (
    Boolean(getInternalTexture! && update! && ownBytes(texture as RawTexture)) &&
    !(texture as RawTexture).getInternalTexture()!.invertY
  );
}

/** Whether a texture is one of the brush's voxel maps, which have no mipmaps and cannot be sampled by UV. */
export function isVoxelTexture({ name, noMipmap }: BaseTexture): boolean {
  return name === NAME && noMipmap;
}

export function indicesOf(channel: Channel = "r"): number[] {
  return channel === "flow" ? [0, 1] : [SOURCE_CHANNELS.indexOf(channel)];
}

function placesIn(targets: readonly Target[]): Place[] {
  return targets.flatMap(({ rule, vary }) => [
    ...[rule?.splat ?? [], rule?.paint ?? []].flat(),
    ...fieldsOf(vary).flatMap(({ from, channel, bounds, voxelSize }) =>
      typeof from === "object" ? { texture: from, channel, bounds, voxelSize } : [],
    ),
  ]);
}

/** Allocates unused channels in the material's painted textures, and creates a new texture when none is free. */
export class Allocator {
  /** The textures that this allocator has created. */
  readonly created: BaseTexture[] = [];
  private readonly taken: Place[];

  /**
   * `where` gives the voxel size or world bounds for the material's first painted voxel map or 2D map. Later maps of
   * the same kind copy the voxel size or bounds of that first map.
   */
  constructor(
    targets: readonly Target[],
    private readonly scene: Scene,
    private readonly where: MapPlace,
  ) {
    this.taken = placesIn(targets);
  }

  take(isDirection: boolean): Place {
    const own = this.taken.filter(
      ({ texture, voxelSize }) => texture.name === NAME && isPaintable(texture) && !voxelSize === !this.where.voxelSize,
    );
    // Allocate red and green last, since a direction map needs those two channels.
    const wanted: Channel[] = isDirection ? ["flow"] : ["b", "a", "g", "r"];
    const isFree = ({ texture, channel }: Place): boolean =>
      !this.taken.some(
        (other) =>
          other.texture === texture && indicesOf(other.channel).some((index) => indicesOf(channel).includes(index)),
      );
    const free = own.flatMap((place) => wanted.map((channel) => ({ ...place, channel }))).find(isFree);
    const place = free ?? { ...this.create(own[0] ?? this.where), channel: wanted[0] };
    if (!free) this.created.push(place.texture);
    this.taken.push(place);
    return place;
  }

  private create({ bounds, voxelSize }: MapPlace): Place {
    if (voxelSize) return { texture: createVoxelTexture(NAME, this.scene), voxelSize };
    const texture = createMap(
      NAME,
      { width: FLAT_SIDE, height: FLAT_SIDE, data: new Uint8Array(4 * FLAT_SIDE ** 2) },
      this.scene,
    );
    texture.wrapU = texture.wrapV = bounds ? CLAMP : 1;
    return { texture, bounds };
  }
}

export function upload(texture: BaseTexture): void {
  (texture as RawTexture).update(ownBytes(texture)!);
}

/** Fills a map with one value, or two for a direction map, and returns the undo step. */
export function fill({ texture, channel, voxelSize }: Place, values: readonly number[]): Step {
  const filled = (bytes: Uint8Array): Uint8Array => {
    indicesOf(channel).forEach((index, i) => {
      for (let at = index; at < bytes.length; at += 4) bytes[at] = values[i];
    });
    return bytes;
  };
  if (voxelSize) {
    const map = new VoxelMap(texture);
    const before = new Map(map.keys.map((key) => [key, map.read(key)]));
    for (const [key, { bytes }] of before) map.write(key, { bytes: filled(bytes.slice()) });
    return changeOfBricks(texture, before);
  }
  const before = ownBytes(texture)!.slice();
  filled(ownBytes(texture)!);
  return changeSince(texture, before);
}

/**
 * Uploads an edited voxel map and returns the undo step. `others` holds the changed bricks (blocks of voxels) as they
 * were before the edit. Bricks left without paint are freed, both now and on each undo and redo.
 */
export function changeOfBricks(texture: BaseTexture, others: Map<number, Brick>): Step {
  const settle = (map: VoxelMap): void => {
    map.trim(others.keys());
    upload(texture);
  };
  const swap = (): void => {
    const [map, wanted] = [new VoxelMap(texture), [...others]];
    for (const [key, { cell }] of wanted) others.set(key, { ...map.read(key), cell });
    for (const [key, brick] of wanted) map.write(key, brick);
    settle(map);
  };
  settle(new VoxelMap(texture));
  return { undo: swap, redo: swap, bytes: 4 * BRICK_TEXELS * others.size };
}

/**
 * Uploads an edited texture and returns the undo step, which stores only the bounding rectangle of the changed texels.
 */
export function changeSince(texture: BaseTexture, before: Uint8Array): Step {
  const [bytes, { width, height }] = [ownBytes(texture)!, texture.getSize()];
  let [left, right, bottom, top] = [4 * width, 0, height, 0];
  for (let y = 0, at = 0; y < height; y++)
    for (let x = 0; x < 4 * width; x++, at++) {
      if (bytes[at] === before[at]) continue;
      if (x < left) left = x;
      if (x >= right) right = x + 1;
      if (y < bottom) bottom = y;
      top = y + 1;
    }
  const starts = Array.from({ length: Math.max(0, top - bottom) }, (_, row) => 4 * width * (bottom + row) + left);
  // The changed rows as they were before the edit. Undo and redo both swap them with the texture's current rows.
  const others = starts.map((start) => before.slice(start, start + right - left));
  const swap = (): void => {
    const now = ownBytes(texture)!;
    starts.forEach((start, row) => {
      const own = now.slice(start, start + right - left);
      now.set(others[row], start);
      others[row] = own;
    });
    upload(texture);
  };
  upload(texture);
  return { undo: swap, redo: swap, bytes: starts.length * Math.max(0, right - left) };
}
