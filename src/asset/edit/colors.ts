import * as v from "valibot";
import { between, listOf } from "../fields.js";
import { LIMITS } from "../limits.js";
import { COLOR_NAMES } from "../maps.js";
import type { GaborAsset } from "../types.js";
import { validateAsset } from "../validate.js";
import { checkArgument, checkIndex, finite, roundForFile } from "./arguments.js";

/** An sRGB colour, with components from 0 to 1. */
export type Rgb = [red: number, green: number, blue: number];

export interface AssetColors {
  /**
   * The colour where all channels are zero: the average colour of a fitted asset. Setting it shifts all colours
   * equally.
   */
  mean?: Rgb;
  /** The channel that `low` and `high` apply to. Default 0, the channel with most of the contrast. */
  channel?: number;
  /** The colour where the channel is two standard deviations below zero. Setting it leaves `high` unchanged. */
  low?: Rgb;
  /** The colour where the channel is two standard deviations above zero. Setting it leaves `low` unchanged. */
  high?: Rgb;
}

const END = 2;

const rgb = v.optional(v.strictTuple([between(0, 1), between(0, 1), between(0, 1)]));
const colorsSchema = v.strictObject({ mean: rgb, low: rgb, high: rgb, channel: v.optional(v.number()) });

/**
 * Returns the asset's mean colour, and its colours where a channel is at −2 and +2 standard deviations. `low` and
 * `high` are not clamped to the range 0 to 1.
 */
export function colorsOf({ outputs }: GaborAsset, channel: number): Record<"mean" | "low" | "high", Rgb> {
  const at = (value: number): Rgb =>
    COLOR_NAMES.map((name) => outputs[name].mean + value * outputs[name].weights[channel]) as Rgb;
  return { mean: at(0), low: at(-END), high: at(END) };
}

/**
 * Returns the asset with new colours. Only the colour transform changes, not the pattern.
 *
 * @example
 * const moss = setColors(asset, { low: [0.05, 0.12, 0.02], high: [0.45, 0.6, 0.2] });
 */
export function setColors(asset: GaborAsset, colors: AssetColors): GaborAsset {
  checkArgument("setColors", "colors", colorsSchema, colors);
  const { channel = 0 } = colors;
  checkIndex("setColors", validateAsset(asset), "channel", channel);
  const old = colorsOf(asset, channel);
  const { low = old.low, high = old.high, mean } = colors;
  const outputs = { ...asset.outputs };
  COLOR_NAMES.forEach((name, i) => {
    const weights = outputs[name].weights.with(channel, roundForFile((high[i] - low[i]) / (2 * END)));
    outputs[name] = { ...outputs[name], mean: roundForFile(mean?.[i] ?? (low[i] + high[i]) / 2), weights };
  });
  return { ...asset, outputs };
}

/**
 * Sets a channel's histogram curve, which remaps its Gaussian noise. `knots` are the curve's values at equal steps from
 * −4 to 4 standard deviations, and must not decrease. `null` removes the curve and leaves the noise Gaussian.
 *
 * @example
 * const specks = setHistogram(asset, 0, [-0.4, -0.4, -0.3, 2, 4]);
 */
export function setHistogram(asset: GaborAsset, channel: number, knots: readonly number[] | null): GaborAsset {
  checkIndex("setHistogram", validateAsset(asset), "channel", channel);
  checkArgument("setHistogram", "knots", v.nullable(listOf(finite, 2, LIMITS.knots)), knots);
  const changed = { ...asset.channels[channel], histogram: knots?.map(roundForFile) };
  if (!knots) delete changed.histogram;
  return validateAsset({ ...asset, channels: asset.channels.with(channel, changed) });
}
