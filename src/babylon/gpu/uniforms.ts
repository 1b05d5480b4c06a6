import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Texture } from "@babylonjs/core/Materials/Textures/texture.pure.js";
import { hash } from "../../math/hash.js";
import { fillsVolume, MAPPINGS } from "../../synthesis/options.js";
import { meanScale, unitsToPhoto } from "../../synthesis/placement.js";
import { DETAIL_PERIOD, placesOf } from "../../synthesis/plan/continuation.js";
import { type Matrix, onWholeRows, TILES_PER_ANCHOR, toTiles } from "../../synthesis/plan/shapes/mapping.js";
import { ANCHOR } from "../../synthesis/plan/table.js";
import { clockOf } from "../../synthesis/value/field.js";
import { PLANE_AXES } from "../../synthesis/value/planes.js";
import { worldSeed } from "../../synthesis/value/world-noise.js";
import {
  NOISE_SIZE,
  rampOf,
  SOURCE_CHANNELS,
  type Tint,
  tintToRgb,
  VARY_NAMES,
  type VaryField,
} from "../../synthesis/vary.js";
import type { NoiseLayer } from "../properties.js";
import { SLOTS } from "./slots.js";
import type { PlacedNoise, PlacedShapes } from "./textures.js";

/** A texture that parameters follow: by the mesh's UVs, or laid over a rectangle `[minX, minZ, maxX, maxZ]` of the world. */
export interface SourceMap {
  texture: BaseTexture;
  bounds?: readonly number[];
  /** It is read a little off, so that a terrain's painted borders wander. */
  wanders?: boolean;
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
  distance: [1, 2],
  noise: [1, 3],
  vertexColor: [2],
};
const FIRST_MAP_SOURCE = 3;

export function indexOfMap(maps: readonly SourceMap[], texture: BaseTexture, bounds?: readonly number[]): number {
  return maps.findIndex((map) => map.texture === texture && `${map.bounds}` === `${bounds}`);
}

export function writeMaps({ write, origin, maps }: SlotWriter): void {
  maps.forEach(({ texture, bounds, wanders = false }, index) => {
    const { uScale = 1, vScale = 1, uOffset = 0, vOffset = 0 } = texture as Texture;
    if (!bounds) return write(2 * index, uScale, vScale, 0, 0, uOffset, vOffset, Number(wanders));
    const [width, depth] = [bounds[2] - bounds[0], bounds[3] - bounds[1]];
    write(
      2 * index,
      0,
      0,
      1 / width,
      1 / depth,
      (origin.x - bounds[0]) / width,
      (origin.z - bounds[1]) / depth,
      Number(wanders),
    );
  });
}

/** The argument of `gaborRamp`. */
export function rampSlot(field: VaryField<unknown, BaseTexture>, { origin, maps }: SlotWriter): number[] {
  const { from, channel = "r", bounds } = field;
  const [source, component] =
    typeof from === "string" ? SOURCES[from] : [FIRST_MAP_SOURCE + indexOfMap(maps, from, bounds)];
  const [start, gain] = rampOf(field);
  return [source, component ?? SOURCE_CHANNELS.indexOf(channel), start - (from === "height" ? origin.y : 0), gain];
}

export function writeLayer(layer: NoiseLayer, placed: PlacedNoise | PlacedShapes, writer: SlotWriter): void {
  const { settings, asset } = layer;
  const { write } = writer;
  const [seed, clock] = [hash(settings.seed), clockOf(settings.time)];
  const { scale, rotation, mapping } = settings;
  const hasShapes = "shapes" in placed;
  const { periodic } = hasShapes ? placed.shapes : placed.plan;
  const place = { toPixels: unitsToPhoto(asset.size, settings), origins: originsOf(layer, periodic, writer) };
  const means = hasShapes ? writeShapes(layer, placed, place, writer) : writeNoise(layer, placed, place, writer);
  if (periodic) write(SLOTS.ORIGINS + 1, ...settings.offset.map((along) => along % 1));
  if (settings.variation || settings.detail) writeContinuation(layer, place.origins, writer);
  const hasRoughness = hasShapes ? placed.shapes.hasRoughness : Boolean(asset.outputs.roughness);
  write(
    SLOTS.TURN,
    rotation,
    meanScale(scale) / Math.sqrt(asset.size[0] * asset.size[1]),
    Number(hasRoughness),
    Number(hasShapes),
  );
  write(SLOTS.SEEDS, seed & 0xffff, seed >>> 16, clock & 0xffff, clock >>> 16);
  write(SLOTS.LOOK, settings.contrast, layer.bump, Number(settings.filter), MAPPINGS.indexOf(mapping));
  write(SLOTS.MEANS, ...means.slice(0, 4));
  write(SLOTS.TINT, ...tintToRgb(settings.tint), means[4]);
  VARY_NAMES.forEach((name, index) => {
    // Another layer of a terrain may vary what this one does not.
    const constant = name === "rotation" ? 0 : 1;
    const field: VaryField<Tint, BaseTexture> = settings.vary[name] ?? { from: "u", range: [constant, constant] };
    const noise = field.from === "noise" ? [1 / (field.size ?? NOISE_SIZE), worldSeed(field.seed)] : [0, 0];
    const ends =
      name === "tint"
        ? field.range.flatMap((end, i) => [...tintToRgb(end), noise[i]])
        : [...(field.range as number[]), ...noise];
    write(SLOTS.FIELDS + 2 * index, ...rampSlot(field, writer), ...ends);
  });
}

/** From UVs or world units to pixels of the photo, and the `(u, v)` of the shader's origin on each plane. */
interface Place {
  toPixels: Matrix;
  origins: number[][];
}

function originsOf(
  { settings: { mapping, offset } }: NoiseLayer,
  periodic: boolean,
  { origin }: SlotWriter,
): number[][] {
  const world = mapping === "world" || mapping === "triplanar" ? [origin.x, origin.y, origin.z] : [0, 0, 0];
  return PLANE_AXES.map((axes) => axes.map((axis, i) => world[axis] + (periodic ? 0 : offset[i])));
}

function writeContinuation({ continuation }: NoiseLayer, origins: Place["origins"], { write }: SlotWriter): void {
  const { variationMap, brightness, hue, slowTurn, detailMap, grain, warp, slope } = continuation;
  const perUnit = Math.sqrt(Math.abs(detailMap[0] * detailMap[3] - detailMap[1] * detailMap[2])) || 1;
  origins.forEach(([u, v], side) => {
    const places = placesOf(continuation, u, v, side);
    write(SLOTS.VARIATION_ORIGINS + side, ...places.slice(0, 4).map((along) => along % 1));
    write(SLOTS.DETAIL_ORIGINS + side, ...places.slice(4).map((along) => along % DETAIL_PERIOD), warp, slope / perUnit);
  });
  write(SLOTS.VARIATION_MAP, ...variationMap);
  write(SLOTS.VARIATION_COLORS, ...brightness, slowTurn[0], ...hue, slowTurn[1]);
  write(SLOTS.DETAIL_MAP, ...detailMap);
  write(SLOTS.DETAIL_COLOR, ...grain);
}

/** Returns the means of red, green, blue, roughness and occlusion. */
function writeNoise(
  layer: NoiseLayer,
  { plan, row, tileSlice }: PlacedNoise,
  { toPixels, origins }: Place,
  writer: SlotWriter,
): number[] {
  const { outputs, transfer, envelope, tile } = plan;
  const { write } = writer;
  const shaded = [outputs.red, outputs.green, outputs.blue, outputs.roughness, outputs.occlusion];
  writeMapping(layer, toPixels, ANCHOR, origins, writer);
  if (plan.volume) write(SLOTS.ORIGINS + 1, ...layer.settings.guide);
  write(SLOTS.COUNTS, row, plan.gridCount, plan.waveCount);
  write(SLOTS.SHARED, plan.sharedRow, plan.ringCount, plan.octaveCount);
  write(SLOTS.MIXING, ...plan.mixing.flat());
  write(SLOTS.SIZES, envelope.falloff, envelope.energy, 255 * (tile?.valueStep ?? 0), 255 * (tile?.slopeStep ?? 0));
  write(SLOTS.TILE_VARIOGRAM, ...(tile?.variogram ?? []));
  write(SLOTS.TILE_PLACE, tileSlice, 1 / (plan.tileSize || 1), (2 * ANCHOR) / (plan.tileSize || 1), plan.flatFrom ?? 1);
  write(SLOTS.LEADING, ...transfer.leading);
  write(SLOTS.OWN, ...transfer.own);
  write(SLOTS.NONLINEAR, ...transfer.isNonlinear.map(Number));
  write(SLOTS.RELIEF, ...plan.relief);
  write(SLOTS.WEIGHTS, ...shaded.flatMap((output) => output.weights));
  return shaded.map((output) => output.mean);
}

/** Returns the same means. */
function writeShapes(
  layer: NoiseLayer,
  { shapes, slice, pieceSlice, size }: PlacedShapes,
  { toPixels, origins }: Place,
  writer: SlotWriter,
): number[] {
  const { write } = writer;
  const map = toTiles(shapes, toPixels);
  const slopes = shapes.span.map((side) => 255 * shapes.slopeStep * side);
  writeMapping(layer, shapes.periodic ? onWholeRows(shapes, map) : map, TILES_PER_ANCHOR, origins, writer);
  write(SLOTS.SHAPE_LATTICE, ...shapes.cells, ...shapes.shifts);
  write(SLOTS.SHAPE_TILE, ...size, slice, pieceSlice);
  write(
    SLOTS.SHAPE_RULES,
    shapes.softness,
    shapes.symmetries,
    Number(shapes.isRegular.includes(true)),
    shapes.slices - 1,
  );
  write(SLOTS.SHAPE_RELIEF, ...slopes, shapes.heightDeviation, shapes.reliefWidth * Math.sqrt(size[0] * size[1]));
  write(SLOTS.SHAPE_SLOW, ...shapes.slow);
  return shapes.means;
}

/** Works in doubles, and leaves the shader only small floats and whole anchors, however far the origin is. */
function writeMapping(
  { settings: { mapping } }: NoiseLayer,
  map: Matrix,
  anchor: number,
  origins: Place["origins"],
  { write }: SlotWriter,
): void {
  origins.forEach(([u, v], plane) => {
    const place = [map[0] * u + map[1] * (v - 1), map[2] * u + map[3] * (v - 1)];
    const anchors = place.map((along) => (fillsVolume(mapping) ? 0 : Math.round(along / anchor)));
    write(SLOTS.ORIGINS + plane, place[0] - anchors[0] * anchor, place[1] - anchors[1] * anchor, ...anchors);
  });
  write(SLOTS.MAP, ...map);
}
