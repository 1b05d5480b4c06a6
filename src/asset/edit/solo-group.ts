import type { GaborAsset } from "../types.js";
import { validateAsset } from "../validate.js";
import { checkIndex } from "./arguments.js";
import { autoGroup } from "./auto-group.js";

/**
 * Mutes all groups of bands except `group`, or unmutes all if `group` is `null`. Ungrouped bands are first sorted into
 * groups, because only a group can be muted.
 */
export function soloGroup(asset: GaborAsset, group: number | null): GaborAsset {
  if (group !== null) checkIndex("soloGroup", validateAsset(asset), "group", group);
  const grouped = autoGroup(asset);
  const groups = (grouped.groups ?? []).map((each, index) => {
    const copy: typeof each = { ...each, muted: true };
    if (group === null || index === group) delete copy.muted;
    return copy;
  });
  return { ...grouped, groups };
}
