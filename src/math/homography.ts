/** A projective transform between two planes, as a row-major 3×3 matrix. */
export type Homography = readonly number[];

/**
 * Returns the homography that maps the unit square's corners to four points, given as x and y clockwise from the top
 * left (Heckbert 1989).
 */
export function homographyFromUnitSquare([x0, y0, x1, y1, x2, y2, x3, y3]: readonly number[]): Homography {
  const [skewX, skewY] = [x0 - x1 + x2 - x3, y0 - y1 + y2 - y3];
  const determinant = (x1 - x2) * (y3 - y2) - (x3 - x2) * (y1 - y2);
  const g = (skewX * (y3 - y2) - (x3 - x2) * skewY) / determinant;
  const h = ((x1 - x2) * skewY - skewX * (y1 - y2)) / determinant;
  return [x1 - x0 + g * x1, x3 - x0 + h * x3, x0, y1 - y0 + g * y1, y3 - y0 + h * y3, y0, g, h, 1];
}

export function project(m: Homography, x: number, y: number): [number, number] {
  const depth = m[6] * x + m[7] * y + m[8];
  return [(m[0] * x + m[1] * y + m[2]) / depth, (m[3] * x + m[4] * y + m[5]) / depth];
}

export function cross([a, b, c]: readonly number[], [x, y, z]: readonly number[]): number[] {
  return [b * z - c * y, c * x - a * z, a * y - b * x];
}

export function columnsOf(m: Homography): number[][] {
  return [0, 1, 2].map((column) => [m[column], m[3 + column], m[6 + column]]);
}

/** Inverts a homography. The result is the adjugate, which differs by a scale factor that `project` divides out. */
export function inverseOf(m: Homography): Homography {
  const [first, second, third] = columnsOf(m);
  return [...cross(second, third), ...cross(third, first), ...cross(first, second)];
}

/**
 * Grows a rectangle from the origin, in increments of `steps` along x and y, while all its corners pass `isInside`.
 * Returns [left, top, right, bottom].
 */
export function growRectangle(isInside: (x: number, y: number) => boolean, steps: readonly number[]): number[] {
  let bounds = [0, 0, 0, 0];
  for (let round = 0; round < 150; round++)
    for (let side = 0; side < 4; side++) {
      const grown = bounds.with(side, bounds[side] + (side < 2 ? -1 : 1) * steps[side & 1]);
      if ([0, 2].every((x) => [1, 3].every((y) => isInside(grown[x], grown[y])))) bounds = grown;
    }
  return bounds;
}
