import {
  byName,
  COLOR_NAMES,
  FACTOR_PLANES,
  factorOf,
  MAPS,
  type OutputName,
  type PlaneName,
  PLANES,
} from "../../../asset/maps.js";
import { SYMMETRIES } from "../../../asset/structure/schema.js";
import { usualSlope, usualSlopeOf } from "../../../asset/structure/slopes.js";
import type { GaborAsset } from "../../../asset/types.js";
import { clamp } from "../../../math/numbers.js";
import { blur, type Raster } from "../../../math/raster.js";
import { deviationOf, meanOf } from "../../../math/statistics.js";
import type { Steps } from "../../../math/steps.js";
import type { ShapeRequest } from "../request.js";
import type { Texels } from "../texels.js";
import { HEIGHT_LEVELS, OFFSET_RANGE, type ShapePlan } from "./shape-plan.js";
import { buildShapeTile } from "./tile.js";

/** Offsets fall short by a little, so that two pieces with equal claims part along a line and do not blend all over. */
const WHOLENESS = 0.85;

export function* buildShapePlan(asset: GaborAsset, request: ShapeRequest): Steps<ShapePlan> {
  const tile = yield* buildShapeTile(asset);
  const { maps, span, rotation, cells, periods, symmetries, softness, slow } = tile;
  const { width, height } = maps.red;
  const area = width * height;
  const bytes = new Uint8ClampedArray(4 * area * request.slices).fill(128);
  /** Returns the mean of what was written, from 0 to 1. A plane beyond the slices is not written, but has a mean too. */
  const write = (plane: PlaneName, map: Raster | undefined, gain: number, offset: number): number => {
    const { texel } = PLANES[plane];
    if (texel >= 4 * request.slices) return map ? meanOf(map.values) : offset / 255;
    const start = 4 * area * (texel >> 2) + (texel & 3);
    return quantize(bytes, start, 4, (map ?? maps.red).values, map ? gain : 0, offset) / area / 255;
  };
  yield 0;
  const means = byName<OutputName, number>(COLOR_NAMES, (name) => write(name, maps[name], 255, 0));
  for (const name of FACTOR_PLANES) {
    if (maps[name]) yield 0;
    const flat = asset.outputs[name]?.mean ?? factorOf(name).absent;
    means[name] = write(name, maps[name], 255, maps[name] ? 0 : 255 * clamp(flat, 0, 1));
  }

  yield 0;
  const slopes = [maps.tiltX, maps.tiltY];
  const slope = usualSlope(slopes) || 1;
  const [middle, deviation] = [meanOf(maps.height.values), deviationOf(maps.height.values) || 1e-9];
  yield 0;
  MAPS.normal.planes.forEach((name) => write(name, maps[name], 127 / (4 * slope), 128));
  write("height", maps.height, HEIGHT_LEVELS / deviation, 128 - (middle * HEIGHT_LEVELS) / deviation);

  yield 0;
  const pieces = toBytes(tile.pieces, cells);
  yield 0;
  const isSquare = width === height && span[0] === span[1] && cells[0] === cells[1];
  const isAllowed = (name: (typeof SYMMETRIES)[number]): boolean =>
    symmetries.includes(name) && (isSquare || name !== "transpose");
  return {
    ...request,
    texels: { width, height, channels: 4, bytes: new Uint8Array(bytes.buffer) },
    pieces,
    means: { ...means, height: middle },
    hasRoughness: Boolean(maps.roughness),
    slopeStep: (4 * slope) / 127,
    heightDeviation: deviation,
    reliefWidth: (2.5 * deviation) / (usualSlopeOf(maps.height, span) || 1) / Math.sqrt(span[0] * span[1]),
    span,
    rotation,
    cells,
    shifts: [periods[0] || width, periods[1] || height],
    isRegular: periods.map(Boolean),
    symmetries: SYMMETRIES.reduce((bits, name, bit) => bits | (Number(isAllowed(name)) << bit), 0),
    softness,
    slow,
  };
}

/** Writes one channel of some texels, and returns the sum of its bytes. */
function quantize(
  bytes: Uint8ClampedArray,
  at: number,
  stride: number,
  values: Float32Array,
  gain: number,
  offset: number,
): number {
  let total = 0;
  for (let i = 0; i < values.length; i++, at += stride) {
    bytes[at] = offset + gain * values[i];
    total += bytes[at];
  }
  return total;
}

function toBytes(offsets: Raster[], cells: readonly number[]): Texels {
  const { width, height } = offsets[0];
  const bytes = new Uint8ClampedArray(2 * width * height);
  offsets.forEach((offset, axis) => {
    // Blurred, or borders would be sharper than the texture and show the steps of this map.
    const { values } = blur(offset, 1);
    const gain = (WHOLENESS * 127 * cells[axis]) / (2 * (axis ? height : width) * OFFSET_RANGE);
    quantize(bytes, axis, 2, values, gain, 128);
  });
  return { width, height, channels: 2, bytes: new Uint8Array(bytes.buffer) };
}
