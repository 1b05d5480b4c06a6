import type { Band, GaborAsset, Group } from "../types.js";
import { OUTPUT_NAMES } from "../maps.js";
import { validateAsset } from "../validate.js";
import { checkIndex } from "./arguments.js";
import { autoGroup } from "./auto-group.js";
import { freshName, keepGroups } from "./groups.js";
import { inGroup, mapBands } from "./parts.js";
import { inSharedStream, sharedBandwidth } from "./sharing.js";

/** An asset that holds only one group, for `pasteGroups` or to draw by itself. To cut, follow with `removeGroup`. */
export function copyGroup(asset: GaborAsset, group: number): GaborAsset {
  checkIndex("copyGroup", validateAsset(asset), "group", group);
  const alone = mapBands(asset, (band) => (band.group === group ? band : []));
  // Shapes belong to no group.
  delete alone.structure;
  return keepGroups(alone, (index) => index === group);
}

/**
 * Adds all the groups of `source` after the asset's own, channel to channel. They take on the asset's colours;
 * a channel that the asset lacks brings its own.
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

/** Only a bandwidth close to one of the asset's is worth changing: it then shares that grid. */
function bandwidthIn(asset: GaborAsset, bandwidth: number): number {
  const shared = sharedBandwidth(asset, bandwidth);
  const isUsed = asset.channels.some(({ bands }) =>
    bands.some((band) => band.kind === "gabor" && band.bandwidth === shared),
  );
  return isUsed ? shared : bandwidth;
}

/** The asset with at least `count` channels. New ones are silent, and have the weights that `donor` gives them. */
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
