import * as v from "valibot";
import { between } from "../asset/fields.js";
import type { GaborImage } from "../asset/image.js";
import { hash } from "../math/hash.js";
import { TAU } from "../math/numbers.js";

/** A colour multiplier: one grey value, or red, green and blue. 1 leaves a colour unchanged. */
export type Tint = number | [number, number, number] | { r: number; g: number; b: number };

/** The default `domain` of each `vary` source: the two source values that map to the ends of a field's `range`. */
export const SOURCE_DOMAINS = {
  u: [0, 1],
  v: [0, 1],
  /** The world's y coordinate. */
  height: [0, 1],
  /** The surface's angle from the horizontal, in radians. */
  slope: [0, Math.PI / 2],
  /** The direction downhill, in radians counter-clockwise from +x as seen from above. */
  aspect: [0, TAU],
  /** The mesh's mean curvature, per mesh unit. It is positive where the surface is convex. */
  curvature: [-1, 1],
  vertexColor: [0, 1],
  /** Endless noise patches in world space, with values distributed uniformly over this range. */
  noise: [0, 1],
  /** The distance from the camera, in world units. */
  distance: [0, 100],
} as const;

/** The default width of the patches of the `"noise"` source, in world units. */
export const NOISE_SIZE = 10;

export const SOURCE_CHANNELS = ["r", "g", "b", "a", "flow"] as const;

/**
 * A parameter that varies over the surface: it goes from `range[0]` to `range[1]` as the source, `from`, goes from
 * `domain[0]` to `domain[1]`.
 */
export interface VaryField<Value, Texture = GaborImage> {
  from: keyof typeof SOURCE_DOMAINS | Texture;
  range: [Value, Value];
  domain?: [number, number];
  /**
   * The channel to read from a texture or the vertex colour. Default `"r"`. `"flow"` reads red and green as a
   * direction, and gives its angle as a fraction of a full turn.
   */
  channel?: (typeof SOURCE_CHANNELS)[number];
  /**
   * Maps a texture source onto the world rectangle `[minX, minZ, maxX, maxZ]` instead of by the UVs, so that one
   * texture can span several terrain chunks.
   */
  bounds?: [number, number, number, number];
  /** The voxel size of a texture painted with the Inspector's brush. Such a texture stores voxels in 3D space. */
  voxelSize?: number;
  /** The width of the `"noise"` source's patches, in world units. Default 10. */
  size?: number;
  /** The seed of the `"noise"` source. Fields with the same size and seed follow the same pattern. */
  seed?: number;
}

/** How a source texture is mapped: by the UVs (neither field set), over a world rectangle, or as voxels in space. */
export type MapPlace = Pick<VaryField<unknown>, "bounds" | "voxelSize">;

/**
 * The parameters that may vary over a surface. `rotation` is added to the option of the same name, and the other fields
 * are multipliers.
 */
export interface Vary<Texture = GaborImage> {
  scale?: VaryField<number, Texture>;
  /**
   * Multiplies the frequency of the waves inside the kernels, without changing the kernels' size. Needs
   * `mode: "direct"`.
   */
  frequency?: VaryField<number, Texture>;
  /** Multiplies the kernels' bandwidth: smaller values give longer, more regular kernels. Needs `mode: "direct"`. */
  bandwidth?: VaryField<number, Texture>;
  rotation?: VaryField<number, Texture>;
  contrast?: VaryField<number, Texture>;
  /** Multiplies the roughness, for example to make a wet shore or puddles. */
  roughness?: VaryField<number, Texture>;
  tint?: VaryField<Tint, Texture>;
}

export const VARY_NAMES = ["scale", "frequency", "bandwidth", "rotation", "contrast", "roughness", "tint"] as const;

const gain = between(0, 100);
const factor = between(1 / 64, 64);
const real = between(-1e9, 1e9);
export const worldSize: v.GenericSchema = between(1e-4, 1e9);
export const seedSchema: v.GenericSchema = v.pipe(v.number(), v.integer());
const far = between(-1e20, 1e20);
export const boundsSchema: v.GenericSchema = v.pipe(
  v.strictTuple([far, far, far, far]),
  v.check(([minX, minZ, maxX, maxZ]) => minX < maxX && minZ < maxZ, "Expected [minX, minZ, maxX, maxZ]"),
);
const SOURCE_NAMES = Object.keys(SOURCE_DOMAINS);

export const tintSchema: v.GenericSchema = v.union([
  gain,
  v.strictTuple([gain, gain, gain]),
  v.object({ r: gain, g: gain, b: gain }),
]);

/** Returns whether a value looks like an image or a Babylon texture. */
export function isTextureLike(value: unknown): boolean {
  return typeof value === "object" && value !== null && ("data" in value || "getInternalTexture" in value);
}

function fieldSchema(value: v.GenericSchema): v.GenericSchema {
  return v.optional(
    v.strictObject({
      from: v.custom(
        (from) => SOURCE_NAMES.includes(from as string) || isTextureLike(from),
        `Expected ${SOURCE_NAMES.join(", ")} or a texture`,
      ),
      range: v.strictTuple([value, value]),
      domain: v.optional(v.strictTuple([real, real])),
      channel: v.optional(v.picklist(SOURCE_CHANNELS)),
      bounds: v.optional(boundsSchema),
      voxelSize: v.optional(worldSize),
      size: v.optional(worldSize),
      seed: v.optional(seedSchema),
    }),
  );
}

export const varySchema: v.GenericSchema = v.strictObject({
  scale: fieldSchema(factor),
  frequency: fieldSchema(factor),
  bandwidth: fieldSchema(factor),
  rotation: fieldSchema(real),
  contrast: fieldSchema(gain),
  roughness: fieldSchema(gain),
  tint: fieldSchema(tintSchema),
});

export function tintToRgb(tint: Tint): [number, number, number] {
  if (typeof tint === "number") return [tint, tint, tint];
  return Array.isArray(tint) ? [...tint] : [tint.r, tint.g, tint.b];
}

/** Returns `[start, gain]` such that `(source − start) × gain` runs from 0 to 1 over the field's domain. */
export function rampOf({ from, domain }: VaryField<unknown, unknown>): [number, number] {
  const [low, high] = domain ?? SOURCE_DOMAINS[typeof from === "string" ? (from as "u") : "u"];
  return [low, 1 / (high - low || 1e-9)];
}

/**
 * Returns whether `vary` changes the kernels' size, frequency or direction, as opposed to only the resulting colour.
 */
export function variesKernels(vary: Vary<unknown>): boolean {
  return Boolean(vary.scale ?? vary.frequency ?? vary.bandwidth ?? vary.rotation);
}

/** Returns the fields of `vary` that are set. */
export function fieldsOf<Texture>(vary: Vary<Texture>): VaryField<Tint, Texture>[] {
  return VARY_NAMES.flatMap((name) => vary[name] ?? []);
}

/** Hashes a world noise seed to 24 bits, so that a 32-bit float holds it exactly. */
export function worldSeed(seed = 0): number {
  return hash(seed + 1) >>> 8;
}
