// Finds the rotation, shear and perspective that align a photo's lines with the image axes. A photo of a wall is seldom
// taken head-on.
import { growRectangle } from "../../math/homography.js";
import { clamp } from "../../math/numbers.js";
import type { Raster } from "../../math/raster.js";

/** A projective transform of a photo: a rotation in radians, a shear, and the perspective terms along x and y. */
export type View = [turn: number, shear: number, recedingX: number, recedingY: number];

const GRID = 96;
const LIMITS: View = [Math.PI, 0.15, 0.4, 0.4];
/**
 * The least alignment of an image's gradients with two perpendicular directions, from 0 to 1, for the image to count as
 * having lines.
 */
const MIN_ALIGNMENT = 0.08;
/**
 * The factor by which a search step must improve the score. Otherwise, with lines in only one direction, the
 * unconstrained parameters would drift.
 */
const MIN_GAIN = 1.004;

/**
 * Returns the mapping from the straightened image to the photo. Both have their origin at the centre, and half the
 * photo's longer side as their unit.
 */
export function throughView([turn, shear, recedingX, recedingY]: View): (x: number, y: number) => number[] {
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  return (x, y) => {
    const depth = 1 + recedingX * x + recedingY * y;
    const [u, v] = [(x + shear * y) / depth, y / depth];
    return [cos * u - sin * v, sin * u + cos * v];
  };
}

/**
 * Returns up to two transforms that straighten a zero-mean image: the best pure rotation, and the best transform with
 * shear and perspective too. The second is unreliable if lines run in only one direction. Returns no transforms if the
 * image has no lines or is already straight.
 */
export function findViews(detail: Raster): View[] {
  const { turn, alignment } = mainDirection(detail);
  if (alignment < MIN_ALIGNMENT) return [];
  let best: View = [0, 0, 0, 0];
  const plain = lineEnergy(detail, best);
  let most = plain;
  const consider = (view: View, leastGain = MIN_GAIN): boolean => {
    const energy = view.every((part, i) => Math.abs(part) <= LIMITS[i]) ? lineEnergy(detail, view) : 0;
    if (energy <= leastGain * most) return false;
    [best, most] = [view, energy];
    return true;
  };
  for (let nudge = -0.12; nudge <= 0.12; nudge += 0.004) consider([turn + nudge, 0, 0, 0]);
  for (let step = 0.002; step > 0.0004; step /= 2) for (const by of [step, -step]) consider([best[0] + by, 0, 0, 0], 1);
  const turned = most > 1.1 * plain ? [best] : [];
  for (const nudge of [0, -0.025, 0.025, -0.05, 0.05])
    for (const receding of [0, -0.08, 0.08, -0.16, 0.16, -0.24, 0.24]) {
      consider([turn + nudge, 0, receding, 0]);
      if (receding) consider([turn + nudge, 0, 0, receding]);
    }
  for (let step = 0.04; step > 0.001; step /= 2)
    for (let round = 0, moved = true; moved && round < 4; round++) {
      moved = false;
      // Try each parameter in turn. The move [1, 1, 0, 0] rotates the rows only: its shear cancels the rotation of the
      // columns.
      for (const move of [
        [1, 0, 0, 0],
        [0, 1, 0, 0],
        [1, 1, 0, 0],
        [0, 0, 2, 0],
        [0, 0, 0, 2],
      ])
        for (const by of [step, -step]) moved = consider(best.map((part, i) => part + by * move[i]) as View) || moved;
    }
  return most > 1.1 * plain && best !== turned[0] ? [...turned, best] : turned;
}

/**
 * Returns the rotation, within ±45°, that best aligns the image's gradients with the axes, and how strongly the
 * gradients align.
 */
function mainDirection({ width, height, values }: Raster): { turn: number; alignment: number } {
  // Use the Scharr operator, because plain differences are biased towards the diagonals on thin lines.
  const gradient = (at: number, step: number, side: number): number =>
    10 * (values[at + step] - values[at - step]) +
    3 * (values[at + step + side] - values[at - step + side] + values[at + step - side] - values[at - step - side]);
  let [real, imaginary, total] = [0, 0, 1e-12];
  for (let y = 1; y < height - 1; y++)
    for (let at = y * width + 1; at < (y + 1) * width - 1; at++) {
      const [across, down] = [gradient(at, 1, width), gradient(at, width, 1)];
      const [square, cos, sin] = [
        across * across + down * down + 1e-12,
        across * across - down * down,
        2 * across * down,
      ];
      real += (cos * cos - sin * sin) / square;
      imaginary += (2 * cos * sin) / square;
      total += square;
    }
  return { turn: Math.atan2(imaginary, real) / 4, alignment: Math.hypot(real, imaginary) / total };
}

/**
 * Scores how well a transform aligns lines with the axes: the sum of the squared row sums and column sums of the
 * transformed image.
 */
function lineEnergy({ width, height, values }: Raster, view: View): number {
  const toPhoto = throughView(view);
  const half = Math.max(width, height) / 2;
  const [columns, rows] = [new Float64Array(GRID), new Float64Array(GRID)];
  const along = (index: number, side: number): number => (0.8 * side * (index + 0.5 - GRID / 2)) / GRID / half;
  for (let j = 0; j < GRID; j++)
    for (let i = j & 1; i < GRID; i += 2) {
      const place = toPhoto(along(i, width), along(j, height));
      const x = clamp(place[0] * half + width / 2 - 0.5, 0, width - 1.001);
      const y = clamp(place[1] * half + height / 2 - 0.5, 0, height - 1.001);
      const at = (y | 0) * width + (x | 0);
      const [s, t] = [x - (x | 0), y - (y | 0)];
      const upper = values[at] + s * (values[at + 1] - values[at]);
      const value = upper + t * (values[at + width] + s * (values[at + width + 1] - values[at + width]) - upper);
      columns[i] += value;
      rows[j] += value;
    }
  return [...columns, ...rows].reduce((total, line) => total + line * line, 0);
}

/**
 * Returns the left, top, right and bottom of a large rectangle in the straightened image that maps entirely inside the
 * photo.
 */
export function visibleBounds(view: View, width: number, height: number): number[] {
  const toPhoto = throughView(view);
  const ends = [width, height].map((side) => side / Math.max(width, height));
  return growRectangle(
    (x, y) => toPhoto(x, y).every((part, axis) => Math.abs(part) <= ends[axis]),
    ends.map((end) => 0.01 * end),
  );
}
