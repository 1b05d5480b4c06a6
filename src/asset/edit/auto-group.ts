import type { GaborAsset } from "../types.js";
import { validateAsset } from "../validate.js";
import { freshName } from "./groups.js";
import { assignParts, inGroup, keyOf, mapBands, partsOf } from "./parts.js";
import { decompose } from "./wold.js";

const NAMES = { stochastic: "Stochastic", directional: "Directional", periodic: "Periodic" };

/**
 * Sorts the ungrouped parts of the spectrum into a stochastic group, directional groups and periodic groups, following
 * the Wold decomposition. The texture looks the same. With `reset`, the existing groups and their muting are discarded
 * first.
 *
 * @example
 * const grouped = autoGroup(denim);
 * const weave = grouped.groups.findIndex(({ type }) => type === "periodic");
 */
export function autoGroup(asset: GaborAsset, { reset = false }: { reset?: boolean } = {}): GaborAsset {
  validateAsset(asset);
  if (reset) asset = mapBands({ ...asset, groups: [] }, (band) => inGroup(band, undefined));
  const loose = partsOf(asset).filter((part) => part.group === undefined);
  if (loose.length === 0) return asset;
  const groups = [...(asset.groups ?? [])];
  const found = new Map<string, number>();
  for (const { type, parts } of decompose(asset, loose)) {
    for (const part of parts) found.set(keyOf(part), groups.length);
    groups.push({ name: freshName(groups, NAMES[type]), type });
  }
  return validateAsset(assignParts({ ...asset, groups }, (part) => part.group ?? found.get(keyOf(part))));
}
