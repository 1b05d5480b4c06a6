// Writes a layer's shader parameters from its asset and options.
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import { EXTRA_MAPS, MAPS, MAX_SLICES } from "../../../asset/maps.js";
import { hash } from "../../../math/hash.js";
import type { Matrix } from "../../../math/matrix.js";
import { fillsVolume, MAPPINGS, offsetOf, wrapOf } from "../../../synthesis/options.js";
import { seamWidthOf, meanScale, PLANE_AXES, unitsToPhoto } from "../../../synthesis/placement.js";
import { DETAIL_PERIOD, placesOf } from "../../../synthesis/plan/continuation.js";
import type { Coursing } from "../../../synthesis/plan/shapes/courses.js";
import { snapToWholeRows, OPEN, TILES_PER_ANCHOR, toTiles } from "../../../synthesis/plan/shapes/mapping.js";
import { byteOf } from "../../../synthesis/plan/shapes/texel-layout.js";
import { ANCHOR, STRIDE_X, STRIDE_Y, STRIDE_Z } from "../../../synthesis/plan/strides.js";
import { GLANCING_SHARE } from "../../../synthesis/tuning.js";
import { RIM_TEXELS } from "../../../synthesis/value/shapes/borders.js";
import { NOISE_SIZE, type Tint, tintToRgb, VARY_NAMES, type VaryField } from "../../../synthesis/vary.js";
import type { NoiseLayer } from "../../properties.js";
import { noiseCode } from "../build/layer-plan.js";
import type { PlacedLayer, PlacedShapes } from "../placed.js";
import type { LayerRecords } from "./data.js";
import { LARGE_MARK } from "./declarations.js";
import { rampFor, type Surroundings, writeNoisePlace } from "./sources.js";

/**
 * The tolerance within which a pixel's footprint counts as isotropic, so that the tile is sampled without explicit
 * gradients.
 */
const ISOTROPY_TOLERANCE = 1.05;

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
  EXTRA_MAPS.forEach((map, index) => {
    const byte = (placed.kind === "shapes" && placed.plan.extraBytes[map]) || 0;
    records.write("extra", { mean: MAPS[map].planes.map((plane) => means[plane]), byte }, index);
  });
  const period = wrapOf(settings);
  const roll = offsetOf(settings).map((along, axis) => (period[axis] ? along % period[axis] : 0));
  records.write("wrap", { period, perBand: period.map((units) => units && 1 / seamWidthOf(units)), roll });
  const origins = originsOf(layer, around);
  const toPixels = unitsToPhoto(asset.size, settings);
  if (placed.kind === "shapes") {
    const [open, closes] = [toTiles(placed.plan, toPixels), period.some(Boolean)];
    const { matrix, closure } = closes ? snapToWholeRows(placed.plan, open, period) : { matrix: open, closure: OPEN };
    records.write("closure", { ...closure, hasWeightGradient: Number(closes && !placed.plan.warps) });
    // Courses (rows of bricks or planks) that wrap start at the seam, v = 0, and not at the photo's top.
    const starts = closure === OPEN ? origins : origins.map(([u, v]) => [u, v + 1]);
    writeMapping(records, layer, matrix, starts, placed.plan.cells);
    writeShapes(records, placed);
  } else {
    writeMapping(records, layer, toPixels, origins);
    noiseCode.value!.writeNoise(records, layer, placed, !around.isTerrain);
  }
  if (settings.variation || settings.detail) writeContinuation(records, layer, placed, origins);
  writeVary(records, layer, around);
}

/** Returns the `(u, v)` coordinates of the shader's origin on each of the three projection planes. */
function originsOf({ settings }: NoiseLayer, { origin }: Surroundings): number[][] {
  const { mapping, offset } = settings;
  const world = mapping === "world" || mapping === "triplanar" ? origin : [0, 0, 0];
  return PLANE_AXES.map((axes) => axes.map((axis, i) => world[axis] + (wrapOf(settings)[i] ? 0 : offset[i])));
}

/**
 * Writes a layer's coordinate mapping. The origin is split in double precision into a whole number of large steps
 * (anchors) and a small remainder, so the shader stays precise far away. For a layer of shapes, `cells` is the number
 * of lattice cells per tile.
 */
function writeMapping(
  records: LayerRecords,
  { settings, asset }: NoiseLayer,
  matrix: Matrix,
  origins: number[][],
  cells?: readonly number[],
): void {
  const { mapping, scale, guide, rotation, filter } = settings;
  const [seed, anchorSize] = [hash(settings.seed), cells ? TILES_PER_ANCHOR : ANCHOR];
  const stepMatrix = cells && !filter ? [] : matrix;
  records.write("mapping", { matrix, stepMatrix, kind: MAPPINGS.indexOf(mapping), seed });
  records.write("pixel", { units: meanScale(scale) / Math.sqrt(asset.size[0] * asset.size[1]) });
  records.write("orientation", { guide, rotation });
  origins.forEach(([u, v], side) => {
    const place = [matrix[0] * u + matrix[1] * (v - 1), matrix[2] * u + matrix[3] * (v - 1)];
    const anchor = place.map((along) => (fillsVolume(mapping) ? 0 : Math.round(along / anchorSize)));
    records.write("planeOrigin", { anchor, position: place.map((along, i) => along - anchor[i] * anchorSize) }, side);
    const own = seed + Math.imul(side, STRIDE_Z);
    records.write("planeSeed", { own, atAnchor: own + (cells ? nodeTermAt(anchor, cells) : 0) }, side);
  });
}

/**
 * Returns the seed offset of the lattice node at an anchor (the large integer part of a distant position), as the
 * shaders' `gaborAnchoredSeed` computes it.
 */
function nodeTermAt([x, y]: number[], cells: readonly number[]): number {
  const [across, down] = cells.map((count) => TILES_PER_ANCHOR * count);
  const column = Math.imul(across, x) + Math.imul(down / 2, y);
  return Math.imul(column, STRIDE_X) + Math.imul(Math.imul(down, y), STRIDE_Y);
}

function writeShapes(records: LayerRecords, { plan, slices, pieces, size, firstCourse }: PlacedShapes): void {
  const [{ matrix }, { units }] = [records.read("mapping"), records.read("pixel")];
  // The extent of a circular pixel footprint along the tile's x and y axes.
  const reach = [Math.hypot(matrix[0], matrix[1]), Math.hypot(matrix[2], matrix[3])];
  records.write("layout", {
    ...plan,
    shiftsPerBit: [plan.shifts[0] / 2 ** 12, plan.shifts[1] / 2 ** 24],
    shiftStep: plan.shifts.map((count) => 1 / count),
    cellsPerTexel:
      (Math.max(...plan.cells) * Math.hypot(...reach)) / Math.hypot(reach[0] * size[0], reach[1] * size[1]),
    isRegular: Number(plan.isRegular.includes(true)),
  });
  records.write("cell", { size: plan.cells.map((count) => 1 / count) });
  const isOwn = (["roughness", "occlusion"] as const).map((plane) => Number(byteOf(plane, plan) !== undefined));
  records.write("finishBytes", { isOwn });
  const coursing = plan.coursing ?? NO_COURSES;
  records.write("coursing", { ...coursing, count: coursing.list.length, first: firstCourse });
  records.write("shapeTile", {
    halfSquares: size.map((side) => (side * side) / 2),
    roundArea: ISOTROPY_TOLERANCE * size[0] * size[1],
  });
  const stored = slices.map(({ slice, isLarge, levelShift }) => [slice + (isLarge ? LARGE_MARK : 0), levelShift]);
  for (let index = 0; index < MAX_SLICES; index += 2)
    records.write("storedSlices", { even: stored[index] ?? [-1], odd: stored[index + 1] ?? [-1] }, index / 2);
  records.write("storedPieces", { ...pieces, rim: size.map((side) => RIM_TEXELS / side) });
  records.write("relief", {
    slopeMatrix: matrix.map((entry, at) => entry * units * 255 * plan.slopeStep * plan.span[at >> 1]),
    aspect: plan.span[0] / plan.span[1],
    deviation: plan.heightDeviation,
    width: plan.reliefWidth * Math.sqrt(size[0] * size[1]),
  });
  records.write("lowFrequencyChange", { rates: plan.slow });
}

function writeContinuation(records: LayerRecords, layer: NoiseLayer, { plan }: PlacedLayer, origins: number[][]): void {
  const [{ settings }, continuation] = [layer, layer.continuationFrom(plan.ends)];
  const { variationMap, brightness, hue, slowTurn, detailMap, grain, warp, slope } = continuation;
  const perUnit = Math.sqrt(Math.abs(detailMap[0] * detailMap[3] - detailMap[1] * detailMap[2])) || 1;
  records.write("variation", {
    matrix: variationMap,
    footprint: footprintForm(variationMap, Number(settings.filter)),
    brightness,
    hue,
    slowTurn,
  });
  records.write("detail", { matrix: detailMap, footprint: footprintForm(detailMap, 1), grain });
  origins.forEach(([u, v], side) => {
    const places = placesOf(continuation, u, v, side);
    const pair = (first: number, period: number): number[] => [places[first] % period, places[first + 1] % period];
    records.write("variationOrigin", { faster: pair(0, 1), slower: pair(2, 1) }, side);
    records.write("detailOrigin", { position: pair(4, DETAIL_PERIOD), warp, slope: slope / perUnit }, side);
  });
}

/** Returns the coefficients from which the shaders' `gaborFootprint` computes a pixel's footprint under a matrix. */
function footprintForm([a, b, c, d]: Matrix, gain: number): number[] {
  const sides = [a * a + c * c, 2 * (a * b + c * d), b * b + d * d].map((term) => GLANCING_SHARE ** 2 * term);
  return [...sides, Math.abs(a * d - b * c)].map((term) => gain * term);
}

function writeVary(records: LayerRecords, { settings }: NoiseLayer, around: Surroundings): void {
  VARY_NAMES.forEach((name, index) => {
    // Write a constant ramp for each option that this layer does not vary. A terrain's layers share one shader, which
    // reads the ramp for every layer as soon as any layer varies the option.
    const constant = name === "rotation" ? 0 : 1;
    const field: VaryField<Tint, BaseTexture> = settings.vary[name] ?? { from: "u", range: [constant, constant] };
    const [ramp, [low, high]] = [rampFor(field, around), field.range];
    if (field.from === "noise") writeNoisePlace(records, index, { ...field, size: field.size ?? NOISE_SIZE }, around);
    if (name !== "tint") return records.write("varyNumber", { ramp, low: low as number, high: high as number }, index);
    const [start, end] = [low, high].map((own) => tintToRgb(own).map((part, c) => part * tintToRgb(settings.tint)[c]));
    const gain = settings.vary.tint ? ramp.gain : 0;
    records.write("varyTint", { ramp: { ...ramp, gain }, low: start, rise: end.map((part, c) => part - start[c]) });
  });
}
