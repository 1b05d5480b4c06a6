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

/** One factor, or one along the photo's width and one along its height. */
export type Scale = number | readonly [number, number];

/** How an asset is drawn. `Texture` is the type of the textures that may drive `vary`. */
export interface NoiseOptions<Texture = GaborImage> {
  /** Picks the pattern. Any 32-bit integer. */
  seed?: number;
  /** Direct mode: kernels that overlap a pixel. The cost is proportional. */
  impulses?: number;
  /** Direct mode: the relative error allowed for cutting kernels off. Smaller is slower. */
  error?: number;
  /** 2 makes features twice as large. A pair stretches them, before they are rotated. */
  scale?: Scale;
  /** Added to the UVs or the world's coordinates, as a texture's `uOffset` and `vOffset` are. */
  offset?: readonly [number, number];
  /** Counter-clockwise, in radians. */
  rotation?: number;
  /** Multiplies the difference from the mean: 0 is flat. */
  contrast?: number;
  /** Multiplies the sRGB colour. */
  tint?: Tint;
  /** Slow changes of brightness and hue, from the photo's size to a thousand times that. 1 is a natural amount. */
  variation?: number;
  /** Grain and relief below the photo's pixel, which show only when it is magnified. 1 is a natural amount. */
  detail?: number;
  /** Direct mode: the pattern changes in place, beyond recognition in about two units. */
  time?: number;
  /** `"direct"` sums kernels at each pixel; `"cached"` blends shifted copies of one tile. */
  mode?: "direct" | "cached";
  /**
   * Where the photo lies on a mesh: on its UVs; on the world's XZ plane; on three world planes; on the mesh's tangent
   * planes, without UVs; or throughout its volume. The last two need direct mode. On the CPU the first three are alike.
   */
  mapping?: Mapping;
  /** For the `"uv"` mapping: the pattern closes on itself after so many UV units along u and along v, or never for 0. */
  wrap?: readonly [number, number];
  /** In `"object"` space the planar mappings, `variation`, `vary`, rules and bounded maps move and turn with the mesh. */
  space?: (typeof SPACES)[number];
  /** With `"radial"`, height, slope and aspect count from the mesh's origin, as on a planet. */
  up?: (typeof UPS)[number];
  /** Added to all world positions. A game that shifts its own origin adds here what it has taken off its meshes. */
  worldOffset?: readonly [number, number, number];
  /** Each mesh, instance and thin instance gets a pattern of its own, which it keeps when it moves. */
  perInstance?: boolean;
  /** For the `"surface"` mapping: where the photo's top points, in the mesh's own axes. */
  guide?: [number, number, number];
  /** Whether detail finer than a pixel is averaged away. */
  filter?: boolean;
  /** Whether an asset's shapes are drawn, where they have a meaning. `false` draws its noise alone. */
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

/** The one table of the options above. Editors show them in this order. */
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
    help: "2 makes features twice as large. A pair stretches them.",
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
    help: "Counter-clockwise. In code and in flags it counts in radians.",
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
    help: "Slow patches of brightness and hue, larger than the photo. 1 is natural.",
    isBasic: true,
  },
  detail: {
    schema: between(0, 10),
    default: 0,
    change: "amount",
    control: { kind: "number", slider: [0, 3, 0.01] },
    help: "Grain finer than the photo's pixels, from near by. 1 is natural.",
    isBasic: true,
  },
  structure: {
    schema: v.boolean(),
    default: true,
    control: { kind: "switch" },
    label: "Shapes",
    help: "Draws the asset's shapes, and not its noise alone.",
  },
  time: {
    schema: finite,
    default: 0,
    change: "amount",
    control: { kind: "number", slider: [0, 10, 0.01] },
    help: "Direct mode: the noise changes in place. It is drawn without shapes.",
  },
  mapping: {
    schema: v.picklist(MAPPINGS),
    default: "uv",
    control: { kind: "choice", words: MAPPINGS },
    help: "Where the photo lies. The last two draw noise alone, and need direct mode.",
    needsMesh: true,
  },
  wrap: {
    schema: v.strictTuple([period, period]),
    default: [0, 0],
    control: { kind: "numbers", parts: ["u", "v"], step: 1 },
    help: "For the uv mapping: the pattern closes after so many UV units, or never for 0.",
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
    help: "Radial counts height, slope and aspect from the mesh's origin, as on a planet.",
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
    help: "Direct mode: kernels that overlap a pixel. More look smoother, and cost in proportion.",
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

/** Throws for options that do not go together, such as cached mode and what only direct mode can do. */
export function checkMode({ mode, mapping, vary, time, scale }: NoiseSettings<unknown>): void {
  if (fillsVolume(mapping) && typeof scale !== "number")
    throw new Error(`The ${mapping} mapping takes one scale, not one for each axis`);
  if (mode === "direct") return;
  if (vary.frequency) throw needsDirectMode("vary.frequency");
  if (vary.bandwidth) throw needsDirectMode("vary.bandwidth");
  if (time !== 0) throw needsDirectMode("time");
  if (fillsVolume(mapping)) throw needsDirectMode(`the ${mapping} mapping`);
}

/** Whether the mapping's impulses lie in space, and not on a plane. */
export function fillsVolume(mapping?: Mapping): mapping is "surface" | "solid" {
  return mapping === "surface" || mapping === "solid";
}

/** The options that all layers of a terrain have in common. */
export type SharedSettings = Pick<NoiseSettings, "space" | "up" | "worldOffset" | "perInstance">;

/** The periods that count: only the UV mapping closes. */
export function wrapOf({ mapping, wrap }: Pick<NoiseSettings, "mapping" | "wrap">): readonly number[] {
  return mapping === "uv" ? wrap : [0, 0];
}

/** The offset that counts. Where instances have to meet, the pattern cannot slide along an axis on which it closes. */
export function offsetOf(settings: NoiseSettings<unknown>): number[] {
  return settings.offset.map((along, axis) => (settings.perInstance && wrapOf(settings)[axis] ? 0 : along));
}

/** What is added to positions. A pattern in object space has no use for the world's origin. */
export function worldOffsetOf({ space, worldOffset }: SharedSettings): readonly number[] {
  return space === "world" ? worldOffset : [0, 0, 0];
}

export function needsDirectMode(request: string): Error {
  return new Error(`Cached mode cannot serve ${request}: use direct mode (mode: "direct")`);
}

export function resolveNoiseOptions(options: NoiseOptions): NoiseSettings {
  const settings = withDefaults<NoiseSettings>(NOISE_DEFAULTS, NOISE_OPTIONS, options);
  checkMode(settings);
  return settings;
}
