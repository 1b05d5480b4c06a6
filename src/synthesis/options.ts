import * as v from "valibot";
import { between } from "../asset/fields.js";
import type { GaborImage } from "../asset/image.js";
import { LIMITS } from "../asset/limits.js";
import { seedSchema, type Tint, tintSchema, type Vary, varySchema } from "./vary.js";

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

export const NOISE_DEFAULTS: NoiseSettings<never> = {
  seed: 0,
  impulses: 64,
  error: 0.1,
  scale: 1,
  offset: [0, 0],
  rotation: 0,
  contrast: 1,
  tint: 1,
  variation: 0,
  detail: 0,
  time: 0,
  mode: "direct",
  mapping: "uv",
  guide: [0, 1, 0],
  filter: true,
  structure: true,
  vary: {},
};

const finite = v.pipe(v.number(), v.finite());
const factor = between(1e-6, 1e6);
const shift = between(-1e9, 1e9);

export const NOISE_SCHEMAS: Record<keyof NoiseOptions, v.GenericSchema> = {
  seed: seedSchema,
  impulses: between(1, LIMITS.impulses),
  error: between(0.001, 0.25),
  scale: v.lazy((scale) => (Array.isArray(scale) ? v.strictTuple([factor, factor]) : factor)),
  offset: v.strictTuple([shift, shift]),
  rotation: finite,
  contrast: between(0, 100),
  tint: tintSchema,
  variation: between(0, 10),
  detail: between(0, 10),
  time: finite,
  mode: v.picklist(["direct", "cached"]),
  mapping: v.picklist(MAPPINGS),
  guide: v.strictTuple([finite, finite, finite]),
  filter: v.boolean(),
  structure: v.boolean(),
  vary: varySchema,
};

/** Throws an error that names the option, or the part of it, that does not fit the schema. */
export function checkOption(name: string, schema: v.GenericSchema, value: unknown): void {
  const issue = v.safeParse(schema, value, { abortEarly: true }).issues?.[0];
  if (!issue) return;
  const path = [name, ...(issue.path ?? []).map(({ key }) => String(key))].join(".");
  throw new RangeError(`The Gabor option ${path} is wrong. ${issue.message}`);
}

/** The defaults, overridden by those of `options` that have a schema and a value. */
export function withDefaults<Settings extends object>(
  defaults: Settings,
  schemas: Record<keyof Settings, v.GenericSchema>,
  options: Partial<Settings>,
): Settings {
  const settings = { ...defaults };
  for (const name of Object.keys(schemas) as (keyof Settings & string)[]) {
    const value = options[name];
    if (value === undefined) continue;
    checkOption(name, schemas[name], value);
    settings[name] = value;
  }
  return settings;
}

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

export function needsDirectMode(request: string): Error {
  return new Error(`Cached mode cannot serve ${request}: use direct mode (mode: "direct")`);
}

export function resolveNoiseOptions(options: NoiseOptions): NoiseSettings {
  const settings = withDefaults<NoiseSettings>(NOISE_DEFAULTS, NOISE_SCHEMAS, options);
  checkMode(settings);
  return settings;
}
