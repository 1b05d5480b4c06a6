import * as v from "valibot";
import * as fields from "../fields.js";
import type { GaborAsset, GaborBand, Group } from "../types.js";
import { validateAsset } from "../validate.js";
import { checkArgument, checkIndex, tidy } from "./arguments.js";
import { freshName } from "./groups.js";
import type { Frequency } from "./parts.js";
import { inSharedStream, sharedBandwidth } from "./sharing.js";

export interface NewGaussian {
  /** In cycles per pixel, x to the right and y down. */
  frequency: Frequency;
  /** Lands on a step that the asset shares. Default: half the frequency. */
  bandwidth?: number;
  /** The standard deviation that it adds to its channel, where a whole fitted channel has 1. Default 0.7. */
  amplitude?: number;
  /** Default 0. */
  channel?: number;
  /** Default: a new group, which comes last. */
  group?: number;
}

const gaussianSchema = v.strictObject({
  frequency: v.strictTuple([fields.frequency, fields.frequency]),
  bandwidth: v.optional(fields.bandwidth),
  amplitude: v.optional(fields.amplitude),
  channel: v.optional(v.number()),
  group: v.optional(v.number()),
});

/** A flat grey asset of one channel, to which `addGaussian` adds noise. */
export function blankAsset(): GaborAsset {
  const [red, green, blue] = [0, 1, 2].map(() => ({ mean: 0.5, weights: [0.15] }));
  return { format: "gabor", version: 1, size: [512, 512], outputs: { red, green, blue }, channels: [{ bands: [] }] };
}

/**
 * Adds one Gaussian to the spectrum: a Gabor noise.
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
    gaussians: [[tidy(frequency[0]), tidy(frequency[1]), amplitude]],
  });
  const own: Group = { name: freshName(groups, "Gaussian"), type: radius > bandwidth ? "directional" : "stochastic" };
  return validateAsset({
    ...asset,
    channels: asset.channels.map((each, c) => (c === channel ? { ...each, bands: [...each.bands, band] } : each)),
    groups: group === undefined ? [...groups, own] : groups,
  });
}
