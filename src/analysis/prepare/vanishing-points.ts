// Where the straight lines of a picture meet. Points are homogeneous, and count from the middle in halves of the longer side.
import { randomStream } from "../../math/hash.js";
import { cross } from "../../math/homography.js";
import type { Raster } from "../../math/raster.js";

/** Lines are looked for in squares of so many pixels. */
const BLOCK = 10;
/** A block shows a line if this share of its gradients' energy agrees on a direction. */
const LEAST_COHERENCE = 0.55;
/** The standard deviation of a block's direction, in radians. */
const DOUBT = 0.04;
const [TRIALS, MOST_STROKES] = [120, 700];
/** A vanishing point lies at least so far from the middle. Nearer ones are the hubs of fans and knots. */
const NEAREST = 1.1;
/** Two families of lines cross at an angle of at least this sine. */
const LEAST_CROSSING = 0.6;

/** A short piece of a line: where it lies, and its unit normal. */
interface Stroke {
  x: number;
  y: number;
  normalX: number;
  normalY: number;
}

/** Lines that meet in one point. */
export interface Family {
  point: number[];
  /** The share of the picture's blocks that point there. */
  support: number;
  /** How many times as many that is as the best parallel lines have. */
  convergence: number;
}

/** The strongest family, and the strongest one across it. Pixels that are NaN are left out. */
export function findFamilies(picture: Raster): Family[] {
  const { strokes, blocks } = strokesOf(picture);
  const stride = Math.ceil(strokes.length / MOST_STROKES);
  let open = strokes.filter((_, i) => i % stride === 0);
  const families: Family[] = [];
  while (families.length < 2 && open.length >= 12) {
    const [point, parallel] = [bestPoint(open, true), bestPoint(open, false)];
    const votes = votesFor(point, open);
    families.push({ point, support: (stride * votes) / blocks, convergence: votes / votesFor(parallel, open) });
    open = open.filter((stroke) => Math.abs(missOf(stroke, point)) > LEAST_CROSSING);
  }
  return families;
}

function strokesOf({ width, height, values }: Raster): { strokes: Stroke[]; blocks: number } {
  const [strokes, half] = [[] as Stroke[], Math.max(width, height) / 2];
  let blocks = 0;
  for (let top = 1; top + BLOCK < height; top += BLOCK)
    for (let left = 1; left + BLOCK < width; left += BLOCK) {
      const [energy, cos, sin] = structureTensor(values, width, top * width + left, BLOCK, BLOCK);
      if (Number.isNaN(energy)) continue;
      blocks++;
      if (Math.hypot(cos, sin) <= LEAST_COHERENCE * energy) continue;
      const angle = Math.atan2(sin, cos) / 2;
      const [x, y] = [(left + (BLOCK - width) / 2) / half, (top + (BLOCK - height) / 2) / half];
      strokes.push({ x, y, normalX: Math.cos(angle), normalY: Math.sin(angle) });
    }
  return { strokes, blocks };
}

/**
 * Over a rectangle that starts at an index and keeps off the edges: the gradients' energy, and their energy times the cosine
 * and the sine of twice their angle. They are NaN if half of the rectangle is. It takes Scharr's weights, since plain
 * differences lean towards the diagonals.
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

/** The sine of the angle by which a stroke misses a point. */
function missOf({ x, y, normalX, normalY }: Stroke, point: number[]): number {
  const across = point[0] - x * point[2];
  const down = point[1] - y * point[2];
  return (normalX * across + normalY * down) / Math.sqrt(across * across + down * down);
}

function votesFor(point: number[], strokes: Stroke[]): number {
  let votes = 1e-9;
  for (const stroke of strokes) votes += Math.max(0, 1 - (missOf(stroke, point) / (2 * DOUBT)) ** 2);
  return votes;
}

/** By random pairs of strokes (RANSAC), and then by small steps. A point is kept as its direction and the inverse of its distance. */
function bestPoint(strokes: Stroke[], mayConverge: boolean): number[] {
  const random = randomStream(9);
  const anyLine = (): number[] => {
    const { x, y, normalX, normalY } = strokes[Math.floor(random() * strokes.length)];
    return [normalX, normalY, -normalX * x - normalY * y];
  };
  const pointAt = (angle: number, nearness: number): number[] => [Math.cos(angle), Math.sin(angle), nearness];
  let best = { angle: 0, nearness: 0, votes: 0 };
  const consider = (angle: number, nearness: number): void => {
    const votes = Math.abs(nearness) * NEAREST < 1 ? votesFor(pointAt(angle, nearness), strokes) : 0;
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
