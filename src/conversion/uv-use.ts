// How a material's meshes use its image. An image cannot tell whether it tiles: a trim sheet looks like planks.
import { sum } from "../math/numbers.js";
import type { Island } from "./islands.js";

export type UvUse =
  /** The image repeats along both axes. */
  | "tiles"
  /** Each face shows most of the image, along at least one axis only once. */
  | "whole"
  /** Strips of the image repeat along one axis. */
  | "strips"
  /** Each face has its own part of the image. */
  | "parts"
  /** The faces take their colours from points or lines of the image. */
  | "points";

/** An island tiles along an axis if it crosses a whole UV coordinate by more than this. */
const CROSSING = 0.03;
/** The share of the surface that has to tile along an axis. Of 47 atlases, trim sheets and signs, none had this on both. */
const TILING_SHARE = 0.25;
/** An island shows most of the image if it spans so much of a tile along one axis and along the other, and covers so much of it. */
const [LONG_SPAN, SHORT_SPAN, WHOLE_AREA] = [0.8, 0.4, 0.3];
/** An island that covers less of a tile than this has no real area. */
const POINT_AREA = 1e-5;

/** `clamps` says for u and for v whether the sampler clamps, so that the image cannot repeat. */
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
