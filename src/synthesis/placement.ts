// Where the photo lies, from the options `scale` and `rotation`.
import { type Matrix, product } from "../math/matrix.js";
import { fillsVolume, type NoiseSettings, type Scale } from "./options.js";

type Placement = Pick<NoiseSettings<unknown>, "scale" | "rotation" | "mapping">;

/** Along the photo's width and height. */
export function scalesOf(scale: Scale): readonly [number, number] {
  return typeof scale === "number" ? [scale, scale] : scale;
}

/** What heights grow by. */
export function meanScale(scale: Scale): number {
  return typeof scale === "number" ? scale : Math.sqrt(scale[0] * scale[1]);
}

/** How many pixels of the photo one of the caller's spans. */
export function pixelSpan(scale: Scale): number {
  return typeof scale === "number" ? 1 / scale : Math.hypot(1 / scale[0], 1 / scale[1]) / Math.SQRT2;
}

/** From the caller's pixels to the photo's. A volume has no plane to turn, so there each kernel turns instead. */
export function pixelsToPhoto({ scale, rotation, mapping }: Placement): Matrix {
  const [cos, sin] = fillsVolume(mapping) ? [1, 0] : [Math.cos(rotation), Math.sin(rotation)];
  const [across, down] = scalesOf(scale);
  return [cos / across, -sin / across, sin / down, cos / down];
}

/** From UVs or world units to pixels of the photo, whose y runs down from v = 1. */
export function unitsToPhoto([width, height]: readonly number[], placement: Placement): Matrix {
  return product(pixelsToPhoto(placement), [width, 0, 0, -height]);
}

/** For each side, the axes of the world along which its u and v rise. */
export const PLANE_AXES = [
  [0, 2],
  [2, 1],
  [0, 1],
];

/** The share of a period, or of one UV unit if that is less, in which one edge gives way to the other. */
const SEAM_WIDTH = 0.2;

/** Four planes are shared by all instances, and the last is an instance's own. */
export const SEAM_PLANES = 5;

/** The width of the seam of a period, both in UV units. */
export function bandOf(period: number): number {
  return SEAM_WIDTH * Math.min(1, period);
}
