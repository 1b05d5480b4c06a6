import type { Band, GaborAsset, Group } from "../types.js";
import { OUTPUT_NAMES } from "../maps.js";
import { validateAsset } from "../validate.js";
import { checkIndex } from "./arguments.js";
import { autoGroup } from "./auto-group.js";
import { freshName, keepGroups } from "./groups.js";
import { inGroup, mapBands } from "./parts.js";
import { inSharedStream, sharedBandwidth } from "./sharing.js";

/**
 * Returns an asset that contains only one group, to pass to `pasteGroups` or to draw by itself. To cut a group instead
 * of copying it, also call `removeGroup`.
 */
export function copyGroup(asset: GaborAsset, group: number): GaborAsset {
  checkIndex("copyGroup", validateAsset(asset), "group", group);
  const alone = mapBands(asset, (band) => (band.group === group ? band : []));
  // The coded tile (`structure`) belongs to no group, so it is not copied.
  delete alone.structure;
  return keepGroups(alone, (index) => index === group);
}

/**
 * Appends all groups of `source` to the asset, putting each band in the channel with the same index. The pasted bands
 * take the asset's colours. A channel that the asset lacks is added, with its colours from `source`.
 *
 * @example
 * const woven = pasteGroups(plaster, copyGroup(autoGroup(denim), 1));
 */
export function pasteGroups(asset: GaborAsset, source: GaborAsset): GaborAsset {
  const { groups: own = [] } = validateAsset(asset);
  const pasted = autoGroup(source);
  const groups: Group[] = [...own];
  for (const group of pasted.groups ?? []) groups.push({ ...group, name: freshName(groups, group.name) });
  const adopt = (band: Band): Band => {
    const shared = band.kind === "gabor" ? { ...band, bandwidth: bandwidthIn(asset, band.bandwidth) } : band;
    return inGroup(inSharedStream(asset, shared), own.length + (band.group ?? 0));
  };
  const wide = withChannelsOf(asset, pasted, pasted.channels.findLastIndex(({ bands }) => bands.length > 0) + 1);
  const channels = wide.channels.map((channel, c) => {
    return { ...channel, bands: [...channel.bands, ...(pasted.channels[c]?.bands ?? []).map(adopt)] };
  });
  return validateAsset({ ...wide, channels, groups });
}

/**
 * Snaps a pasted bandwidth to a nearby bandwidth that the asset already uses, so that both share one impulse grid.
 * Returns the bandwidth unchanged if the asset has none nearby.
 */
function bandwidthIn(asset: GaborAsset, bandwidth: number): number {
  const shared = sharedBandwidth(asset, bandwidth);
  const isUsed = asset.channels.some(({ bands }) =>
    bands.some((band) => band.kind === "gabor" && band.bandwidth === shared),
  );
  return isUsed ? shared : bandwidth;
}

/**
 * Pads the asset to at least `count` channels. New channels have no bands, and take their output weights from `donor`.
 */
export function withChannelsOf(asset: GaborAsset, donor: GaborAsset, count: number): GaborAsset {
  if (count <= asset.channels.length) return asset;
  const padded = (own: number[], rest: number[] = []): number[] =>
    Array.from({ length: count }, (_, c) => own[c] ?? rest[c] ?? 0);
  const outputs = { ...asset.outputs };
  for (const name of OUTPUT_NAMES) {
    const output = outputs[name];
    if (output) outputs[name] = { ...output, weights: padded(output.weights, donor.outputs[name]?.weights) };
  }
  const channels = Array.from({ length: count }, (_, c) => {
    const channel = asset.channels[c] ?? { bands: [] };
    return channel.mix ? { ...channel, mix: padded(channel.mix) } : channel;
  });
  return { ...asset, outputs, channels };
}
