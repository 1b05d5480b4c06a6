// Matches a tile's statistics to those of the whole photo. A tile is only a crop, so its colours and detail may be
// atypical.
import { COLOR_NAMES, EXTRA_MAPS, MAPS } from "../../asset/maps.js";
import { OCTAVES } from "../../asset/structure/format.js";
import type { Maps } from "../../asset/structure/maps.js";
import { clamp, goldenRatioIndex, sum } from "../../math/numbers.js";
import { addScaled } from "../../math/raster.js";
import { dot, meanOf } from "../../math/statistics.js";
import type { Pyramid } from "../../math/wavelet-transform.js";
import { quantileCurve } from "../histograms/distribution.js";

const SAMPLES = 12000;
const BINS = 256;
/**
 * The limit of histogram matching, in standard deviations. Rarer colours are only a few specks, and get the same shift
 * as the colour at this limit.
 */
const RAREST = 2.75;
const MAX_GAIN = 1.35;

/** An orthonormal basis of RGB: brightness and two axes of hue. */
const COLOR_AXES = [
  [1, 1, 1],
  [1, 0, -1],
  [1, -2, 1],
].map((axis) => axis.map((part) => part / Math.hypot(...axis)));

/** Matches the tile's colour histogram to the whole photo's along each of `COLOR_AXES`, in place. */
export function matchColors(tile: Maps, whole: Maps): void {
  for (const axis of COLOR_AXES) {
    const [own, wanted] = [tile, whole].map((maps) => {
      const [red, green, blue] = COLOR_NAMES.map((name) => maps[name].values);
      const samples = new Float32Array(Math.min(SAMPLES, red.length));
      for (let i = 0; i < samples.length; i++) {
        const at = goldenRatioIndex(i, red.length);
        samples[i] = axis[0] * red[at] + axis[1] * green[at] + axis[2] * blue[at];
      }
      return quantileCurve(samples);
    });
    const [low, high] = [own(-RAREST), own(RAREST)];
    if (high - low < 1 / 255) continue;
    let score = -RAREST;
    const moves = new Float32Array(BINS + 1).map((_, bin) => {
      while (score < RAREST && own(score) < low + ((high - low) * bin) / BINS) score += 0.005;
      return wanted(score) - own(score);
    });
    moveAlong(tile, axis, low, high, moves);
  }
}

/** Scales the tile's emission in place, so that its mean matches the whole photo's. Black stays black. */
export function matchGlow(tile: Maps, whole: Maps): void {
  for (const { planes } of EXTRA_MAPS.map((map) => MAPS[map]).filter(({ isColor }) => isColor)) {
    if (!tile[planes[0]]) continue;
    const [own, wanted] = [tile, whole].map((maps) => sum(planes.map((name) => meanOf(maps[name]!.values))));
    const gain = clamp(wanted / Math.max(own, 1e-6), 1 / MAX_GAIN, MAX_GAIN);
    for (const name of planes) addScaled(tile[name]!.values, tile[name]!.values, gain - 1);
  }
}

/**
 * Shifts each texel's colour along an RGB axis. `moves` is a lookup table of shifts, for colours whose position on that
 * axis is from `low` to `high`.
 */
function moveAlong(tile: Maps, [r, g, b]: number[], low: number, high: number, moves: Float32Array): void {
  const [red, green, blue] = [tile.red.values, tile.green.values, tile.blue.values];
  const perUnit = BINS / (high - low);
  for (let at = 0; at < red.length; at++) {
    const bin = ((r * red[at] + g * green[at] + b * blue[at] - low) * perUnit + 0.5) | 0;
    const move = moves[bin < 0 ? 0 : bin > BINS ? BINS : bin];
    red[at] += r * move;
    green[at] += g * move;
    blue[at] += b * move;
  }
}

/**
 * Returns a gain for each wavelet subband that compensates for interpolation blur. `isStretched` says for x and y
 * whether the tile was resampled.
 */
export function sharpening(isStretched: boolean[]): number[][] {
  const gainOf = (level: number, side: number): number =>
    isStretched.reduce(
      (gain, stretched, axis) =>
        gain * (stretched ? 1 + (side === 1 - axis ? 0.05 : 0.25) / 4 ** (OCTAVES - level) : 1),
      1,
    );
  return Array.from({ length: OCTAVES + 1 }, (_, level) =>
    level ? [0, 1, 2].map((side) => gainOf(level, side)) : [1],
  );
}

/**
 * Multiplies `gains` by the factors that give each of the tile's wavelet subbands the same power as the whole photo's.
 */
export function detailGains(tile: Pyramid, whole: Pyramid, gains: number[][]): number[][] {
  const power = ({ values }: Pyramid[0][0]): number => dot(values, values) / values.length + 1e-8;
  return tile.map((bands, level) =>
    bands.map((band, side) =>
      level
        ? clamp(Math.sqrt(power(whole[level][side]) / power(band)), 1 / MAX_GAIN, MAX_GAIN) * gains[level][side]
        : 1,
    ),
  );
}
