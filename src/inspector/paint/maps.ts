// The textures that the brush paints on. Each holds up to four maps, one in a channel.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { createMap, ownBytes } from "../../babylon/map-pixels.js";
import { fieldsOf, SOURCE_CHANNELS } from "../../synthesis/vary.js";
import type { Ground } from "../state/ground.js";
import type { Step } from "../state/history.js";
import type { Target } from "../state/targets.js";

export type Channel = (typeof SOURCE_CHANNELS)[number];

export interface Place {
  texture: BaseTexture;
  channel?: Channel;
  bounds?: Ground["bounds"];
}

const NAME = "Painted map";
const SIDE = 1024;
/** Ground that is wider than the first gets a map as wide as the second, around the first stroke. */
export const [WIDEST, WINDOW] = [4096, 512];
const CLAMP = 0;

export function isPaintable(texture: unknown): texture is RawTexture {
  const { getInternalTexture, update } = (texture ?? {}) as RawTexture;
  return (
    Boolean(getInternalTexture! && update! && ownBytes(texture as RawTexture)) &&
    !(texture as RawTexture).getInternalTexture()!.invertY
  );
}

export function indicesOf(channel: Channel = "r"): number[] {
  return channel === "flow" ? [0, 1] : [SOURCE_CHANNELS.indexOf(channel)];
}

function placesIn(targets: readonly Target[]): Place[] {
  return targets.flatMap(({ rule, vary }) => [
    ...[rule?.splat ?? [], rule?.paint ?? []].flat(),
    ...fieldsOf(vary).flatMap(({ from, channel, bounds }) =>
      typeof from === "object" ? { texture: from, channel, bounds } : [],
    ),
  ]);
}

/** With a margin that is never painted, since all the world beyond a map repeats its edge. */
export function boundsFor({ bounds, size }: Ground, around?: readonly number[]): Ground["bounds"] {
  const middle = around ?? [(bounds[0] + bounds[2]) / 2, 0, (bounds[1] + bounds[3]) / 2];
  if (size > WIDEST)
    return [middle[0] - WINDOW / 2, middle[2] - WINDOW / 2, middle[0] + WINDOW / 2, middle[2] + WINDOW / 2];
  return bounds.map(
    (end, i) => end + ((i < 2 ? -3 : 3) * (bounds[2 + (i & 1)] - bounds[i & 1])) / SIDE,
  ) as Ground["bounds"];
}

/** Finds channels that no target reads, in the material's painted maps or in a new one. */
export class Allocator {
  private readonly taken: Place[];

  /** `bounds` are those of the material's first painted map. Without them it lies on the UVs. */
  constructor(
    targets: readonly Target[],
    private readonly scene: Scene,
    private readonly bounds?: Ground["bounds"],
  ) {
    this.taken = placesIn(targets);
  }

  take(isDirection: boolean): Place {
    const own = this.taken.filter(({ texture }) => texture.name === NAME && isPaintable(texture));
    // A direction needs red and green, so those go last.
    const wanted: Channel[] = isDirection ? ["flow"] : ["b", "a", "g", "r"];
    const isFree = ({ texture, channel }: Place): boolean =>
      !this.taken.some(
        (other) =>
          other.texture === texture && indicesOf(other.channel).some((index) => indicesOf(channel).includes(index)),
      );
    const free = own.flatMap((place) => wanted.map((channel) => ({ ...place, channel }))).find(isFree);
    const place = free ?? { ...this.create(own.length > 0 ? own[0].bounds : this.bounds), channel: wanted[0] };
    this.taken.push(place);
    return place;
  }

  private create(bounds?: Ground["bounds"]): Place {
    const texture = createMap(NAME, { width: SIDE, height: SIDE, data: new Uint8Array(4 * SIDE * SIDE) }, this.scene);
    texture.wrapU = texture.wrapV = bounds ? CLAMP : 1;
    return { texture, bounds };
  }
}

export function upload(texture: BaseTexture): void {
  (texture as RawTexture).update(ownBytes(texture)!);
}

/** Sets a map to one value, or two for a direction. */
export function fill({ texture, channel }: Place, values: readonly number[]): Step {
  const bytes = ownBytes(texture)!;
  const before = bytes.slice();
  indicesOf(channel).forEach((index, i) => {
    for (let at = index; at < bytes.length; at += 4) bytes[at] = values[i];
  });
  return changeSince(texture, before);
}

/** Uploads a texture's changed pixels, and returns the step that changed them. It keeps only the rectangle around them. */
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
  // The rows that the texture does not have at the moment.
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
