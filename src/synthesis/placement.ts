// Computes the transform of the photo on a surface, from the options `scale` and `rotation`.
import { type Matrix, product } from "../math/matrix.js";
import { fillsVolume, type NoiseSettings, type Scale } from "./options.js";

type Placement = Pick<NoiseSettings<unknown>, "scale" | "rotation" | "mapping">;

/** Returns the scale factors along the photo's width and height. */
export function scalesOf(scale: Scale): readonly [number, number] {
  return typeof scale === "number" ? [scale, scale] : scale;
}

/** Returns the geometric mean of the scale factors, by which heights are multiplied. */
export function meanScale(scale: Scale): number {
  return typeof scale === "number" ? scale : Math.sqrt(scale[0] * scale[1]);
}

/** Returns the width of one output pixel at this scale, measured in pixels of the photo. */
export function pixelSpan(scale: Scale): number {
  return typeof scale === "number" ? 1 / scale : Math.hypot(1 / scale[0], 1 / scale[1]) / Math.SQRT2;
}

/**
 * Returns the matrix from output pixels to pixels of the photo. For the `"surface"` and `"solid"` mappings the matrix
 * has no rotation, because those mappings rotate each kernel instead.
 */
export function pixelsToPhoto({ scale, rotation, mapping }: Placement): Matrix {
  const [cos, sin] = fillsVolume(mapping) ? [1, 0] : [Math.cos(rotation), Math.sin(rotation)];
  const [across, down] = scalesOf(scale);
  return [cos / across, -sin / across, sin / down, cos / down];
}

/** Returns the matrix from UVs or world units to pixels of the photo, whose y runs down from v = 1. */
export function unitsToPhoto([width, height]: readonly number[], placement: Placement): Matrix {
  return product(pixelsToPhoto(placement), [width, 0, 0, -height]);
}

/** For each triplanar plane (XZ, ZY, XY), the indices of the world axes that are its u and v. */
export const PLANE_AXES = [
  [0, 2],
  [2, 1],
  [0, 1],
];

/**
 * The width of the cross-fade at a wrapping pattern's seam, as a fraction of the wrap period or of one UV unit,
 * whichever is shorter.
 */
const SEAM_WIDTH = 0.2;

/**
 * The most copies of a wrapping pattern that are blended near its seam: four that all mesh instances share, and one for
 * the instance itself.
 */
export const SEAM_PLANES = 5;

/** Returns the width of the cross-fade at the seam for a wrap period. Both are in UV units. */
export function seamWidthOf(period: number): number {
  return SEAM_WIDTH * Math.min(1, period);
}
