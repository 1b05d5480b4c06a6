import type { Matrix } from "../../math/matrix.js";
import { clamp, wrap } from "../../math/numbers.js";
import { PLANE_AXES } from "../placement.js";
import {
  type Continuation,
  DETAIL_PERIOD,
  DETAIL_SPAN,
  FASTER_SHARE,
  placesOf,
  SLOWER_BY,
  SLOWER_SHARE,
} from "../plan/continuation.js";
import { SLICES } from "../plan/noise-map-layout.js";
import { mixByCoarse, readNoise } from "./noise-maps.js";
import type { PlanePoint } from "./planes.js";
import { DETAIL_FADE_RATE, DETAIL_FADE_START, GLANCING_SHARE } from "../tuning.js";

/** The effect of the options `variation` and `detail` at a point. Matches `GaborContinuation` in the shaders. */
export interface Continued {
  /** Relative changes of red, green and blue: the colour is multiplied by `1 + variation` and by `1 + grain`. */
  variation: number[];
  grain: number[];
  /**
   * The slope that `detail` adds, along x, y and z, where a UV mapping's u and v are x and z. `warp` is the
   * displacement of the asset's own pattern.
   */
  slope: number[];
  warp: number[];
}

/**
 * Evaluates `variation` and `detail` at a point. `pixel` is the sample's width along u and v. If `filter` is false,
 * that width only controls the fading of detail.
 */
export function continueAt(
  own: Continuation,
  planes: PlanePoint[],
  pixel: readonly number[],
  filter: boolean,
): Continued {
  const sums: Continued = { variation: [0, 0, 0], grain: [0, 0, 0], slope: [0, 0, 0], warp: [0, 0, 0] };
  const { variationMap, detailMap } = own;
  const [wide, fine] = [footprintOf(variationMap, pixel) * Number(filter), footprintOf(detailMap, pixel)];
  const fade = clamp(DETAIL_FADE_START - DETAIL_FADE_RATE * DETAIL_SPAN * fine, 0, 1);
  for (const { u, v, side, weight } of planes) {
    const [fasterX, fasterY, slowerX, slowerY, x, y] = placesOf(own, u, v, side);
    if (variationMap.some(Boolean)) {
      const slower = readNoise(slowerX, slowerY, SLICES.OCTAVES_SLICE, wide / SLOWER_BY);
      const faster = mixByCoarse(slower, readNoise(fasterX, fasterY, SLICES.OCTAVES_SLICE, wide));
      const [light, hue] = [0, 1].map((i) => weight * (FASTER_SHARE * faster[i] + SLOWER_SHARE * slower[i]));
      for (let c = 0; c < 3; c++) sums.variation[c] += light * own.brightness[c] + hue * own.hue[c];
    }
    if (fade === 0 || !detailMap.some(Boolean)) continue;
    const shear = (along: number): number => 2 * Math.abs(wrap(along / DETAIL_PERIOD, 1) - 0.5);
    const noise = readNoise(x + shear(y), y + shear(x), SLICES.GRAIN_SLICE, fine * Number(filter)).map(
      (part) => part * fade * weight,
    );
    const rise = own.slope / Math.sqrt(Math.abs(detailMap[0] * detailMap[3] - detailMap[1] * detailMap[2]));
    for (let c = 0; c < 3; c++) sums.grain[c] += noise[0] * own.grain[c];
    PLANE_AXES[side].forEach((axis, i) => {
      sums.slope[axis] += rise * (noise[1] * detailMap[i] + noise[2] * detailMap[2 + i]);
      sums.warp[axis] += own.warp * noise[i ? 0 : 3];
    });
  }
  return sums;
}

/** Returns a single filter width for a pixel transformed by a matrix. Corresponds to the shaders' `gaborFootprint`. */
function footprintOf([a, b, c, d]: Matrix, [across, down]: readonly number[]): number {
  return Math.max(
    GLANCING_SHARE * Math.hypot(a * across, c * across, b * down, d * down),
    Math.sqrt(Math.abs(a * d - b * c) * across * down),
  );
}
