import * as v from "valibot";
import { between } from "../asset/fields.js";
import type { GaborImage } from "../asset/image.js";
import { hash } from "../math/hash.js";
import { TAU } from "../math/numbers.js";

/** A grey, or red, green and blue; 1 leaves a colour as it is. */
export type Tint = number | [number, number, number] | { r: number; g: number; b: number };

/** The values of each source that map to the two ends of a range, unless a field gives its own `domain`. */
export const SOURCE_DOMAINS = {
  u: [0, 1],
  v: [0, 1],
  /** World y. */
  height: [0, 1],
  /** The angle from level, in radians. */
  slope: [0, Math.PI / 2],
  /** The direction downhill, in radians counter-clockwise from +x as seen from above. */
  aspect: [0, TAU],
  /** Mean curvature, per unit of the mesh; positive where it bulges. */
  curvature: [-1, 1],
  vertexColor: [0, 1],
  /** Endless patches in the world, spread evenly over these values. */
  noise: [0, 1],
  /** From the camera, in world units. */
  distance: [0, 100],
} as const;

/** The width of the patches of the source `"noise"`, unless a field gives its own. */
export const NOISE_SIZE = 10;

export const SOURCE_CHANNELS = ["r", "g", "b", "a", "flow"] as const;

/** A parameter that runs from `range[0]` to `range[1]` as its source runs over `domain`. */
export interface VaryField<Value, Texture = GaborImage> {
  from: keyof typeof SOURCE_DOMAINS | Texture;
  range: [Value, Value];
  domain?: [number, number];
  /** Of a texture or the vertex colour; default `"r"`. `"flow"` reads red and green as a direction, 0 to 1 a turn. */
  channel?: (typeof SOURCE_CHANNELS)[number];
  /** Of a texture: lays it over `[minX, minZ, maxX, maxZ]` of the world, across chunks, and not on the UVs. */
  bounds?: [number, number, number, number];
  /** Of a texture that the Inspector's brush has made: it holds voxels of this size, which lie in space. */
  voxelSize?: number;
  /** Of `"noise"`: the width of its patches, in world units. Default 10. */
  size?: number;
  /** Of `"noise"`: picks its pattern. Fields with the same size and seed change together. */
  seed?: number;
}

/** Where a texture lies: on the UVs, over a rectangle, or in space. */
export type MapPlace = Pick<VaryField<unknown>, "bounds" | "voxelSize">;

/** `rotation` adds to the constant rotation; the others multiply. */
export interface Vary<Texture = GaborImage> {
  scale?: VaryField<number, Texture>;
  /** Of the waves inside the kernels, whose size stays. Direct mode only. */
  frequency?: VaryField<number, Texture>;
  /** Smaller makes longer, more regular kernels. Direct mode only. */
  bandwidth?: VaryField<number, Texture>;
  rotation?: VaryField<number, Texture>;
  contrast?: VaryField<number, Texture>;
  /** For a wet shore, or puddles. */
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

/** An image, or a Babylon texture. */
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

/** `[start, gain]` such that `(source − start) × gain` runs from 0 to 1 over the field's domain. */
export function rampOf({ from, domain }: VaryField<unknown, unknown>): [number, number] {
  const [low, high] = domain ?? SOURCE_DOMAINS[typeof from === "string" ? (from as "u") : "u"];
  return [low, 1 / (high - low || 1e-9)];
}

/** Whether the kernels themselves change from place to place, and not only the colour made of them. */
export function variesKernels(vary: Vary<unknown>): boolean {
  return Boolean(vary.scale ?? vary.frequency ?? vary.bandwidth ?? vary.rotation);
}

/** Those that are set. */
export function fieldsOf<Texture>(vary: Vary<Texture>): VaryField<Tint, Texture>[] {
  return VARY_NAMES.flatMap((name) => vary[name] ?? []);
}

/** A seed in as many bits as a float holds. */
export function worldSeed(seed = 0): number {
  return hash(seed + 1) >>> 8;
}
