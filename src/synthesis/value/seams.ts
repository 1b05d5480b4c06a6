// Blends the seams of a pattern that wraps around. The CPU version of shaders/seams.glsl, which explains the method.
import { wrap } from "../../math/numbers.js";
import { type NoiseSettings, wrapOf } from "../options.js";
import { SEAM_PLANES, seamWidthOf } from "../placement.js";

/** Describes how a pattern wraps: its period and the width of its seam along x and y, in output pixels. */
export interface Closing {
  /** The wrap period along x and y, or 0 along an axis that does not wrap. */
  period: readonly number[];
  band: readonly number[];
  /** The y at which the first period starts. */
  top: number;
}

/** One of the shifted copies of the pattern that are blended at a point near a seam. */
export interface SeamPlane {
  x: number;
  y: number;
  /**
   * The blend weight for the photo's tile. These weights sum to one over all copies. Noise uses `noiseWeight` instead,
   * whose squares sum to one.
   */
  weight: number;
  noiseWeight: number;
  /** The derivatives of `weight` along x and y. */
  rise: number[];
  salt: number;
}

/** Returns the wrapping that the option `wrap` asks for on an asset of this size, or undefined if there is none. */
export function wrappingOf(settings: NoiseSettings<unknown>, size: readonly number[]): Closing | undefined {
  const units = wrapOf(settings);
  if (!units.some(Boolean)) return undefined;
  const period = units.map((count, axis) => count * size[axis]);
  return { period, band: units.map((count, axis) => seamWidthOf(count) * size[axis]), top: size[1] - period[1] };
}

/** Returns the wrapping that makes an image of this size tile seamlessly. */
export function seamlessClosing(size: readonly number[]): Closing {
  return { period: size, band: size.map((side) => seamWidthOf(1) * side), top: 0 };
}

/** Wraps a point into the first period. */
export function wrapped({ period, top }: Closing, x: number, y: number): number[] {
  return [period[0] ? wrap(x, period[0]) : x, period[1] ? top + wrap(y - top, period[1]) : y];
}

/**
 * Returns the shifted copies of the pattern that are blended at a point. `salt` is the mesh instance's seed offset, or
 * 0 if all instances have the same pattern.
 */
export function seamPlanesAt(closing: Closing, givenX: number, givenY: number, salt = 0): SeamPlane[] {
  const { period, band, top } = closing;
  const [x, y] = wrapped(closing, givenX, givenY);
  const nearness = (distance: number, axis: number): number =>
    period[axis] ? Math.max(0, 1 - distance / band[axis]) : 0;
  const left = [x, y - top].map(nearness);
  const right = [period[0] - x, period[1] - y + top].map(nearness);
  const planes: SeamPlane[] = [];
  for (let index = 0; index < SEAM_PLANES; index++) {
    const beyond = [index & 1, (index >> 1) & 1];
    const shares = left.map((near, axis) => 1 - Math.abs(near - beyond[axis]));
    const role = salt ? Number(index === 4) - Number(index === 0) : 0;
    const part = Number(index < 4) + role * (1 - right[0]) * (1 - right[1]);
    const weight = shares[0] * shares[1] * part;
    if (weight <= 0) continue;
    const rise = [0, 1].map((axis) => {
      const byShares = part * Math.sign(left[axis]) * (1 - 2 * beyond[axis]) * shares[1 - axis];
      const byPart = role * shares[0] * shares[1] * Math.sign(right[axis]) * (1 - right[1 - axis]);
      return (byShares - byPart) / (band[axis] || 1);
    });
    const noiseWeight = [...shares, part].reduce((product, share) => product * Math.sin((Math.PI / 2) * share), 1);
    const place = { x: x + beyond[0] * period[0], y: y + beyond[1] * period[1] };
    planes.push({ ...place, weight, noiseWeight, rise, salt: index === 4 ? salt : 0 });
  }
  return planes;
}
