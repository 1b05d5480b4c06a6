// From a layer's asset and options to its records.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import { CORE_SLICES, EXTRA_PLANES, type FactorPlane, MOST_SLICES, PLANES } from "../../../asset/maps.js";
import { hash } from "../../../math/hash.js";
import { fillsVolume, MAPPINGS, offsetOf, wrapOf } from "../../../synthesis/options.js";
import { meanScale, unitsToPhoto } from "../../../synthesis/placement.js";
import { DETAIL_PERIOD, placesOf } from "../../../synthesis/plan/continuation.js";
import type { Coursing } from "../../../synthesis/plan/shapes/courses.js";
import { type Matrix, onWholeRows, OPEN, TILES_PER_ANCHOR, toTiles } from "../../../synthesis/plan/shapes/mapping.js";
import { ANCHOR, STRIDE_X, STRIDE_Y, STRIDE_Z } from "../../../synthesis/plan/table.js";
import { clockOf } from "../../../synthesis/value/field.js";
import { PLANE_AXES } from "../../../synthesis/value/planes.js";
import { bandOf } from "../../../synthesis/value/seams.js";
import { RIM_TEXELS } from "../../../synthesis/value/shapes/borders.js";
import { NOISE_SIZE, type Tint, tintToRgb, VARY_NAMES, type VaryField } from "../../../synthesis/vary.js";
import type { NoiseLayer } from "../../properties.js";
import type { PlacedLayer, PlacedNoise, PlacedShapes } from "../textures.js";
import type { LayerRecords } from "./data.js";
import { EXTRA_SLICES } from "./declarations.js";
import { rampFor, type Surroundings, writeNoisePlace } from "./sources.js";

/** For each vec4 of the extras: the planes in its four components. */
const EXTRAS = Array.from({ length: EXTRA_SLICES }, (_, slice) =>
  [0, 1, 2, 3].map((part): FactorPlane | undefined =>
    EXTRA_PLANES.find((plane) => PLANES[plane].texel === 4 * (CORE_SLICES + slice) + part),
  ),
);

const NO_COURSES: Coursing = {
  list: [],
  isUpright: false,
  repeats: false,
  texels: 0,
  shifts: 0,
  blend: [],
  grain: 0,
  grainCells: [],
};

export function writeLayer(records: LayerRecords, layer: NoiseLayer, placed: PlacedLayer, around: Surroundings): void {
  const { settings, asset } = layer;
  const { means, hasRoughness } = placed.plan;
  records.write("look", {
    contrast: settings.contrast,
    bump: layer.bump,
    filtering: Number(settings.filter),
    hasRoughness: Number(hasRoughness),
    tint: tintToRgb(settings.tint),
    hasShapes: placed.kind === "shapes",
  });
  records.write("means", { ...means, color: [means.red, means.green, means.blue] });
  EXTRAS.forEach((planes, slice) =>
    records.write("extraMeans", { values: planes.map((plane) => (plane ? means[plane] : 0)) }, slice),
  );
  const period = wrapOf(settings);
  const roll = offsetOf(settings).map((along, axis) => (period[axis] ? along % period[axis] : 0));
  records.write("wrap", { period, perBand: period.map((units) => units && 1 / bandOf(units)), roll });
  const origins = originsOf(layer, around);
  const toPixels = unitsToPhoto(asset.size, settings);
  if (placed.kind === "shapes") {
    const [open, closes] = [toTiles(placed.plan, toPixels), period.some(Boolean)];
    const { matrix, closure } = closes ? onWholeRows(placed.plan, open, period) : { matrix: open, closure: OPEN };
    records.write("closure", { ...closure, knowsRise: Number(closes && !placed.plan.warps) });
    // Courses that close start at v = 0, where the seam is, and not at the photo's top.
    const starts = closure === OPEN ? origins : origins.map(([u, v]) => [u, v + 1]);
    writeMapping(records, layer, matrix, starts, placed.plan.cells);
    writeShapes(records, placed);
  } else {
    writeMapping(records, layer, toPixels, origins);
    writeNoise(records, layer, placed);
  }
  if (settings.variation || settings.detail) writeContinuation(records, layer, origins);
  writeVary(records, layer, around);
}

/** The `(u, v)` of the shader's origin on each plane. */
function originsOf({ settings }: NoiseLayer, { origin }: Surroundings): number[][] {
  const { mapping, offset } = settings;
  const world = mapping === "world" || mapping === "triplanar" ? origin : [0, 0, 0];
  return PLANE_AXES.map((axes) => axes.map((axis, i) => world[axis] + (wrapOf(settings)[i] ? 0 : offset[i])));
}

/**
 * Works in doubles, and leaves the shader only small floats and whole anchors, however far the origin is. `cells` are
 * those of a layer of shapes.
 */
function writeMapping(
  records: LayerRecords,
  { settings, asset }: NoiseLayer,
  matrix: Matrix,
  origins: number[][],
  cells?: readonly number[],
): void {
  const { mapping, scale, guide, rotation, filter } = settings;
  const unitsPerPixel = meanScale(scale) / Math.sqrt(asset.size[0] * asset.size[1]);
  const [seed, anchorSize] = [hash(settings.seed), cells ? TILES_PER_ANCHOR : ANCHOR];
  const stepMatrix = cells && !filter ? [] : matrix;
  records.write("mapping", { matrix, stepMatrix, kind: MAPPINGS.indexOf(mapping), unitsPerPixel, seed });
  records.write("orientation", { guide, rotation });
  origins.forEach(([u, v], side) => {
    const place = [matrix[0] * u + matrix[1] * (v - 1), matrix[2] * u + matrix[3] * (v - 1)];
    const anchor = place.map((along) => (fillsVolume(mapping) ? 0 : Math.round(along / anchorSize)));
    records.write("planeOrigin", { anchor, position: place.map((along, i) => along - anchor[i] * anchorSize) }, side);
    const anchorNode = cells ? nodeTermAt(anchor, cells) : 0;
    records.write("planeSeed", { own: seed + Math.imul(side, STRIDE_Z), anchorNode }, side);
  });
}

/** The twin of the shaders' `gaborAnchoredSeed`, less the plane's own seed. */
function nodeTermAt([x, y]: number[], cells: readonly number[]): number {
  const [across, down] = cells.map((count) => TILES_PER_ANCHOR * count);
  const column = Math.imul(across, x) + Math.imul(down / 2, y);
  return Math.imul(column, STRIDE_X) + Math.imul(Math.imul(down, y), STRIDE_Y);
}

function writeNoise(records: LayerRecords, { settings }: NoiseLayer, { plan, row, tileSlice }: PlacedNoise): void {
  const { outputs, transfer, envelope, tile, sharedRow } = plan;
  const [grids, waves, rings, octaves] = [plan.gridCount, plan.waveCount, plan.ringCount, plan.octaveCount];
  records.write("counts", { firstRow: row, grids, waves, sharedRow, rings, octaves });
  records.write("kernels", { falloff: envelope.falloff, energy: envelope.energy, clock: clockOf(settings.time) });
  records.write("cache", {
    slice: tileSlice,
    tilesPerPixel: 1 / (plan.tileSize || 1),
    cellsPerAnchor: (2 * ANCHOR) / (plan.tileSize || 1),
    flatFrom: plan.flatFrom ?? 1,
    variogram: tile?.variogram ?? [],
    valueRange: 255 * (tile?.valueStep ?? 0),
    slopeRange: 255 * (tile?.slopeStep ?? 0),
  });
  records.write("transfer", { ...transfer, isNonlinear: transfer.isNonlinear.map(Number) });
  records.write("weights", {
    red: outputs.red.weights,
    green: outputs.green.weights,
    blue: outputs.blue.weights,
    roughness: outputs.roughness.weights,
    occlusion: outputs.occlusion.weights,
    relief: plan.relief,
  });
  EXTRAS.forEach((planes, slice) => {
    const columns = planes.flatMap((plane) => (plane ? outputs[plane].weights : [0, 0, 0, 0]));
    records.write("extraWeights", { columns }, slice);
  });
  records.write("mixing", { matrix: plan.mixing.flat() });
}

function writeShapes(records: LayerRecords, { plan, slices, pieces, size }: PlacedShapes): void {
  records.write("layout", {
    ...plan,
    shiftsPerBit: [plan.shifts[0] / 2 ** 12, plan.shifts[1] / 2 ** 24],
    shiftStep: plan.shifts.map((count) => 1 / count),
    cellSize: plan.cells.map((count) => 1 / count),
    cellsPerStep: Math.SQRT1_2 * Math.max(...plan.cells),
    isRegular: Number(plan.isRegular.includes(true)),
  });
  const coursing = plan.coursing ?? NO_COURSES;
  records.write("coursing", { ...coursing, count: coursing.list.length });
  coursing.list.forEach(({ top, bottom, joints: [a, b, c, d] }, index) =>
    records.write("course", { top, bottom, joints: [a | (b << 12), c | (d << 12)] }, index),
  );
  records.write("shapeTile", { size, rim: size.map((side) => RIM_TEXELS / side) });
  for (let index = 0; index < MOST_SLICES; index++)
    records.write("storedSlice", slices[index] ?? { slice: -1, levelShift: 0, isLarge: false }, index);
  records.write("storedPieces", pieces);
  const { matrix, unitsPerPixel } = records.read("mapping");
  records.write("relief", {
    slopeMatrix: matrix.map((entry, at) => entry * unitsPerPixel * 255 * plan.slopeStep * plan.span[at >> 1]),
    aspect: plan.span[0] / plan.span[1],
    deviation: plan.heightDeviation,
    width: plan.reliefWidth * Math.sqrt(size[0] * size[1]),
  });
  records.write("slowChange", { rates: plan.slow });
}

function writeContinuation(records: LayerRecords, { continuation }: NoiseLayer, origins: number[][]): void {
  const { variationMap, brightness, hue, slowTurn, detailMap, grain, warp, slope } = continuation;
  const perUnit = Math.sqrt(Math.abs(detailMap[0] * detailMap[3] - detailMap[1] * detailMap[2])) || 1;
  records.write("variation", { matrix: variationMap, brightness, hue, slowTurn });
  records.write("detail", { matrix: detailMap, grain });
  origins.forEach(([u, v], side) => {
    const places = placesOf(continuation, u, v, side);
    const pair = (first: number, period: number): number[] => [places[first] % period, places[first + 1] % period];
    records.write("variationOrigin", { faster: pair(0, 1), slower: pair(2, 1) }, side);
    records.write("detailOrigin", { position: pair(4, DETAIL_PERIOD), warp, slope: slope / perUnit }, side);
  });
}

function writeVary(records: LayerRecords, { settings }: NoiseLayer, around: Surroundings): void {
  VARY_NAMES.forEach((name, index) => {
    // Another layer of a terrain may vary what this one does not.
    const constant = name === "rotation" ? 0 : 1;
    const field: VaryField<Tint, BaseTexture> = settings.vary[name] ?? { from: "u", range: [constant, constant] };
    const [ramp, [low, high]] = [rampFor(field, around), field.range];
    if (field.from === "noise") writeNoisePlace(records, index, { ...field, size: field.size ?? NOISE_SIZE }, around);
    if (name === "tint") records.write("varyTint", { ramp, low: tintToRgb(low), high: tintToRgb(high) });
    else records.write("varyNumber", { ramp, low: low as number, high: high as number }, index);
  });
}
