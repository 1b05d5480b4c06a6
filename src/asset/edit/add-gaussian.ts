import * as v from "valibot";
import * as fields from "../fields.js";
import type { GaborAsset, GaborBand, Group } from "../types.js";
import { validateAsset } from "../validate.js";
import { checkArgument, checkIndex, roundForFile } from "./arguments.js";
import { freshName } from "./groups.js";
import type { Frequency } from "./parts.js";
import { inSharedStream, sharedBandwidth } from "./sharing.js";

export interface NewGaussian {
  /** The Gaussian's centre frequency, in cycles per pixel, with x to the right and y down. */
  frequency: Frequency;
  /**
   * The Gaussian's bandwidth. It is rounded to a nearby bandwidth of the asset, or else to a fixed series of steps an
   * octave apart. Default: half the frequency.
   */
  bandwidth?: number;
  /**
   * The standard deviation that the Gaussian adds to its channel. Default 0.7. For comparison, a fitted channel has a
   * total standard deviation of 1.
   */
  amplitude?: number;
  /** The index of the channel that gets the Gaussian. Default 0. */
  channel?: number;
  /** The index of the group that gets the Gaussian. Default: a new group, appended to the asset's groups. */
  group?: number;
}

const gaussianSchema = v.strictObject({
  frequency: v.strictTuple([fields.frequency, fields.frequency]),
  bandwidth: v.optional(fields.bandwidth),
  amplitude: v.optional(fields.amplitude),
  channel: v.optional(v.number()),
  group: v.optional(v.number()),
});

/** Returns a flat grey asset with one empty channel, as a starting point for `addGaussian`. */
export function blankAsset(): GaborAsset {
  const [red, green, blue] = [0, 1, 2].map(() => ({ mean: 0.5, weights: [0.15] }));
  return { format: "gabor", version: 1, size: [512, 512], outputs: { red, green, blue }, channels: [{ bands: [] }] };
}

/**
 * Returns the asset with one more Gaussian in its power spectrum, which adds one Gabor noise to the pattern.
 *
 * @example
 * const stripes = addGaussian(blankAsset(), { frequency: [0.1, 0], bandwidth: 0.02 });
 */
export function addGaussian(asset: GaborAsset, gaussian: NewGaussian): GaborAsset {
  const { groups = [] } = validateAsset(asset);
  checkArgument("addGaussian", "gaussian", gaussianSchema, gaussian);
  const { frequency, amplitude = 0.7, channel = 0, group } = gaussian;
  checkIndex("addGaussian", asset, "channel", channel);
  if (group !== undefined) checkIndex("addGaussian", asset, "group", group);
  const radius = Math.hypot(...frequency);
  const bandwidth = sharedBandwidth(asset, gaussian.bandwidth ?? Math.max(0.02, radius / 2));
  const band = inSharedStream<GaborBand>(asset, {
    kind: "gabor",
    group: group ?? groups.length,
    bandwidth,
    gaussians: [[roundForFile(frequency[0]), roundForFile(frequency[1]), amplitude]],
  });
  const own: Group = { name: freshName(groups, "Gaussian"), type: radius > bandwidth ? "directional" : "stochastic" };
  return validateAsset({
    ...asset,
    channels: asset.channels.map((each, c) => (c === channel ? { ...each, bands: [...each.bands, band] } : each)),
    groups: group === undefined ? [...groups, own] : groups,
  });
}
