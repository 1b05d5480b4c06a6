// Finds the vanishing points of a picture's straight lines. Points are homogeneous, with the origin at the centre and
// half the longer side as the unit.
import { randomStream } from "../../math/hash.js";
import { cross } from "../../math/homography.js";
import type { Raster } from "../../math/raster.js";

/** The side in pixels of the square blocks in which line directions are measured. */
const BLOCK = 10;
/** A block contains a line if the coherence of its structure tensor exceeds this. */
const MIN_COHERENCE = 0.55;
/** The assumed standard deviation of a block's measured line direction, in radians. */
const DIRECTION_SIGMA = 0.04;
const [TRIALS, MAX_SEGMENTS] = [120, 700];
/**
 * A vanishing point's minimum distance from the centre, in units of half the picture's longer side. Lines that meet
 * nearer than this belong to a fan-shaped pattern or a knot in wood, not to perspective.
 */
const NEAREST = 1.1;
/** The minimum sine of the angle between the two families of lines. */
const MIN_CROSSING = 0.6;

/** A short line segment: its position and its unit normal. */
interface Segment {
  x: number;
  y: number;
  normalX: number;
  normalY: number;
}

/** A family of lines that meet in one vanishing point. */
export interface Family {
  point: number[];
  /** The fraction of the picture's blocks whose line passes through the vanishing point. */
  support: number;
  /**
   * How clearly the lines converge: the line segments' votes for the vanishing point, divided by their votes for the
   * best family of parallel lines.
   */
  convergence: number;
}

/**
 * Finds up to two families of lines: the strongest family, and the strongest of the families that cross it. NaN pixels
 * are ignored.
 */
export function findFamilies(picture: Raster): Family[] {
  const { segments, blocks } = segmentsOf(picture);
  const stride = Math.ceil(segments.length / MAX_SEGMENTS);
  let open = segments.filter((_, i) => i % stride === 0);
  const families: Family[] = [];
  while (families.length < 2 && open.length >= 12) {
    const [point, parallel] = [bestPoint(open, true), bestPoint(open, false)];
    const votes = votesFor(point, open);
    families.push({ point, support: (stride * votes) / blocks, convergence: votes / votesFor(parallel, open) });
    open = open.filter((segment) => Math.abs(missOf(segment, point)) > MIN_CROSSING);
  }
  return families;
}

function segmentsOf({ width, height, values }: Raster): { segments: Segment[]; blocks: number } {
  const [segments, half] = [[] as Segment[], Math.max(width, height) / 2];
  let blocks = 0;
  for (let top = 1; top + BLOCK < height; top += BLOCK)
    for (let left = 1; left + BLOCK < width; left += BLOCK) {
      const [energy, cos, sin] = structureTensor(values, width, top * width + left, BLOCK, BLOCK);
      if (Number.isNaN(energy)) continue;
      blocks++;
      if (Math.hypot(cos, sin) <= MIN_COHERENCE * energy) continue;
      const angle = Math.atan2(sin, cos) / 2;
      const [x, y] = [(left + (BLOCK - width) / 2) / half, (top + (BLOCK - height) / 2) / half];
      segments.push({ x, y, normalX: Math.cos(angle), normalY: Math.sin(angle) });
    }
  return { segments, blocks };
}

/**
 * Returns the mean structure tensor of a rectangle of pixels as [E, E cos 2θ, E sin 2θ], for gradient energy E and
 * angle θ, or NaNs if half the gradients are NaN. The rectangle begins at index `start` and must not touch the image
 * border. Uses the Scharr operator, since plain differences are biased towards the diagonals.
 */
export function structureTensor(
  values: Float32Array,
  width: number,
  start: number,
  columns: number,
  rows: number,
): number[] {
  let xx = 0;
  let yy = 0;
  let xy = 0;
  let count = 0;
  for (let row = 0; row < rows; row++)
    for (let at = start + row * width, end = at + columns; at < end; at++) {
      const falling = values[at + width + 1] - values[at - width - 1];
      const rising = values[at - width + 1] - values[at + width - 1];
      const across = 10 * (values[at + 1] - values[at - 1]) + 3 * (falling + rising);
      const down = 10 * (values[at + width] - values[at - width]) + 3 * (falling - rising);
      if (Number.isNaN(across + down)) continue;
      count++;
      xx += across * across;
      yy += down * down;
      xy += across * down;
    }
  return [xx + yy, xx - yy, 2 * xy].map((total) => (2 * count > columns * rows ? total / count : NaN));
}

/** Returns the sine of the angle between a line segment and the direction from the segment to `point`. */
function missOf({ x, y, normalX, normalY }: Segment, point: number[]): number {
  const across = point[0] - x * point[2];
  const down = point[1] - y * point[2];
  return (normalX * across + normalY * down) / Math.sqrt(across * across + down * down);
}

function votesFor(point: number[], segments: Segment[]): number {
  let votes = 1e-9;
  for (const segment of segments) votes += Math.max(0, 1 - (missOf(segment, point) / (2 * DIRECTION_SIGMA)) ** 2);
  return votes;
}

/**
 * Finds the best vanishing point by RANSAC on pairs of segments, then refines it by local search. The point is
 * parameterized by its angle and inverse distance.
 */
function bestPoint(segments: Segment[], mayConverge: boolean): number[] {
  const random = randomStream(9);
  const anyLine = (): number[] => {
    const { x, y, normalX, normalY } = segments[Math.floor(random() * segments.length)];
    return [normalX, normalY, -normalX * x - normalY * y];
  };
  const pointAt = (angle: number, nearness: number): number[] => [Math.cos(angle), Math.sin(angle), nearness];
  let best = { angle: 0, nearness: 0, votes: 0 };
  const consider = (angle: number, nearness: number): void => {
    const votes = Math.abs(nearness) * NEAREST < 1 ? votesFor(pointAt(angle, nearness), segments) : 0;
    if (votes > best.votes) best = { angle, nearness, votes };
  };
  for (let trial = 0; trial < (mayConverge ? TRIALS : TRIALS / 4); trial++) {
    const [x, y, z] = cross(anyLine(), mayConverge ? anyLine() : [0, 0, 1]);
    consider(Math.atan2(y, x), z / Math.hypot(x, y));
  }
  for (let step = 0.03; step > 0.001; step *= 0.7)
    for (const by of [step, -step]) {
      consider(best.angle + by, best.nearness);
      if (mayConverge) consider(best.angle, best.nearness + 2 * by);
    }
  return pointAt(best.angle, best.nearness);
}
