// Each copy of a stone gets a tone of its own, but only as far as the photo's own stones differ in tone. The colours of a
// chequer or of a printed pattern differ too, yet each of those recurs exactly.
import { brightnessOf, type Maps } from "../../../asset/structure/maps.js";
import type { Courses, Structure } from "../../../asset/types.js";
import { shrink } from "../../../math/raster.js";
import { deviationOf, meanOf, medianOf } from "../../../math/statistics.js";
import type { Steps } from "../../../math/steps.js";
import { stonesOf } from "../../../synthesis/plan/shapes/tones.js";
import { toDecimals } from "../../rounding.js";
import { PIECE_SIZE } from "../tile.js";

/** A stone's hue goes with its brightness, and stays. So at most this much of the stones' tones is dealt out anew. */
const MOST_TONE = 0.7;
/** Every so many places of the tile, one is looked at. A prime, so that they lie in no column. */
const STRIDE = 7;
/** Of sorted Gaussian values, a fifth spans about this many standard deviations where the values are dense. */
const FIFTH = 0.53;

/** `Courses.tone` for a tile whose maps include their means. */
export function* toneFor(maps: Maps, layout: Pick<Structure, "periods"> & { courses: Courses }): Steps<number> {
  const stones = yield* stonesOf(maps, { ...layout, pieceSize: PIECE_SIZE });
  const { values } = shrink(brightnessOf(maps), 2);
  const byStone = new Map<number, number[]>();
  for (let at = 0; at < stones.length; at += STRIDE)
    if (!byStone.get(stones[at])?.push(values[at])) byStone.set(stones[at], [values[at]]);
  const samples = [...byStone.values()];
  // A median is the stone's own tone, however much of a joint the stone holds.
  const tones = samples.map(medianOf).sort((a, b) => a - b);
  const count = Math.ceil(tones.length / 5);
  if (tones.length <= count + 1) return 0;
  const spans = tones.slice(count).map((tone, i) => tone - tones[i]);
  const natural = spans.sort((a, b) => a - b)[spans.length >> 2] / FIFTH;
  return toDecimals(Math.min(MOST_TONE, natural / (deviationOf(Float32Array.from(samples, meanOf)) + 1e-6)), 2);
}
