import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import * as v from "valibot";
import { between, whole } from "../../asset/fields.js";
import { clamp } from "../../math/numbers.js";
import { boundsSchema, isTextureLike, seedSchema, worldSize } from "../../synthesis/vary.js";
import { MAX_LAYERS } from "../gpu/parameters/declarations.js";

type Channel = "r" | "g" | "b" | "a";

/** Where a layer covers the earlier layers: wherever all the given conditions hold. The first layer needs no rule. */
export interface TerrainRule {
  /** The range of heights (world y) that the layer covers. Use `Infinity` for an open end. */
  height?: [number, number];
  /** The range of slopes that the layer covers, as angles from the horizontal in radians. */
  slope?: [number, number];
  /** The width of the border around each end of `height`. Default 1, or a tenth of the range if that is less. */
  heightBlend?: number;
  /** The width of the border around each end of `slope`, in radians. Default 0.15. */
  slopeBlend?: number;
  /** The range of mean curvature that the layer covers, per mesh unit: negative in gullies, and positive on ridges. */
  curvature?: [number, number];
  /**
   * The width of the border around each end of `curvature`. Default: the magnitude of the end nearer to zero, and at
   * least 0.001.
   */
  curvatureBlend?: number;
  /**
   * The range of downhill directions that the layer covers, in radians counter-clockwise from +x. Level ground has no
   * downhill direction, and is not covered.
   */
  aspect?: [number, number];
  /** The width of the border around each end of `aspect`, in radians. Default 0.5. */
  aspectBlend?: number;
  /** The vertex colour channel that holds the layer's share of the ground. Vertex colours then do not tint the mesh. */
  vertexColor?: Channel;
  /** Restricts the layer to random, non-repeating patches in world space. */
  noise?: {
    /** The width of the patches, in world units. */
    size: number;
    /** The fraction of the ground that the patches cover. Default 0.5. */
    cover?: number;
    /** The softness of the patches' edges, from 0 to 1. Default 0.4. */
    blend?: number;
    seed?: number;
  };
  /**
   * Makes the rule's borders irregular, by breaking them into patches and smaller tufts. The value is the approximate
   * width of a patch, in world units.
   */
  patchSize?: number;
  /** A splat map: a texture channel that holds the layer's share of the ground. */
  splat?: RuleMap;
  /**
   * The layer's share of the ground where all other conditions hold. Default 1. At 0 the layer shows only where
   * painted.
   */
  cover?: number;
  /** A map that overrides all other conditions: white shows the layer, black hides it, and 128 changes nothing. */
  paint?: RuleMap;
  /**
   * The paint that the Inspector's brush creates for a terrain of more than eight layers. It overrides all other
   * conditions, including `paint`.
   */
  sharedPaint?: SharedPaint;
}

/**
 * One voxel map that holds the paint of all layers. Each brick (block of voxels) holds the paint of up to four layers.
 */
export interface SharedPaint {
  texture: BaseTexture;
  voxelSize: number;
  /** The id of this layer in the voxel map, from 0 to 31. */
  id: number;
}

export interface RuleMap {
  texture: BaseTexture;
  /** The texture channel to read. Default `"r"`. */
  channel?: Channel;
  /**
   * Lays the map over `[minX, minZ, maxX, maxZ]` of the world, across chunks. Without `bounds`, the mesh's UVs are
   * used.
   */
  bounds?: [number, number, number, number];
  /**
   * The size of a voxel. Set this only for a texture from the Inspector's brush that holds 3D voxels and not an image.
   */
  voxelSize?: number;
}

/** A huge finite number that replaces `Infinity` at the open end of a range, since JSON cannot hold `Infinity`. */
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

/** Returns a copy of a rule with its ranges clamped to ±`FAR`, so that JSON can hold them. */
export function finiteRule(rule: TerrainRule): TerrainRule {
  const finite = (ends?: [number, number]): typeof ends =>
    ends && [clamp(ends[0], -FAR, FAR), clamp(ends[1], -FAR, FAR)];
  return { ...rule, height: finite(rule.height), slope: finite(rule.slope), curvature: finite(rule.curvature) };
}

/** Returns the border width of each of a rule's conditions, with the defaults filled in. */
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
