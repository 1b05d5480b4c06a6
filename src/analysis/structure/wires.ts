// A fence, a net or a grating. Wires that are a few pixels out of step do not meet, and the eye finds every loose end. So
// such a cut-out is never cut into copies: its tile repeats, and ends where the wires go on best.
import type { Maps } from "../../asset/structure/maps.js";
import { sum } from "../../math/numbers.js";
import { blur, type Raster, transposed } from "../../math/raster.js";
import { regionsOf, setWhere } from "../../math/regions.js";
import { covariance } from "../../math/statistics.js";

/** A scatter that covers more than this share hangs together by chance, as ivy does. */
const MOST_COVERAGE = 0.5;
/** At least this share of the opaque pixels lies in regions that reach across this share of the photo. */
const [LEAST_JOINED, LEAST_REACH] = [0.7, 0.8];
/** A tile keeps at least this share of the photo's side, and this many lines are compared at its ends. */
const [LEAST_SPAN, COMPARED_LINES] = [0.4, 24];

export function hasWires({ opacity }: Maps): boolean {
  if (!opacity) return false;
  const { width, height, values } = opacity;
  // A wire that is thinner than a pixel is faint.
  const regions = regionsOf(
    setWhere(values, (value) => value > 0.25),
    width,
  );
  const reachesAcross = (region: number[]): boolean =>
    new Set(region.map((at) => at % width)).size > LEAST_REACH * width ||
    new Set(region.map((at) => Math.floor(at / width))).size > LEAST_REACH * height;
  const [opaque, joined] = [regions, regions.filter(reachesAcross)].map((some) =>
    sum(some.map(({ length }) => length)),
  );
  return opaque < MOST_COVERAGE * values.length && joined > LEAST_JOINED * opaque;
}

/** For a photo that does not tile along an axis: the length after which its opacity recurs best, and the correlation there. */
export function bestSpanOf(opacity: Raster, axis: number): { span: number; match: number } {
  const { width, height, values } = blur(axis ? opacity : transposed(opacity), 1);
  const count = Math.min(COMPARED_LINES, height >> 2);
  const linesFrom = (line: number): Float32Array => values.subarray(line * width, (line + count) * width);
  const first = linesFrom(0);
  let best = { span: height - count, match: -1 };
  for (let span = height - count; span >= LEAST_SPAN * height; span--) {
    const last = linesFrom(span);
    const match = covariance(first, last) / (Math.sqrt(covariance(first, first) * covariance(last, last)) || 1);
    // A longer tile is worth a slightly worse match.
    if (match > best.match + (best.span - span < count ? 0 : 0.02)) best = { span, match };
  }
  return best;
}
