import type { Steps } from "../../../math/steps.js";
import { offsetsToCentres } from "../../../asset/structure/pieces.js";
import type { Courses } from "../../../asset/types.js";
import { overlapFor, wholeArea } from "../extent.js";
import { resample } from "../resample.js";
import { closeSeams } from "../seam.js";
import type { Sheet } from "../sheet.js";
import { finishTile, flatten, PIECE_SIZE, type Tile, unflatten } from "../tile.js";
import { bestSpanOf, hasWires } from "../wires.js";
import { JOINT_BLEND } from "./coursed-tile.js";
import { grainFor, sizeFor } from "./resolution.js";
import { toneFor } from "./tone.js";

/**
 * The fraction of the finest detail's variance that is drawn as noise, so that the finest detail does not repeat with
 * the tile.
 */
const FRESH_GRAIN = 0.3;

/**
 * Builds a repeating tile from the whole photo. If the photo is not seamless, its opposite edges are joined along the
 * outlines of its stones or other objects. Without `hasStones` the photo is treated as a designed pattern, and the
 * brightness of its parts is not randomized between copies.
 */
export function* repeatedTile(sheet: Sheet, bytes: number, hasStones: boolean): Steps<Tile> {
  const sides = [sheet.maps.red.width, sheet.maps.red.height];
  const isWired = hasWires(sheet.maps);
  const ends = sides.map((side, axis) => {
    if (sheet.wraps[axis]) return { span: side, match: 1 };
    return isWired ? bestSpanOf(sheet.maps.opacity!, axis) : { span: side - overlapFor(side) / 2, match: 1 };
  });
  const spans = ends.map(({ span }) => span);
  const size = sizeFor(sheet, spans, wholeArea(sheet, bytes));
  const slow = hasStones || !sheet.wraps.every(Boolean) ? flatten(sheet, sides) : unflatten(sheet);
  yield 0.2;
  const [across, down] = spans.map((span, axis) => span / size[axis]);
  const outer = [Math.floor(sides[0] / across + 1e-6), Math.floor(sides[1] / down + 1e-6)];
  let maps = yield* resample(sheet, outer, (x, y) => [x * across, y * down]);
  if (!sheet.wraps.every(Boolean))
    maps = yield* closeSeams(maps, yield* offsetsToCentres(maps, PIECE_SIZE, true), size);
  const grain = grainFor(sheet, spans, size, FRESH_GRAIN);
  const courses: Courses = { ends: [size[1]], joints: [[]], blend: JOINT_BLEND, ...(grain && { grain }) };
  const fields = { periods: [1, 1] as [number, number], courses, slow };
  if (hasStones) courses.tone = yield* toneFor(maps, fields);
  const tile = finishTile(maps, sheet, { spans, fields, variety: 1 });
  // Noise will supply part of the finest detail, so attenuate the finest subbands that are stored.
  const finest = tile.gains[0].at(-1)!;
  if (grain && across * down < 1.5) finest.forEach((gain, side) => (finest[side] = gain * Math.sqrt(1 - FRESH_GRAIN)));
  return { ...tile, wires: Math.min(...ends.map(({ match }) => match)) };
}
