import * as v from "valibot";
import { between } from "../asset/fields.js";
import type { GaborImage } from "../asset/image.js";
import { LIMITS } from "../asset/limits.js";
import { defaultsOf, type OptionTable, withDefaults } from "./option-spec.js";
import { seedSchema, type Tint, tintSchema, type Vary, varySchema } from "./vary.js";

const MODES = ["cached", "direct"] as const;
const SPACES = ["world", "object"] as const;
const UPS = ["y", "radial"] as const;
export const MAPPINGS = ["uv", "world", "triplanar", "surface", "solid"] as const;
export type Mapping = (typeof MAPPINGS)[number];

/** A scale: one uniform factor, or separate factors along the photo's width and height. */
export type Scale = number | readonly [number, number];

/** How an asset is drawn. `Texture` is the type of the textures that may drive `vary`. */
export interface NoiseOptions<Texture = GaborImage> {
  /** The random seed, which picks the pattern. Any 32-bit integer. */
  seed?: number;
  /** With `mode: "direct"`, the number of kernels that overlap each pixel. The cost is proportional to it. */
  impulses?: number;
  /**
   * With `mode: "direct"`, the relative error allowed when kernels are truncated. Smaller values are slower to draw.
   */
  error?: number;
  /** Scales the pattern: 2 makes features twice as large. A pair of factors stretches them, before the rotation. */
  scale?: Scale;
  /** An offset added to the UVs or the world coordinates, like a texture's `uOffset` and `vOffset`. */
  offset?: readonly [number, number];
  /** Rotates the pattern counter-clockwise, in radians. */
  rotation?: number;
  /** Multiplies the pattern's difference from its mean: 0 gives a flat colour. */
  contrast?: number;
  /** Multiplies the sRGB colour. */
  tint?: Tint;
  /**
   * The strength of large-scale changes of brightness and hue, from the photo's size to a thousand times that size. 1
   * is a natural amount.
   */
  variation?: number;
  /**
   * The strength of grain and relief finer than the photo's pixels, seen only when magnified. 1 is a natural amount.
   */
  detail?: number;
  /**
   * Animates the pattern in place, with `mode: "direct"` only. After about two units of time the pattern looks entirely
   * different.
   */
  time?: number;
  /** `"direct"` sums kernels at each pixel; `"cached"` blends shifted copies of one tile. */
  mode?: "direct" | "cached";
  /**
   * How the photo is mapped onto a mesh: `"uv"` by its UVs, `"world"` on the world's XZ plane, `"triplanar"` on three
   * world planes, `"surface"` on the mesh's tangent planes without UVs, and `"solid"` throughout its volume. The last
   * two need direct mode. On the CPU the first three give the same result.
   */
  mapping?: Mapping;
  /**
   * For the `"uv"` mapping: the periods, in UV units, at which the pattern wraps seamlessly in u and v. A period of 0
   * turns wrapping off along that axis.
   */
  wrap?: readonly [number, number];
  /**
   * In `"object"` space, the planar mappings, `variation`, `vary`, terrain rules and maps with `bounds` move and rotate
   * with the mesh.
   */
  space?: (typeof SPACES)[number];
  /** The up direction for height, slope and aspect. `"radial"` points away from the mesh's origin, as on a planet. */
  up?: (typeof UPS)[number];
  /**
   * An offset added to all world positions. A game that shifts its own origin adds here the amount that it subtracts
   * from its meshes' positions, so that the pattern stays in place.
   */
  worldOffset?: readonly [number, number, number];
  /** If true, each mesh, instance and thin instance gets a different pattern, and keeps that pattern when moved. */
  perInstance?: boolean;
  /** For the `"surface"` mapping: the direction in which the photo's top points, in the mesh's local axes. */
  guide?: [number, number, number];
  /** Whether detail finer than a pixel is averaged away. */
  filter?: boolean;
  /**
   * Whether to draw an asset's shapes (the tile of the photo that it may store), if the other options allow it. `false`
   * draws only the asset's noise.
   */
  structure?: boolean;
  /** Parameters that change over the surface. */
  vary?: Vary<Texture>;
}

export type NoiseSettings<Texture = GaborImage> = Required<NoiseOptions<Texture>>;

const finite = v.pipe(v.number(), v.finite());
const factor = between(1e-6, 1e6);
const shift = between(-1e9, 1e9);
const period = v.pipe(
  between(0, 1e6),
  v.check((units) => units === 0 || units >= 1e-3, "Expected 0, or at least 0.001"),
);

/** The schema, default and editor control of each of the `NoiseOptions`. Editors show them in this order. */
export const NOISE_OPTIONS: OptionTable<NoiseSettings<never>> = {
  seed: {
    schema: seedSchema,
    default: 0,
    change: "number",
    control: { kind: "integer", slider: [0, 1000, 1] },
    help: "Picks the pattern.",
    isBasic: true,
  },
  scale: {
    schema: v.lazy((scale) => (Array.isArray(scale) ? v.strictTuple([factor, factor]) : factor)),
    default: 1,
    change: "number",
    control: { kind: "scale", slider: [0.05, 16, 0.05] },
    help: "2 makes features twice as large. Two values stretch them along each axis.",
    section: "first",
    isBasic: true,
  },
  offset: {
    schema: v.strictTuple([shift, shift]),
    default: [0, 0],
    change: "number",
    control: { kind: "numbers", parts: ["u", "v"], step: 0.05 },
    help: "Moves the pattern, in UVs or world units.",
  },
  rotation: {
    schema: finite,
    default: 0,
    change: "number",
    control: { kind: "angle", slider: [-Math.PI, Math.PI, 0.01] },
    help: "Rotates the pattern counter-clockwise. In code and on the command line, the unit is radians.",
    isBasic: true,
  },
  contrast: {
    schema: between(0, 100),
    default: 1,
    change: "number",
    control: { kind: "number", slider: [0, 3, 0.01] },
    help: "Multiplies the difference from the mean: 0 is flat.",
    isBasic: true,
  },
  tint: {
    schema: tintSchema,
    default: 1,
    change: "number",
    control: { kind: "color" },
    help: "Multiplies the colour.",
    section: "first",
  },
  variation: {
    schema: between(0, 10),
    default: 0,
    change: "amount",
    control: { kind: "number", slider: [0, 3, 0.01] },
    help: "Adds changes of brightness and hue on a larger scale than the photo. 1 is a natural amount.",
    isBasic: true,
  },
  detail: {
    schema: between(0, 10),
    default: 0,
    change: "amount",
    control: { kind: "number", slider: [0, 3, 0.01] },
    help: "Adds grain finer than the photo's pixels, visible up close. 1 is a natural amount.",
    isBasic: true,
  },
  structure: {
    schema: v.boolean(),
    default: true,
    control: { kind: "switch" },
    label: "Shapes",
    help: "Draws the asset's shapes, such as stones. When off, only its noise is drawn.",
  },
  time: {
    schema: finite,
    default: 0,
    change: "amount",
    control: { kind: "number", slider: [0, 10, 0.01] },
    help: "Direct mode: animates the noise in place. Shapes are not drawn unless this is 0.",
  },
  mapping: {
    schema: v.picklist(MAPPINGS),
    default: "uv",
    control: { kind: "choice", words: MAPPINGS },
    help: "How the photo is mapped onto the mesh. Surface and solid need direct mode, and draw no shapes.",
    needsMesh: true,
  },
  wrap: {
    schema: v.strictTuple([period, period]),
    default: [0, 0],
    control: { kind: "numbers", parts: ["u", "v"], step: 1 },
    help: "For the uv mapping: the pattern wraps seamlessly after this many UV units. 0 turns wrapping off.",
    needsMesh: true,
  },
  space: {
    schema: v.picklist(SPACES),
    default: "world",
    control: { kind: "choice", words: SPACES },
    help: "In object space the pattern, its variation and its rules move and turn with the mesh.",
    needsMesh: true,
    isShared: true,
  },
  perInstance: {
    schema: v.boolean(),
    default: false,
    control: { kind: "switch" },
    help: "Gives each mesh, instance and thin instance a pattern of its own.",
    needsMesh: true,
    isShared: true,
  },
  up: {
    schema: v.picklist(UPS),
    default: "y",
    control: { kind: "choice", words: UPS },
    help: "Radial measures height, slope and aspect from the mesh's origin, as on a planet.",
    needsMesh: true,
    isShared: true,
  },
  worldOffset: {
    schema: v.strictTuple([shift, shift, shift]),
    default: [0, 0, 0],
    change: "number",
    control: { kind: "numbers", parts: ["x", "y", "z"], step: 1 },
    help: "Added to all world positions, for a game that shifts its own origin.",
    needsMesh: true,
    isShared: true,
  },
  guide: {
    schema: v.strictTuple([finite, finite, finite]),
    default: [0, 1, 0],
    change: "number",
    control: { kind: "numbers", parts: ["x", "y", "z"], step: 0.1 },
    help: "For the surface mapping: where the photo's top points.",
    needsMesh: true,
  },
  mode: {
    schema: v.picklist(MODES),
    default: "direct",
    control: { kind: "choice", words: MODES },
    help: "Cached blends copies of one tile, and is cheap. Direct sums kernels at each pixel.",
    section: "quality",
    needsMesh: true,
  },
  impulses: {
    schema: between(1, LIMITS.impulses),
    default: 64,
    control: { kind: "number", slider: [8, 512, 8] },
    help: "Direct mode: how many kernels overlap each pixel. More look smoother, and cost proportionally more.",
    section: "quality",
    isBasic: true,
  },
  error: {
    schema: between(0.001, 0.25),
    default: 0.1,
    control: { kind: "number", slider: [0.005, 0.25, 0.005] },
    help: "Direct mode: the relative error allowed for cutting kernels off. Smaller is slower.",
    section: "quality",
  },
  filter: {
    schema: v.boolean(),
    default: true,
    control: { kind: "switch" },
    help: "Averages away detail finer than a pixel.",
    section: "quality",
  },
  vary: {
    schema: varySchema,
    default: {},
    control: { kind: "other" },
    help: 'Parameters that change over the surface, such as {"scale":{"from":"u","range":[1,2]}}.',
  },
};

export const NOISE_DEFAULTS = /* @__PURE__ */ defaultsOf(NOISE_OPTIONS);

/** Throws if options conflict, such as `mode: "cached"` with a feature that needs `mode: "direct"`. */
export function checkMode({ mode, mapping, vary, time, scale }: NoiseSettings<unknown>): void {
  if (fillsVolume(mapping) && typeof scale !== "number")
    throw new Error(`The ${mapping} mapping takes one scale, not one for each axis`);
  if (mode === "direct") return;
  if (vary.frequency) throw needsDirectMode("vary.frequency");
  if (vary.bandwidth) throw needsDirectMode("vary.bandwidth");
  if (time !== 0) throw needsDirectMode("time");
  if (fillsVolume(mapping)) throw needsDirectMode(`the ${mapping} mapping`);
}

/** Returns whether a mapping places its kernels in 3D space instead of on a plane. */
export function fillsVolume(mapping?: Mapping): mapping is "surface" | "solid" {
  return mapping === "surface" || mapping === "solid";
}

/** The options that all layers of a terrain have in common. */
export type SharedSettings = Pick<NoiseSettings, "space" | "up" | "worldOffset" | "perInstance">;

/** Returns the effective `wrap` periods, which are zero for every mapping except `"uv"`. */
export function wrapOf({ mapping, wrap }: Pick<NoiseSettings, "mapping" | "wrap">): readonly number[] {
  return mapping === "uv" ? wrap : [0, 0];
}

/**
 * Returns the effective `offset`. With `perInstance` the offset is zero along each axis that wraps, because instances
 * must match at their edges.
 */
export function offsetOf(settings: NoiseSettings<unknown>): number[] {
  return settings.offset.map((along, axis) => (settings.perInstance && wrapOf(settings)[axis] ? 0 : along));
}

/** Returns the effective `worldOffset`, which is zero in object space, where the world's origin does not matter. */
export function worldOffsetOf({ space, worldOffset }: SharedSettings): readonly number[] {
  return space === "world" ? worldOffset : [0, 0, 0];
}

export function needsDirectMode(request: string): Error {
  return new Error(`Cached mode does not support ${request}: use direct mode (mode: "direct")`);
}

export function resolveNoiseOptions(options: NoiseOptions): NoiseSettings {
  const settings = withDefaults<NoiseSettings>(NOISE_DEFAULTS, NOISE_OPTIONS, options);
  checkMode(settings);
  return settings;
}
