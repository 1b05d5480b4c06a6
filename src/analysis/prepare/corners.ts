// Geometry of a quadrilateral in a photo, given as x and y of its four corners, clockwise from the top left.
import { project, homographyFromUnitSquare } from "../../math/homography.js";
import { sum } from "../../math/numbers.js";
import type { Crop } from "./source.js";

/** Three corners count as collinear if the sine of their angle is below this. */
const MIN_SINE = 0.02;

export function cornersOf({ x, y, width, height }: Crop): number[] {
  return [x, y, x + width, y, x + width, y + height, x, y + height];
}

/** Returns the four edge vectors, each from one corner to the next. */
export function sidesOf(corners: readonly number[]): number[][] {
  return [0, 2, 4, 6].map((at) => [0, 1].map((axis) => corners[(at + 2 + axis) % 8] - corners[at + axis]));
}

export function areaBetween(corners: readonly number[]): number {
  return sum(sidesOf(corners).map(([across, down], i) => corners[2 * i] * down - corners[2 * i + 1] * across)) / 2;
}

export function isBetween(corners: readonly number[], x: number, y: number): boolean {
  return sidesOf(corners).every(
    ([across, down], i) => across * (y - corners[2 * i + 1]) >= down * (x - corners[2 * i]),
  );
}

/**
 * Returns the fraction of the rectangle between the corners that passes `test`, sampled on a `side` × `side` grid.
 * `test` receives photo coordinates.
 */
export function shareBetween(
  corners: readonly number[],
  side: number,
  test: (x: number, y: number) => boolean,
): number {
  const toPhoto = homographyFromUnitSquare(corners);
  let count = 0;
  for (let row = 0; row < side; row++)
    for (let column = 0; column < side; column++)
      if (test(...project(toPhoto, (column + 0.5) / side, (row + 0.5) / side))) count++;
  return count / side ** 2;
}

/** Returns why the corners cannot be a photographed rectangle, or undefined if they are valid. */
export function faultOfCorners(corners: readonly number[]): string | undefined {
  const sines = sidesOf(corners).map((side, i, sides) => {
    const next = sides[(i + 1) % 4];
    return (side[0] * next[1] - side[1] * next[0]) / (Math.hypot(...side) * Math.hypot(...next) || 1);
  });
  const clockwise = sines.filter((sine) => sine > 0).length;
  if (sines.some((sine) => Math.abs(sine) < MIN_SINE)) return "three of the corners lie on a line";
  if (clockwise === 2) return "the sides between the corners cross: give them clockwise from the top left";
  if (clockwise === 0) return "the corners run counter-clockwise: give them clockwise from the top left";
  return clockwise < 4 ? "one of the corners lies between the other three" : undefined;
}
