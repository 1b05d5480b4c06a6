import {
  byName,
  COLOR_NAMES,
  FACTOR_PLANES,
  factorOf,
  MAPS,
  type OutputName,
  type PlaneName,
} from "../../../asset/maps.js";
import { rmsSlope, rmsSlopeOfHeights } from "../../../asset/structure/slopes.js";
import type { GaborAsset } from "../../../asset/types.js";
import { clamp } from "../../../math/numbers.js";
import type { Raster } from "../../../math/raster.js";
import { deviationOf, meanOf } from "../../../math/statistics.js";
import type { Steps } from "../../../math/steps.js";
import { HEIGHT_LEVELS } from "../../tuning.js";
import type { ShapeRequest } from "../request.js";
import { spectrumEndsOf } from "../spectrum-ends.js";
import { quantize } from "../texels.js";
import { featureWidthOf } from "./cut-out.js";
import { planLayout } from "./layout.js";
import type { ShapePlan } from "./shape-plan.js";
import { byteOf } from "./texel-layout.js";
import { buildShapeTile } from "./tile.js";

export function* buildShapePlan(asset: GaborAsset, request: ShapeRequest): Steps<ShapePlan> {
  const tile = yield* buildShapeTile(asset, request);
  const { maps, span, rotation, slow } = tile;
  const { width, height } = maps.red;
  const area = width * height;
  const bytes = new Uint8Array(4 * area * request.slices).fill(128);
  /** Quantizes one component of a map into the texel byte assigned to it, if any. Returns its mean, from 0 to 1. */
  const write = (plane: PlaneName, map: Raster | undefined, gain: number, offset: number): number => {
    const byte = byteOf(plane, request);
    if (byte === undefined) return map ? meanOf(map.values) : offset / 255;
    const start = 4 * area * (byte >> 2) + (byte & 3);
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
  const slope = rmsSlope(slopes) || 1;
  const [middle, deviation] = [meanOf(maps.height.values), deviationOf(maps.height.values) || 1e-9];
  yield 0;
  MAPS.normal.planes.forEach((name) => write(name, maps[name], 127 / (4 * slope), 128));
  write("height", maps.height, HEIGHT_LEVELS / deviation, 128 - (middle * HEIGHT_LEVELS) / deviation);

  yield 0;
  return {
    ...request,
    ...planLayout(tile, request),
    texels: { width, height, channels: 4, bytes },
    means: { ...means, height: middle },
    hasRoughness: Boolean(maps.roughness),
    featureWidth: maps.opacity && featureWidthOf(maps.opacity),
    slopeStep: (4 * slope) / 127,
    heightDeviation: deviation,
    reliefWidth: (2.5 * deviation) / (rmsSlopeOfHeights(maps.height, span) || 1) / Math.sqrt(span[0] * span[1]),
    rotation,
    slow,
    ends: spectrumEndsOf(asset),
  };
}
