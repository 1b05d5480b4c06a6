import type { GaborAsset } from "../types.js";
import { validateAsset } from "../validate.js";
import { checkIndex } from "./arguments.js";
import { autoGroup } from "./auto-group.js";

/** Mutes all but one group; with `null`, unmutes all. Bands without a group get one first, so that they can be muted. */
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
