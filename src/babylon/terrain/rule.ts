import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import * as v from "valibot";
import { between } from "../../asset/fields.js";
import { clamp } from "../../math/numbers.js";
import { isTextureLike } from "../../synthesis/vary.js";
import { SLOTS } from "../gpu/slots.js";
import { rampSlot, type SlotWriter } from "../gpu/uniforms.js";

/** Where a layer covers those before it: wherever all the given conditions hold. The first layer needs none. */
export interface TerrainRule {
  /** World y. Use `Infinity` for an open end. */
  height?: [number, number];
  /** The angle from level, in radians. */
  slope?: [number, number];
  /** The width of the border around each end of `height`. Default 1, or a tenth of the range if that is less. */
  heightBlend?: number;
  /** The same for `slope`. Default 0.15. */
  slopeBlend?: number;
  splat?: {
    texture: BaseTexture;
    /** Default `"r"`. */
    channel?: "r" | "g" | "b" | "a";
    /** Lays the map over `[minX, minZ, maxX, maxZ]` of the world, across chunks. Without it the mesh's UVs are used. */
    bounds?: [number, number, number, number];
  };
}

/** Stands for an open end, which JSON cannot hold. */
const FAR = 1e20;
const SLOPE_BLEND = 0.15;

const range = v.pipe(
  v.strictTuple([v.number(), v.number()]),
  v.check(([low, high]) => low < high, "Expected [low, high]"),
);
const real = between(-FAR, FAR);

export const ruleSchema: v.GenericSchema = v.strictObject({
  height: v.optional(range),
  slope: v.optional(range),
  heightBlend: v.optional(between(0, FAR)),
  slopeBlend: v.optional(between(0, Math.PI)),
  splat: v.optional(
    v.strictObject({
      texture: v.custom(isTextureLike, "Expected a texture"),
      channel: v.optional(v.picklist(["r", "g", "b", "a"])),
      bounds: v.optional(
        v.pipe(
          v.strictTuple([real, real, real, real]),
          v.check(([minX, minZ, maxX, maxZ]) => minX < maxX && minZ < maxZ, "Expected [minX, minZ, maxX, maxZ]"),
        ),
      ),
    }),
  ),
});

/** The same rule in numbers that JSON can hold. */
export function finiteRule(rule: TerrainRule): TerrainRule {
  const finite = (ends?: [number, number]): typeof ends =>
    ends && [clamp(ends[0], -FAR, FAR), clamp(ends[1], -FAR, FAR)];
  return { ...rule, height: finite(rule.height), slope: finite(rule.slope) };
}

/** The ramps of `gaborCover`: height and slope rising, then both falling, then the splat map. */
export function writeRule(rule: TerrainRule, writer: SlotWriter): void {
  const { height = [-FAR, FAR], slope = [0, Math.PI], splat } = finiteRule(rule);
  const heightBlend = Math.max(1e-4, rule.heightBlend ?? Math.min(1, (height[1] - height[0]) / 10));
  const slopeBlend = Math.max(1e-4, rule.slopeBlend ?? SLOPE_BLEND);
  // Level ground and sheer cliffs are inside a range that ends at them, and not on its border.
  const ends = [
    height[0] - writer.origin.y,
    slope[0] > 0 ? slope[0] : -FAR,
    height[1] - writer.origin.y,
    slope[1] < Math.PI / 2 ? slope[1] : FAR,
  ];
  const widths = [heightBlend, slopeBlend, -heightBlend, -slopeBlend];
  writer.write(SLOTS.RULE, ...ends.map((end, i) => end - widths[i] / 2), ...widths.map((width) => 1 / width));
  const field = splat && { from: splat.texture, channel: splat.channel, range: [0, 1] as [number, number] };
  writer.write(SLOTS.RULE + 2, ...(field ? rampSlot(field, writer, splat.bounds) : [0, 0, -FAR, 1]));
}
