import type { Texture } from "@babylonjs/core/Materials/Textures/texture.pure.js";
import { ownBytes } from "../../babylon/map-pixels.js";
import { clamp } from "../../math/numbers.js";
import { wrap } from "../../math/raster.js";
import { type Step, together } from "../state/history.js";
import type { Hit } from "./hit.js";
import { directionBytes, type Ink } from "./inks.js";
import { changeSince, indicesOf, upload } from "./maps.js";

export interface Brush {
  /** Its width, in world units. */
  size: number;
  /** How far one stroke takes a map, from 0 to 1, however slowly it moves. */
  strength: number;
  /** The share of its radius over which it fades. */
  softness: number;
  erases: boolean;
}

/** One texture under a stroke. */
interface Sheet {
  texture: Texture;
  bounds?: readonly number[];
  inks: Ink[];
  before: Uint8Array;
  /** For each texel, how near the stroke has come: 1 on its line, and 0 at its radius. */
  nearness: Float32Array;
}

/** From a press of the pointer to its release. Each texel follows the nearest point of the line, so it has no beads. */
export class Stroke {
  private readonly sheets: Sheet[];
  private heading?: number[];

  /** With `followsUvs`, directions count in UVs, and else in the world's x and z. */
  constructor(
    inks: readonly Ink[],
    private readonly brush: Brush,
    private readonly followsUvs: boolean,
  ) {
    this.sheets = [...new Set(inks.map(({ texture }) => texture as Texture))].map((texture) => {
      const [own, before] = [inks.filter((ink) => ink.texture === texture), ownBytes(texture)!.slice()];
      return { texture, bounds: own[0].bounds, inks: own, before, nearness: new Float32Array(before.length / 4) };
    });
  }

  line(from: Hit, to: Hit): void {
    const [start, end] = [from, to].map(({ uv, position }) => (this.followsUvs ? uv : [position[0], position[2]]));
    const step = [end[0] - start[0], end[1] - start[1]];
    // A heading is remembered over about a radius, or the pointer's whole pixels would show as kinks.
    const kept = Math.exp(
      -Math.hypot(...from.position.map((along, i) => along - to.position[i])) / (0.25 * this.brush.size),
    );
    if (step.some(Boolean)) this.heading = step.map((part, i) => part + kept * (this.heading?.[i] ?? 0));
    for (const sheet of this.sheets) this.draw(sheet, from, to);
  }

  /** Shows what has been drawn so far. */
  show(): void {
    for (const { texture } of this.sheets) upload(texture);
  }

  finish(): Step {
    return together(this.sheets.map(({ texture, before }) => changeSince(texture, before)));
  }

  private draw(sheet: Sheet, from: Hit, to: Hit): void {
    const { texture, bounds, inks, nearness } = sheet;
    const direction = this.heading && directionBytes(Math.atan2(this.heading[1], this.heading[0]));
    if (!direction && inks.some(({ bytes }) => !bytes)) return;
    const { width, height } = texture.getSize();
    const [end, other] = [to, from].map((hit) => onMap(hit, sheet));
    // UVs jump at a seam.
    const start = !bounds && Math.hypot(end.x - other.x, end.y - other.y) > 0.3 ? end : other;
    const [radiusX, radiusY] = end.perUnit.map((count, axis) =>
      clamp((count * this.brush.size) / 2, 1 / (axis ? height : width), 1),
    );
    const [stepX, stepY] = [(end.x - start.x) / radiusX, (end.y - start.y) / radiusY];
    const span = (first: number, second: number, radius: number, count: number): number[] => {
      const ends = [
        Math.floor((Math.min(first, second) - radius) * count),
        Math.ceil((Math.max(first, second) + radius) * count),
      ];
      return bounds ? [Math.max(1, ends[0]), Math.min(count - 2, ends[1])] : ends;
    };
    const [[left, right], [bottom, top]] = [
      span(start.x, end.x, radiusX, width),
      span(start.y, end.y, radiusY, height),
    ];
    const [bytes, channels] = [ownBytes(texture)!, inks.map(({ channel }) => indicesOf(channel))];
    for (let row = bottom; row <= top; row++)
      for (let column = left; column <= right; column++) {
        const x = ((column + 0.5) / width - start.x) / radiusX;
        const y = ((row + 0.5) / height - start.y) / radiusY;
        const along = clamp((x * stepX + y * stepY) / (stepX * stepX + stepY * stepY || 1), 0, 1);
        const near = 1 - Math.sqrt((x - along * stepX) ** 2 + (y - along * stepY) ** 2);
        const texel = wrap(row, height) * width + wrap(column, width);
        if (near <= nearness[texel]) continue;
        nearness[texel] = near;
        const fade = Math.min(1, near / Math.max(1e-3, this.brush.softness));
        const amount = this.brush.strength * fade * fade * (3 - 2 * fade);
        for (let i = 0; i < inks.length; i++)
          blend(sheet.before, bytes, 4 * texel, channels[i], inks[i].bytes ?? direction!, amount, inks[i].onlyRaises);
      }
  }
}

/** The place from 0 to 1, and how much of that a world unit spans along each axis. */
function onMap(
  { position, uv, uvPerUnit }: Hit,
  { texture, bounds }: Sheet,
): { x: number; y: number; perUnit: number[] } {
  if (!bounds) {
    const { uScale, vScale, uOffset, vOffset } = texture;
    return {
      x: uv[0] * uScale + uOffset,
      y: uv[1] * vScale + vOffset,
      perUnit: [uScale, vScale].map((scale) => Math.abs(scale) * uvPerUnit),
    };
  }
  const perUnit = [1 / (bounds[2] - bounds[0]), 1 / (bounds[3] - bounds[1])];
  return { x: (position[0] - bounds[0]) * perUnit[0], y: (position[2] - bounds[1]) * perUnit[1], perUnit };
}

function blend(
  before: Uint8Array,
  bytes: Uint8Array,
  at: number,
  channels: number[],
  ink: number[],
  amount: number,
  onlyRaises?: boolean,
): void {
  // A grain is the same turned half round, and a blend of opposite directions would whirl.
  const isOpposed =
    channels.length > 1 && (before[at] - 127.5) * (ink[0] - 127.5) + (before[at + 1] - 127.5) * (ink[1] - 127.5) < 0;
  for (let i = 0; i < channels.length; i++) {
    const old = before[at + channels[i]];
    const change = (isOpposed ? 255 - ink[i] : ink[i]) - old;
    bytes[at + channels[i]] = Math.round(old + amount * (onlyRaises ? Math.max(0, change) : change));
  }
}
