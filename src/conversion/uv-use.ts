// Classifies how the UVs of a material's meshes use the material's image. The pixels alone do not show whether an image
// is meant to tile: a trim sheet looks like planks.
import { sum } from "../math/numbers.js";
import type { Island } from "./islands.js";

export type UvUse =
  /** The image repeats along both axes. */
  | "tiles"
  /** Each face shows most of the image, and the image does not repeat along both axes. */
  | "whole"
  /** Strips of the image repeat along one axis. */
  | "strips"
  /** Each face has its own part of the image. */
  | "parts"
  /** The faces take their colours from points or lines of the image. */
  | "points";

/** A UV island tiles along an axis if it extends by more than this on both sides of an integer UV coordinate. */
const CROSSING = 0.03;
/**
 * The fraction of the surface area that must tile along an axis for the material to count as tiling along that axis. Of
 * 47 atlases, trim sheets and signs tested, none reached this fraction on both axes.
 */
const TILING_SHARE = 0.25;
/**
 * The minimums for a UV island to count as showing the whole image: its longer span, shorter span and area, in tiles.
 */
const [LONG_SPAN, SHORT_SPAN, WHOLE_AREA] = [0.8, 0.4, 0.3];
/** A UV island with a smaller area than this, in tiles, counts as a point or a line. */
const POINT_AREA = 1e-5;

/**
 * Classifies how UV islands use their image. `clamps` says for u and v whether the sampler clamps, which prevents
 * tiling.
 */
export function uvUseOf(islands: readonly Island[], clamps: readonly boolean[] = []): UvUse {
  const total = sum(islands.map(({ area }) => area));
  const shareOf = (test: (island: Island) => boolean): number =>
    sum(islands.filter(test).map(({ area }) => area)) / total;
  if (shareOf(({ uvArea }) => uvArea < POINT_AREA) > 0.5) return "points";
  const tiling = [0, 1].filter(
    (axis) =>
      !clamps[axis] &&
      shareOf(({ low, high }) => Math.floor(low[axis] + CROSSING) + 1 < high[axis] - CROSSING) >= TILING_SHARE,
  );
  if (tiling.length === 2) return "tiles";
  const isWhole = ({ low, high, uvArea }: Island): boolean => {
    const spans = high.map((end, axis) => end - low[axis]);
    const isSmeared = clamps.some((isOn, axis) => isOn && (low[axis] < -CROSSING || high[axis] > 1 + CROSSING));
    return Math.max(...spans) >= LONG_SPAN && Math.min(...spans) >= SHORT_SPAN && uvArea >= WHOLE_AREA && !isSmeared;
  };
  return shareOf(isWhole) >= 0.5 ? "whole" : tiling.length > 0 ? "strips" : "parts";
}
