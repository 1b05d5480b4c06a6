import * as v from "valibot";
import { clamp, sum } from "../../math/numbers.js";
import { BANDWIDTH_RANGE, MAX_FREQUENCY } from "../fields.js";
import type { Band, GaborAsset } from "../types.js";
import { validateAsset } from "../validate.js";
import { checkArgument, checkIndex, finite, positive, roundForFile } from "./arguments.js";
import { type Frequency, isIsotropic, mapAmplitudes, mapBands, OCTAVE_MIDDLE, partsOf } from "./parts.js";
import { sharedBandwidth } from "./sharing.js";

/** A transform of a group's spectrum, in all channels: first `rotation` and `scale` about the origin, then `move`. */
export interface GroupTransform {
  /** Rotates the spectrum, and so the visible pattern, counter-clockwise by this angle in radians. */
  rotation?: number;
  /** Multiplies the frequencies: 2 makes the pattern twice as fine. */
  scale?: number;
  /**
   * Translates the group in the spectrum, in cycles per pixel, x to the right and y down. A spectrum is symmetric, so
   * the half of the group that contains the group's strongest part moves by `move`, and the mirrored half by `−move`.
   * Rings and wavelet octaves change their radius instead.
   */
  move?: Frequency;
  /** Multiplies the amplitudes. */
  magnitude?: number;
  /**
   * Multiplies the bandwidths: smaller gives a more regular pattern. The results are rounded to steps an octave apart,
   * because bands of equal bandwidth are evaluated together and so cost less per pixel. Waves and wavelet octaves have
   * no bandwidth.
   */
  bandwidth?: number;
}

export const NO_TRANSFORM: Required<GroupTransform> = {
  rotation: 0,
  scale: 1,
  move: [0, 0],
  magnitude: 1,
  bandwidth: 1,
};

const transformSchema = v.strictObject({
  rotation: v.optional(finite),
  scale: v.optional(positive),
  move: v.optional(v.strictTuple([finite, finite])),
  magnitude: v.optional(v.pipe(finite, v.minValue(0))),
  bandwidth: v.optional(positive),
});

/**
 * Moves, rotates and scales a group in the spectrum, and changes its magnitude and bandwidth (Gabor noise by example,
 * section 8). Results are clamped to the ranges that the format allows.
 *
 * @example
 * const turned = transformGroup(autoGroup(wood), 1, { rotation: Math.PI / 2 });
 */
export function transformGroup(asset: GaborAsset, group: number, transform: GroupTransform): GaborAsset {
  checkIndex("transformGroup", validateAsset(asset), "group", group);
  checkArgument("transformGroup", "transform", transformSchema, transform);
  const { rotation = 0, scale = 1, move = [0, 0], magnitude = 1, bandwidth = 1 } = transform;
  const axis = axisOf(asset, group);
  const place = (x: number, y: number): Frequency => {
    const side = x * axis[0] + y * axis[1] < 0 ? -1 : 1;
    return turned([x, y], rotation).map((along, i) =>
      roundForFile(clamp(scale * along + side * move[i], -MAX_FREQUENCY, MAX_FREQUENCY)),
    ) as Frequency;
  };
  const moves = rotation !== 0 || scale !== 1 || move.some(Boolean);
  return mapBands(asset, (band) => {
    if (band.group !== group) return band;
    if (moves) band = placed(band, place, axis, rotation);
    if (bandwidth !== 1) band = widened(band, bandwidth, asset);
    return magnitude === 1
      ? band
      : mapAmplitudes(band, (amplitude) => roundForFile(Math.min(1000, magnitude * amplitude)));
  });
}

/** Rotates a frequency by `rotation` radians, counter-clockwise as seen on screen, where y points down. */
export function turned([x, y]: Frequency, rotation: number): Frequency {
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  return [cos * x + sin * y, cos * y - sin * x];
}

/**
 * Returns a group's principal direction in the spectrum, as a unit vector that points to the side of the origin where
 * the group's strongest part lies.
 */
export function axisOf(asset: GaborAsset, group: number): Frequency {
  const parts = partsOf(asset).filter(
    (part) => part.group === group && !isIsotropic(part) && part.frequency.some(Boolean),
  );
  if (parts.length === 0) return [1, 0];
  const doubled = (wave: (angle: number) => number): number =>
    sum(parts.map(({ frequency: [x, y], amplitude }) => amplitude ** 2 * wave(2 * Math.atan2(y, x))));
  const angle = Math.atan2(doubled(Math.sin), doubled(Math.cos)) / 2;
  const [x, y] = parts.reduce((best, part) => (part.amplitude > best.amplitude ? part : best)).frequency;
  const side = x * Math.cos(angle) + y * Math.sin(angle) < 0 ? -1 : 1;
  return [side * Math.cos(angle), side * Math.sin(angle)];
}

function placed(band: Band, place: (x: number, y: number) => Frequency, axis: Frequency, rotation: number): Band {
  const radius = (old: number): number => Math.min(MAX_FREQUENCY, Math.hypot(...place(old * axis[0], old * axis[1])));
  switch (band.kind) {
    case "gabor":
      return { ...band, gaussians: band.gaussians.map(([x, y, amplitude]) => [...place(x, y), amplitude]) };
    case "waves":
      return { ...band, waves: band.waves.map(([x, y, amplitude, phase]) => [...place(x, y), amplitude, phase]) };
    case "stretched":
      return {
        ...band,
        frequency: place(...band.frequency),
        angle: roundForFile((band.angle - rotation) % (2 * Math.PI)),
      };
    case "ring":
      return { ...band, frequency: ignoreRoundingError(band.frequency, radius(band.frequency)) };
    case "wavelet": {
      const middle = OCTAVE_MIDDLE / band.spacing;
      const moved = ignoreRoundingError(middle, radius(middle));
      return moved === middle ? band : { ...band, spacing: roundForFile(clamp(OCTAVE_MIDDLE / moved, 0.25, 1024)) };
    }
  }
}

/**
 * Returns `old` if `changed` differs from it only by rounding error, so that rotating a ring band leaves its radius
 * exactly unchanged.
 */
function ignoreRoundingError(old: number, changed: number): number {
  return Math.abs(changed - old) < 2e-6 ? old : roundForFile(changed);
}

function widened(band: Band, factor: number, asset: GaborAsset): Band {
  const widen = (bandwidth: number): number =>
    clamp(bandwidth * 2 ** Math.round(Math.log2(factor)), ...BANDWIDTH_RANGE);
  if (band.kind === "gabor") return { ...band, bandwidth: sharedBandwidth(asset, band.bandwidth * factor) };
  if (band.kind === "ring") return { ...band, bandwidth: widen(band.bandwidth) };
  if (band.kind === "stretched") return { ...band, bandwidth: [widen(band.bandwidth[0]), widen(band.bandwidth[1])] };
  return band;
}
