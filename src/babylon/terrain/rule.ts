import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import * as v from "valibot";
import { between, whole } from "../../asset/fields.js";
import { clamp } from "../../math/numbers.js";
import { boundsSchema, isTextureLike, seedSchema, worldSize } from "../../synthesis/vary.js";
import { MAX_LAYERS } from "../gpu/parameters/declarations.js";

type Channel = "r" | "g" | "b" | "a";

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
  /** Mean curvature, per unit of the mesh: negative in gullies, and positive on ridges. */
  curvature?: [number, number];
  /** Default: as much as the end that is nearer to zero, and at least 0.001. */
  curvatureBlend?: number;
  /** The direction downhill, counter-clockwise from the first angle to the second. 0 is +x. Level ground has none. */
  aspect?: [number, number];
  /** Default 0.5. */
  aspectBlend?: number;
  /** The channel of the vertex colour that holds the layer's share. The colours then no longer paint the mesh. */
  vertexColor?: Channel;
  /** Endless patches in the world. */
  noise?: {
    /** Their width, in world units. */
    size: number;
    /** The share of the ground that they cover. Default 0.5. */
    cover?: number;
    /** How soft their edges are, from 0 to 1. Default 0.4. */
    blend?: number;
    seed?: number;
  };
  /** Makes the rule's borders wander, and break into patches of about this width in world units, and smaller tufts. */
  patchSize?: number;
  /** A map of the layer's share. */
  splat?: RuleMap;
  /** The share that the layer takes where all the rest holds. Default 1; at 0 it shows only where it is painted. */
  cover?: number;
  /** A map that overrides all the rest: white covers the ground, black leaves it, and 128 changes nothing. */
  paint?: RuleMap;
  /** The Inspector's brush makes this for a terrain of more than eight layers. It overrides all the rest, and `paint` too. */
  sharedPaint?: SharedPaint;
}

/** One map of voxels for the paint of all layers. Each of its bricks holds the paint of up to four. */
export interface SharedPaint {
  texture: BaseTexture;
  voxelSize: number;
  /** What the map knows this layer by, from 0 to 31. */
  id: number;
}

export interface RuleMap {
  texture: BaseTexture;
  /** Default `"r"`. */
  channel?: Channel;
  /** Lays the map over `[minX, minZ, maxX, maxZ]` of the world, across chunks. Without it the mesh's UVs are used. */
  bounds?: [number, number, number, number];
  /** Of a texture that the Inspector's brush has made: it holds voxels of this size, which lie in space. */
  voxelSize?: number;
}

/** Stands for an open end, which JSON cannot hold. */
export const FAR = 1e20;

const range = v.pipe(
  v.strictTuple([v.number(), v.number()]),
  v.check(([low, high]) => low < high, "Expected [low, high]"),
);
const channel = v.optional(v.picklist(["r", "g", "b", "a"]));
const share = v.optional(between(0, 1));
const texture = v.custom(isTextureLike, "Expected a texture");
const map = v.optional(
  v.strictObject({
    texture,
    channel,
    bounds: v.optional(boundsSchema),
    voxelSize: v.optional(worldSize),
  }),
);

export const ruleSchema: v.GenericSchema = v.strictObject({
  height: v.optional(range),
  slope: v.optional(range),
  heightBlend: v.optional(between(0, FAR)),
  slopeBlend: v.optional(between(0, Math.PI)),
  curvature: v.optional(range),
  curvatureBlend: v.optional(between(0, FAR)),
  aspect: v.optional(v.strictTuple([between(-100, 100), between(-100, 100)])),
  aspectBlend: v.optional(between(0, Math.PI)),
  vertexColor: channel,
  noise: v.optional(v.strictObject({ size: worldSize, cover: share, blend: share, seed: v.optional(seedSchema) })),
  patchSize: v.optional(worldSize),
  splat: map,
  cover: share,
  paint: map,
  sharedPaint: v.optional(v.strictObject({ texture, voxelSize: worldSize, id: whole(0, MAX_LAYERS - 1) })),
});

/** The same rule in numbers that JSON can hold. */
export function finiteRule(rule: TerrainRule): TerrainRule {
  const finite = (ends?: [number, number]): typeof ends =>
    ends && [clamp(ends[0], -FAR, FAR), clamp(ends[1], -FAR, FAR)];
  return { ...rule, height: finite(rule.height), slope: finite(rule.slope), curvature: finite(rule.curvature) };
}

/** The width of each of a rule's borders, given or by default. */
export function blendsOf(rule: TerrainRule): Record<"height" | "slope" | "curvature" | "aspect" | "noise", number> {
  const { height = [-FAR, FAR], curvature = [0, FAR] } = rule;
  const nearer = Math.min(...curvature.map(Math.abs));
  return {
    height: rule.heightBlend ?? Math.min(1, (height[1] - height[0]) / 10),
    slope: rule.slopeBlend ?? 0.15,
    curvature: rule.curvatureBlend ?? (nearer < FAR ? Math.max(0.001, nearer) : 1),
    aspect: rule.aspectBlend ?? 0.5,
    noise: rule.noise?.blend ?? 0.4,
  };
}
