// Decides how much the tone (brightness) of each stone is randomized in each copy of a tile: only as much as the
// photo's own stones vary. The colours of a chequerboard or a print differ too, but each colour recurs exactly, so such
// colours are not randomized.
import { brightnessOf, type Maps } from "../../../asset/structure/maps.js";
import type { Courses, Structure } from "../../../asset/types.js";
import { shrink } from "../../../math/raster.js";
import { deviationOf, meanOf, medianOf } from "../../../math/statistics.js";
import type { Steps } from "../../../math/steps.js";
import { stonesOf } from "../../../synthesis/plan/shapes/tones.js";
import { toDecimals } from "../../rounding.js";
import { PIECE_SIZE } from "../tile.js";

/**
 * The upper limit of `Courses.tone`, the fraction of the brightness variation between stones that is randomized. A
 * stone's hue correlates with its brightness but is not randomized, so part of the original brightness must stay.
 */
const MAX_TONE = 0.7;
/** The stride between the pixels that are sampled. It is prime so that the samples do not line up in columns. */
const STRIDE = 7;
/** The width, in standard deviations, of an interval near the mean that contains a fifth of a normal distribution. */
const QUINTILE_WIDTH = 0.53;

/**
 * Returns `Courses.tone`: how much of the stones' tone variation to randomize. `maps` must still include their means.
 */
export function* toneFor(maps: Maps, layout: Pick<Structure, "periods"> & { courses: Courses }): Steps<number> {
  const stones = yield* stonesOf(maps, { ...layout, pieceSize: PIECE_SIZE });
  const { values } = shrink(brightnessOf(maps), 2);
  const byStone = new Map<number, number[]>();
  for (let at = 0; at < stones.length; at += STRIDE)
    if (!byStone.get(stones[at])?.push(values[at])) byStone.set(stones[at], [values[at]]);
  const samples = [...byStone.values()];
  // Take each stone's median as its tone, because a median ignores the mortar pixels in the stone's region.
  const tones = samples.map(medianOf).sort((a, b) => a - b);
  const count = Math.ceil(tones.length / 5);
  if (tones.length <= count + 1) return 0;
  const spans = tones.slice(count).map((tone, i) => tone - tones[i]);
  const natural = spans.sort((a, b) => a - b)[spans.length >> 2] / QUINTILE_WIDTH;
  return toDecimals(Math.min(MAX_TONE, natural / (deviationOf(Float32Array.from(samples, meanOf)) + 1e-6)), 2);
}
