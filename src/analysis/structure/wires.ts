// Handles cut-outs made of wires: a fence, a net or a grating. Wires that are misaligned by a few pixels leave obvious
// loose ends. So such a tile is repeated instead of scattered, and is cropped where its wires line up best.
import type { Maps } from "../../asset/structure/maps.js";
import { sum } from "../../math/numbers.js";
import { blur, type Raster, transposed } from "../../math/raster.js";
import { regionsOf, maskWhere } from "../../math/regions.js";
import { covariance } from "../../math/statistics.js";

/**
 * The largest opaque fraction for a cut-out to count as wires. Denser cut-outs, such as ivy, form connected regions by
 * chance.
 */
const MAX_COVERAGE = 0.5;
/**
 * A cut-out counts as wires if `MIN_JOINED` of its opaque pixels lie in connected regions that span `MIN_REACH` of
 * the photo.
 */
const [MIN_JOINED, MIN_REACH] = [0.7, 0.8];
/**
 * The shortest tile, as a fraction of the photo's side, and the number of pixel rows that are compared to match the
 * tile's two ends.
 */
const [MIN_SPAN, COMPARED_LINES] = [0.4, 24];

export function hasWires({ opacity }: Maps): boolean {
  if (!opacity) return false;
  const { width, height, values } = opacity;
  // Use a low opacity threshold, because a wire thinner than a pixel is only partly opaque.
  const regions = regionsOf(
    maskWhere(values, (value) => value > 0.25),
    width,
  );
  const reachesAcross = (region: number[]): boolean =>
    new Set(region.map((at) => at % width)).size > MIN_REACH * width ||
    new Set(region.map((at) => Math.floor(at / width))).size > MIN_REACH * height;
  const [opaque, joined] = [regions, regions.filter(reachesAcross)].map((some) =>
    sum(some.map(({ length }) => length)),
  );
  return opaque < MAX_COVERAGE * values.length && joined > MIN_JOINED * opaque;
}

/**
 * Returns the tile length along an axis at which the wires line up best: the offset where the opacity map correlates
 * most with its first rows or columns. Also returns that correlation.
 */
export function bestSpanOf(opacity: Raster, axis: number): { span: number; match: number } {
  const { width, height, values } = blur(axis ? opacity : transposed(opacity), 1);
  const count = Math.min(COMPARED_LINES, height >> 2);
  const linesFrom = (line: number): Float32Array => values.subarray(line * width, (line + count) * width);
  const first = linesFrom(0);
  let best = { span: height - count, match: -1 };
  for (let span = height - count; span >= MIN_SPAN * height; span--) {
    const last = linesFrom(span);
    const match = covariance(first, last) / (Math.sqrt(covariance(first, first) * covariance(last, last)) || 1);
    // Prefer a longer tile: a much shorter tile must match clearly better.
    if (match > best.match + (best.span - span < count ? 0 : 0.02)) best = { span, match };
  }
  return best;
}
