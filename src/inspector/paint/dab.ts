// Computes the brush's effect on one sample of a painted map.
import type { Vector3 } from "@babylonjs/core/Maths/math.vector.pure.js";
import type { Step } from "../state/history.js";
import type { Hit } from "./hit.js";
import type { Ink } from "./inks.js";
import { indicesOf } from "./maps.js";
import type { PaintSpace } from "./space.js";

export interface Brush {
  /** The brush's diameter, in world units. */
  size: number;
  /** The largest fraction (0 to 1) by which one stroke blends a map towards the painted value, at any stroke speed. */
  strength: number;
  /** The fraction of the brush's radius over which the paint fades out. */
  softness: number;
  erases: boolean;
}

/** The settings shared by all the maps that one stroke paints. */
export interface StrokeSetup {
  brush: Brush;
  space: PaintSpace;
  /** Returns the fraction (0 to 1) that the layers above the painted layer leave uncovered at a point in `space`. */
  openness(point: Vector3): number;
}

/** Applies one stroke to one texture. */
export interface Sheet {
  /**
   * Samples how much of the ground the terrain's layers cover along a stroke segment, and returns a function that
   * paints the segment. A stroke prepares all its textures before painting any, so that all of them see the same
   * coverage.
   */
  prepare(from: Hit, to: Hit): (paint: Dab) => void;
  finish(): Step;
}

/** Paints one sample at byte offset `at`. `nearness` is 1 on the stroke's centre line and 0 at the brush's radius. */
export type Dab = (before: Uint8Array, bytes: Uint8Array, at: number, nearness: number, openness: number) => void;

/** Returns the blend weight of the paint at a sample: the brush's strength times a smoothstep falloff. */
export function amountOf({ strength, softness }: Brush, nearness: number): number {
  const fade = Math.min(1, nearness / Math.max(1e-3, softness));
  return strength * fade * fade * (3 - 2 * fade);
}

/**
 * Returns a function that blends one sample towards the target values in `inks`, one ink per painted map. An ink
 * without `bytes` uses the stroke's `direction` as its target.
 */
export function dabOf(inks: readonly Ink[], brush: Brush, direction: number[]): Dab {
  const channels = inks.map(({ channel }) => indicesOf(channel));
  return (before, bytes, at, nearness, openness) => {
    const amount = amountOf(brush, nearness);
    for (let i = 0; i < inks.length; i++) {
      const { bytes: ink = direction, only, fillsIn } = inks[i];
      // The stroke also erases the layers above the painted layer. Raise the painted layer's weight to fill all the
      // ground that this uncovers, or lower layers would show through as a ring around the stroke.
      const own = fillsIn ? amount / (amount + (1 - amount) * openness) : amount;
      // Flip the painted direction if it opposes the stored direction. An oriented pattern, such as wood grain, looks
      // the same rotated by 180°, and blending opposite directions would create swirls.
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
