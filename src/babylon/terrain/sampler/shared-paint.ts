// The CPU version of shaders/shared-paint.glsl.
import { clamp, sum } from "../../../math/numbers.js";
import type { ParameterData } from "../../gpu/parameters/data.js";
import { MAX_LAYERS } from "../../gpu/parameters/declarations.js";
import { BORDERS } from "../borders.js";

/**
 * The effect of paint on `cover`, the fraction of the ground that a rule gives its layer. With paint, the fraction is
 * `added + gain × cover`.
 */
export type Override = [added: number, gain: number];

const MIN_RULED_SHARE = 1e-4;

/** Maps a paint map's value from the range 0 to 1 to the range −1 (hides the layer) to 1 (shows it fully). */
export function signedPaint(value: number): number {
  const paint = 2 * value - 1;
  return Math.sign(paint) * clamp((1 + 2 * BORDERS.PAINT_SLACK) * Math.abs(paint) - BORDERS.PAINT_SLACK, 0, 1);
}

/** Evaluates a terrain's `sharedPaint` at one point. Call its methods for the layers in order from the top down. */
export class SharedPaint {
  private readonly channels: { layer: number; paint: number; solid: number }[];
  private ruledShare: number;

  constructor({ tables }: ParameterData, values: number[], palette: number[]) {
    this.channels = palette.map((entry, channel) => {
      const { layer, isOverlay } = tables.read("paletteEntry", Math.min(entry, MAX_LAYERS));
      const paint = layer < 0 ? 0 : signedPaint(values[channel]);
      return { layer, paint, solid: (1 - isOverlay) * Math.max(paint, 0) };
    });
    this.ruledShare = Math.max(1 - this.paintedUpTo(Infinity), MIN_RULED_SHARE);
  }

  addTo([added, gain]: Override, index: number): Override {
    const { paint = 0, solid = 0 } = this.channels.find(({ layer }) => layer === index) ?? {};
    const overlay = Math.max(paint, 0) - solid;
    const perLeft = 1.00001 / (this.paintedUpTo(index) + this.ruledShare);
    const ruled = (1 + Math.min(paint, 0)) * (1 - overlay) * this.ruledShare * perLeft;
    return [solid * perLeft + overlay + ruled * added, ruled * gain];
  }

  takeRuledShare(index: number, cover: number): void {
    const left = (1 - cover) * (this.paintedUpTo(index) + this.ruledShare) - this.paintedUpTo(index - 1);
    this.ruledShare = Math.max(left, MIN_RULED_SHARE);
  }

  private paintedUpTo(index: number): number {
    return sum(this.channels.map(({ layer, solid }) => (layer <= index ? solid : 0)));
  }
}
