import { COLOR_NAMES } from "../../../asset/structure/maps.js";
import { SYMMETRIES } from "../../../asset/structure/schema.js";
import { slopesOf, usualSlope } from "../../../asset/structure/slopes.js";
import type { GaborAsset } from "../../../asset/types.js";
import { blur, type Raster } from "../../../math/raster.js";
import { deviationOf, meanOf } from "../../../math/statistics.js";
import type { ShapeRequest } from "../request.js";
import type { Texels } from "../texels.js";
import { buildShapeTile } from "./tile.js";

/** An asset's shapes made ready to draw: what the CPU and the shaders both read. */
export interface ShapePlan extends ShapeRequest {
  /** One or two slices: red, green, blue and height; the slope along x and y, roughness and occlusion. */
  texels: Texels;
  /** At half the resolution: the offset to the centre of the piece, along x and y. Like slopes and height, 128 is zero. */
  pieces: Texels;
  /** Of red, green, blue, roughness, occlusion and height. */
  means: number[];
  hasRoughness: boolean;
  /** The slope that one level of a byte stands for. */
  slopeStep: number;
  /** In pixels. An asset without a height has one that follows its brightness. */
  heightDeviation: number;
  /** The footprint, in tiles, at which filtering has taken about half of the height's variance. */
  reliefWidth: number;
  span: readonly number[];
  rotation: number;
  cells: readonly number[];
  /** Copies are shifted by multiples of one over these, in tiles. */
  shifts: number[];
  /** Along each axis: whether the shapes stand in rows. */
  isRegular: boolean[];
  /** Which of the four bits of `SYMMETRIES` a copy may have. */
  symmetries: number;
  softness: number;
  slow: readonly number[];
}

/** Levels of the height's byte for each standard deviation. */
export const HEIGHT_LEVELS = 32;
/** The largest offset to a piece's centre, in cells. */
export const OFFSET_RANGE = 0.35;
/** Offsets fall short by a little, so that two pieces with equal claims part along a line and do not blend all over. */
const WHOLENESS = 0.85;

export function buildShapePlan(asset: GaborAsset, request: ShapeRequest): ShapePlan {
  const tile = buildShapeTile(asset);
  const { maps, span, rotation, cells, periods, symmetries, softness, slow } = tile;
  const { width, height } = maps.red;
  const area = width * height;
  const bytes = new Uint8ClampedArray(4 * area * request.slices).fill(128);
  /** Returns the mean of what was written, from 0 to 1. */
  const write = (slice: number, part: number, map: Raster | undefined, gain: number, offset: number): number => {
    if (slice >= request.slices) return map ? meanOf(map.values) : 1;
    let total = 0;
    for (let i = 0, at = 4 * area * slice + part; i < area; i++, at += 4) {
      bytes[at] = map ? offset + gain * map.values[i] : 255;
      total += bytes[at];
    }
    return total / area / 255;
  };
  const means = COLOR_NAMES.map((name, part) => write(0, part, maps[name], 255, 0));
  means.push(write(1, 2, maps.roughness, 255, 0), write(1, 3, maps.occlusion, 255, 0));

  const slopes = [maps.tiltX, maps.tiltY];
  const slope = usualSlope(slopes) || 1;
  const [middle, deviation] = [meanOf(maps.height.values), deviationOf(maps.height.values) || 1e-9];
  slopes.forEach((along, part) => write(1, part, along, 127 / (4 * slope), 128));
  write(0, 3, maps.height, HEIGHT_LEVELS / deviation, 128 - (middle * HEIGHT_LEVELS) / deviation);

  const isSquare = width === height && span[0] === span[1] && cells[0] === cells[1];
  const isAllowed = (name: (typeof SYMMETRIES)[number]): boolean =>
    symmetries.includes(name) && (isSquare || name !== "transpose");
  return {
    ...request,
    texels: { width, height, channels: 4, bytes: new Uint8Array(bytes.buffer) },
    pieces: toBytes(tile.pieces, cells),
    means: [...means, middle],
    hasRoughness: Boolean(maps.roughness),
    slopeStep: (4 * slope) / 127,
    heightDeviation: deviation,
    reliefWidth: (2.5 * deviation) / (usualSlope(slopesOf(maps.height, span)) || 1) / Math.sqrt(span[0] * span[1]),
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

function toBytes(offsets: Raster[], cells: readonly number[]): Texels {
  const { width, height } = offsets[0];
  const bytes = new Uint8ClampedArray(2 * width * height);
  offsets.forEach((offset, axis) => {
    // Blurred, or borders would be sharper than the texture and show the steps of this map.
    const { values } = blur(offset, 1);
    const gain = (WHOLENESS * 127 * cells[axis]) / (2 * (axis ? height : width) * OFFSET_RANGE);
    for (let at = 0; at < values.length; at++) bytes[2 * at + axis] = 128 + gain * values[at];
  });
  return { width, height, channels: 2, bytes: new Uint8Array(bytes.buffer) };
}
