// Where the photo lies, from the options `scale` and `rotation`.
import { fillsVolume, type NoiseSettings, type Scale } from "./options.js";
import { type Matrix, product } from "./plan/shapes/mapping.js";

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
