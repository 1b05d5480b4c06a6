// The taper is the window that fades a kernel to zero at its rim. A steep taper keeps the kernel small, but the taper's
// derivative shows as the edge of a disc in magnified normals. So magnified normals use a softer taper, which differs
// from the steep taper by about a thirtieth.

/**
 * Returns how far to blend from the steep kernel window (taper) to the softer window: 0 for a footprint of half a photo
 * pixel or more, and 1 at a quarter or less.
 */
export function roundingAt(footprint: number): number {
  return Math.max(0, Math.min(1, 2 - 4 * footprint));
}

/**
 * Returns the square root of the kernel window (taper) used for slopes, at a squared radius. Matches the shaders'
 * `gaborSlopeTaper`.
 */
export function slopeTaper(square: number, rounding: number): number {
  const steep = 1 - square * square * square * square;
  return steep + rounding * ((1 - square * square) * (1 + 0.25 * square) - steep);
}

/** Returns the derivative of `slopeTaper` with respect to the squared radius. */
export function slopeTaperDerivative(square: number, rounding: number): number {
  const steep = -4 * square * square * square;
  return steep + rounding * (0.25 - square * (2 + 0.75 * square) - steep);
}
