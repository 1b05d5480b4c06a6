// What the brush does to one sample of a map.
import type { Vector3 } from "@babylonjs/core/Maths/math.vector.pure.js";
import type { Step } from "../state/history.js";
import type { Hit } from "./hit.js";
import type { Ink } from "./inks.js";
import { indicesOf } from "./maps.js";
import type { PaintSpace } from "./space.js";

export interface Brush {
  /** Its width, in world units. */
  size: number;
  /** How far one stroke takes a map, from 0 to 1, however slowly it moves. */
  strength: number;
  /** The share of its radius over which it fades. */
  softness: number;
  erases: boolean;
}

/** What all maps under a stroke share. */
export interface StrokeSetup {
  brush: Brush;
  space: PaintSpace;
  /** How much the layers above the painted one let through, at a point of that space. */
  openness(point: Vector3): number;
}

/** One texture under a stroke. */
export interface Sheet {
  /** Looks at the ground along a line, and returns what paints it. All sheets look before any of them paints. */
  prepare(from: Hit, to: Hit): (paint: Dab) => void;
  finish(): Step;
}

/** Paints the sample at `at`. `nearness` is 1 on the stroke's line and 0 at its radius. */
export type Dab = (before: Uint8Array, bytes: Uint8Array, at: number, nearness: number, openness: number) => void;

/** How far the brush takes a sample towards its ink. */
export function amountOf({ strength, softness }: Brush, nearness: number): number {
  const fade = Math.min(1, nearness / Math.max(1e-3, softness));
  return strength * fade * fade * (3 - 2 * fade);
}

/** `direction` is for the inks that have no bytes of their own. */
export function dabOf(inks: readonly Ink[], brush: Brush, direction: number[]): Dab {
  const channels = inks.map(({ channel }) => indicesOf(channel));
  return (before, bytes, at, nearness, openness) => {
    const amount = amountOf(brush, nearness);
    for (let i = 0; i < inks.length; i++) {
      const { bytes: ink = direction, only, fillsIn } = inks[i];
      // All that the layers above give up has to go to this one, or the ground below it would show as a ring.
      const own = fillsIn ? amount / (amount + (1 - amount) * openness) : amount;
      // A grain is the same turned half round, and a blend of opposite directions would whirl.
      const isOpposed =
        channels[i].length > 1 &&
        (before[at] - 127.5) * (ink[0] - 127.5) + (before[at + 1] - 127.5) * (ink[1] - 127.5) < 0;
      for (let part = 0; part < channels[i].length; part++) {
        const old = before[at + channels[i][part]];
        const change = (isOpposed ? 255 - ink[part] : ink[part]) - old;
        const isAllowed = !only || (only === "up") === change > 0;
        bytes[at + channels[i][part]] = isAllowed ? Math.round(old + own * change) : old;
      }
    }
  };
}
