// A kernel's taper is steep, which keeps the kernel small. Its slope is steeper still, and shows as the edge of a disc
// in magnified normals. So these are taken of a rounder taper, which differs from the true one by a thirtieth.

/** From 0 where a pixel covers half of one of the photo's or more, to 1 at a quarter. */
export function roundingAt(footprint: number): number {
  return Math.max(0, Math.min(1, 2 - 4 * footprint));
}

/** The root of the taper that slopes are taken of, by the squared radius. The twin of `gaborSlopeRim` in the shaders. */
export function slopeRim(square: number, rounding: number): number {
  const steep = 1 - square * square * square * square;
  return steep + rounding * ((1 - square * square) * (1 + 0.25 * square) - steep);
}

/** Its derivative by the squared radius. */
export function slopeRimChange(square: number, rounding: number): number {
  const steep = -4 * square * square * square;
  return steep + rounding * (0.25 - square * (2 + 0.75 * square) - steep);
}
