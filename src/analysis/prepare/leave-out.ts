// Masks pixels out of a source, and crops its area to the pixels that remain.
import { LIMITS } from "../../asset/limits.js";
import type { Steps } from "../../math/steps.js";
import type { Crop, Source } from "./source.js";

/** The area is divided into this many blocks along each side for trimming. */
const TRIM_STEPS = 64;
/**
 * When margins are trimmed, keeping a block of masked-out pixels costs this much, and keeping a fully used block gains
 * 1. So a strip is trimmed if two thirds of it are masked out.
 */
const HOLE_COST = 0.5;

/** Returns a copy of the source whose mask also excludes every pixel whose centre fails `isKept`. */
export function* leaveOut(source: Source, isKept: (x: number, y: number) => boolean): Steps<Source> {
  const { area, maps } = source;
  const { width, height } = maps.albedo;
  const mask = source.mask?.slice() ?? new Uint8Array(width * height).fill(1);
  for (let y = area.y; y < area.y + area.height; y++) {
    if (y % 256 === 0) yield 0;
    for (let x = area.x; x < area.x + area.width; x++) if (!isKept(x + 0.5, y + 0.5)) mask[y * width + x] = 0;
  }
  return { ...source, mask };
}

/**
 * Shrinks the source's area to the bounding box of its used pixels. Throws if the box is too small. `what` describes
 * the used pixels in the error message.
 */
export function cropToUsed(source: Source, what: string): Source {
  const { area: frame, mask, maps } = source;
  if (!mask) return source;
  let [left, top, right, bottom] = [Infinity, Infinity, 0, 0];
  for (let y = frame.y; y < frame.y + frame.height; y++) {
    const start = y * maps.albedo.width + frame.x;
    const row = mask.subarray(start, start + frame.width);
    const first = row.indexOf(1);
    if (first < 0) continue;
    [left, right] = [Math.min(left, frame.x + first), Math.max(right, frame.x + row.lastIndexOf(1) + 1)];
    [top, bottom] = [Math.min(top, y), y + 1];
  }
  const area = { x: left, y: top, width: Math.max(0, right - left), height: Math.max(0, bottom - top) };
  if (Math.min(area.width, area.height) < LIMITS.minImageSide)
    throw new Error(
      `Cannot fit the image: ${what} is too small, ${area.width}×${area.height} pixels; the minimum is ${LIMITS.minImageSide} a side`,
    );
  return { ...source, area };
}

/**
 * Trims margins that are mostly masked out from the source's area, since their content would have to be synthesized.
 */
export function trimMargins(source: Source): Source {
  const { area, mask, maps } = source;
  if (!mask || Math.min(area.width, area.height) < 2 * TRIM_STEPS) return source;
  const edge = (from: number, extent: number, step: number): number => from + Math.round((step * extent) / TRIM_STEPS);
  const part = ([left, top, right, bottom]: number[]): Crop => {
    const [x, y] = [edge(area.x, area.width, left), edge(area.y, area.height, top)];
    return { x, y, width: edge(area.x, area.width, right) - x, height: edge(area.y, area.height, bottom) - y };
  };
  const worthOf = (column: number, row: number): number => {
    const { x, y, width, height } = part([column, row, column + 1, row + 1]);
    let [used, count] = [0, 0];
    for (let line = y; line < y + height; line += 2)
      for (let at = line * maps.albedo.width + x, end = at + width; at < end; at += 2, count++) used += mask[at];
    return used > 0 ? used / count : -HOLE_COST;
  };
  const trimmed = part(maxSumRectangle(worthOf));
  return Math.min(trimmed.width, trimmed.height) < LIMITS.minImageSide ? source : { ...source, area: trimmed };
}

/** Returns [left, top, right, bottom] of the rectangle of blocks with the largest sum, by 2D Kadane's algorithm. */
function maxSumRectangle(worthOf: (column: number, row: number) => number): number[] {
  const worths = new Float64Array(TRIM_STEPS ** 2).map((_, at) =>
    worthOf(at % TRIM_STEPS, Math.floor(at / TRIM_STEPS)),
  );
  let [best, most] = [[0, 0, TRIM_STEPS, TRIM_STEPS], 0];
  for (let top = 0; top < TRIM_STEPS; top++) {
    const columns = new Float64Array(TRIM_STEPS);
    for (let row = top; row < TRIM_STEPS; row++)
      for (let column = 0, left = 0, total = 0; column < TRIM_STEPS; column++) {
        if (total < 0) [left, total] = [column, 0];
        total += columns[column] += worths[row * TRIM_STEPS + column];
        if (total > most) [best, most] = [[left, top, column + 1, row + 1], total];
      }
  }
  return best;
}
