import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Texture } from "@babylonjs/core/Materials/Textures/texture.pure.js";
import { hash } from "../../math/hash.js";
import { clockOf } from "../../synthesis/value/field.js";
import { fillsVolume, MAPPINGS } from "../../synthesis/options.js";
import { ANCHOR } from "../../synthesis/plan/table.js";
import { rampOf, SOURCE_CHANNELS, tintToRgb, VARY_NAMES, type VaryField } from "../../synthesis/vary.js";
import type { NoiseLayer } from "../properties.js";
import { SLOTS } from "./slots.js";
import type { NoiseTextures } from "./textures.js";

/** A texture that parameters follow: by the mesh's UVs, or laid over a rectangle `[minX, minZ, maxX, maxZ]` of the world. */
export interface SourceMap {
  texture: BaseTexture;
  bounds?: readonly number[];
}

/** Where a layer's parameters go, and what they depend on beside the layer. */
export interface SlotWriter {
  write(slot: number, ...values: number[]): void;
  /** What Babylon has taken off all world positions. */
  origin: { x: number; y: number; z: number };
  maps: readonly SourceMap[];
}

/** Where the shaders find each source: a vec4, and a component of it. */
const SOURCES = {
  u: [0, 0],
  v: [0, 1],
  height: [0, 2],
  slope: [0, 3],
  aspect: [1, 0],
  curvature: [1, 1],
  vertexColor: [2],
};
const FIRST_MAP_SOURCE = 3;

export function indexOfMap(maps: readonly SourceMap[], texture: BaseTexture, bounds?: readonly number[]): number {
  return maps.findIndex((map) => map.texture === texture && `${map.bounds}` === `${bounds}`);
}

export function writeMaps({ write, origin, maps }: SlotWriter): void {
  maps.forEach(({ texture, bounds }, index) => {
    const { uScale = 1, vScale = 1, uOffset = 0, vOffset = 0 } = texture as Texture;
    if (!bounds) return write(2 * index, uScale, vScale, 0, 0, uOffset, vOffset);
    const [width, depth] = [bounds[2] - bounds[0], bounds[3] - bounds[1]];
    write(2 * index, 0, 0, 1 / width, 1 / depth, (origin.x - bounds[0]) / width, (origin.z - bounds[1]) / depth);
  });
}

/** The argument of `gaborRamp`. */
export function rampSlot(
  field: VaryField<unknown, BaseTexture>,
  { origin, maps }: SlotWriter,
  bounds?: readonly number[],
): number[] {
  const { from, channel = "r" } = field;
  const [source, component] =
    typeof from === "string" ? SOURCES[from] : [FIRST_MAP_SOURCE + indexOfMap(maps, from, bounds)];
  const [start, gain] = rampOf(field);
  return [source, component ?? SOURCE_CHANNELS.indexOf(channel), start - (from === "height" ? origin.y : 0), gain];
}

export function writeLayer(layer: NoiseLayer, placed: NoiseTextures["layers"][number], writer: SlotWriter): void {
  const { settings, asset } = layer;
  const { plan, row, tileLayer } = placed;
  const { outputs, transfer, envelope, tile } = plan;
  const { write } = writer;
  const [seed, clock] = [hash(settings.seed), clockOf(settings.time)];
  const shaded = [outputs.red, outputs.green, outputs.blue, outputs.roughness, outputs.occlusion];
  writeMapping(layer, writer);
  write(SLOTS.SEEDS, seed & 0xffff, seed >>> 16, clock & 0xffff, clock >>> 16);
  write(SLOTS.COUNTS, row, plan.gridCount, plan.waveCount);
  write(SLOTS.SHARED, plan.sharedRow, plan.ringCount, plan.octaveCount);
  write(SLOTS.MIXING, ...plan.mixing.flat());
  write(SLOTS.SIZES, envelope.falloff, envelope.energy, 255 * (tile?.valueStep ?? 0), 255 * (tile?.slopeStep ?? 0));
  write(SLOTS.TILE_STEPS, ...(tile?.unlikeness ?? []));
  write(SLOTS.TILE_PLACE, tileLayer, 1 / (plan.tileSize || 1), (2 * ANCHOR) / (plan.tileSize || 1), plan.flatFrom ?? 1);
  write(SLOTS.LOOK, settings.contrast, layer.bump, Number(settings.filter), MAPPINGS.indexOf(settings.mapping));
  write(SLOTS.LEADING, ...transfer.leading);
  write(SLOTS.OWN, ...transfer.own);
  write(SLOTS.BENT, asset.outputs.roughness ? 1 : 0, ...transfer.bent.slice(1).map(Number));
  write(SLOTS.RELIEF, ...plan.relief);
  write(SLOTS.WEIGHTS, ...shaded.flatMap((output) => output.weights));
  write(SLOTS.MEANS, ...shaded.slice(0, 4).map((output) => output.mean));
  write(SLOTS.TINT, ...tintToRgb(settings.tint), outputs.occlusion.mean);
  VARY_NAMES.forEach((name, index) => {
    // Another layer of a terrain may vary what this one does not.
    const constant = name === "rotation" ? 0 : 1;
    const field = settings.vary[name] ?? { from: "u", range: [constant, constant] };
    const ends = name === "tint" ? field.range.flatMap((end) => [...tintToRgb(end), 0]) : (field.range as number[]);
    write(SLOTS.FIELDS + 2 * index, ...rampSlot(field, writer), ...ends);
  });
}

/** Works in doubles, and leaves the shader only small floats and whole anchors, however far the origin is. */
function writeMapping({ settings, asset }: NoiseLayer, { write, origin }: SlotWriter): void {
  const { scale, rotation, mapping, guide } = settings;
  const [width, height] = [asset.size[0] / scale, asset.size[1] / scale];
  const turnsKernels = fillsVolume(mapping);
  const [cos, sin] = turnsKernels ? [1, 0] : [Math.cos(rotation), Math.sin(rotation)];
  // The photo's y runs down from v = 1.
  const map = [cos * width, sin * height, sin * width, -cos * height];
  const { x, y, z } = mapping === "world" || mapping === "triplanar" ? origin : { x: 0, y: 0, z: 0 };
  const planes = [
    [x, z],
    [z, y],
    [x, y],
  ];
  planes.forEach(([u, v], plane) => {
    const pixels = [map[0] * u + map[1] * (v - 1), map[2] * u + map[3] * (v - 1)];
    const anchors = pixels.map((along) => (turnsKernels ? 0 : Math.round(along / ANCHOR)));
    write(SLOTS.ORIGINS + plane, pixels[0] - anchors[0] * ANCHOR, pixels[1] - anchors[1] * ANCHOR, ...anchors);
  });
  if (fillsVolume(mapping)) write(SLOTS.ORIGINS + 1, ...guide);
  write(SLOTS.MAP, ...map);
  write(SLOTS.TURN, rotation, 1 / Math.sqrt(width * height));
}
