import * as v from "valibot";
import type { GaborAsset, Group } from "../types.js";
import { validateAsset } from "../validate.js";
import { checkArgument, checkIndex } from "./arguments.js";
import { assignParts, inGroup, mapBands, type SpectrumPart } from "./parts.js";
import { bandsOf } from "./sharing.js";

/**
 * Changes a group's name, type or muting. A muted group stays in the file but is not drawn.
 *
 * @example
 * const plain = updateGroup(denim, 1, { muted: true });
 */
export function updateGroup(asset: GaborAsset, group: number, changes: Partial<Group>): GaborAsset {
  checkIndex("updateGroup", validateAsset(asset), "group", group);
  const groups = asset.groups!.map((each, i) => (i === group ? { ...each, ...changes } : each));
  if (!groups[group].muted) delete groups[group].muted;
  return validateAsset({ ...asset, groups });
}

/** Deletes a group and all its bands. The indices of later groups decrease by one. */
export function removeGroup(asset: GaborAsset, group: number): GaborAsset {
  checkIndex("removeGroup", validateAsset(asset), "group", group);
  return keepGroups(asset, (index) => index !== group);
}

/**
 * Moves the spectrum parts for which `pick` returns true into a group. `into` is the index of an existing group, or a
 * new group to append. Groups that become empty are removed. The texture looks the same, unless a part moves into or
 * out of a muted group.
 *
 * @example
 * regroup(asset, ({ frequency }) => Math.hypot(...frequency) > 0.2, { name: "Fine", type: "stochastic" });
 */
export function regroup(asset: GaborAsset, pick: (part: SpectrumPart) => boolean, into: number | Group): GaborAsset {
  const { groups = [] } = validateAsset(asset);
  checkArgument("regroup", "pick", v.function(), pick);
  const isNew = typeof into === "object";
  if (!isNew) checkIndex("regroup", asset, "group", into);
  const target = isNew ? groups.length : into;
  const moved = assignParts({ ...asset, groups: isNew ? [...groups, into] : groups }, (part) =>
    pick(part) ? target : part.group,
  );
  const [before, after] = [usedGroups(asset), usedGroups(moved)];
  return validateAsset(keepGroups(moved, (index) => after.has(index) || !before.has(index)));
}

export function usedGroups(asset: GaborAsset): Set<number | undefined> {
  return new Set(bandsOf(asset).map((band) => band.group));
}

/** Removes the groups that `keep` rejects, with their bands, and renumbers the rest. Ungrouped bands are kept. */
export function keepGroups(asset: GaborAsset, keep: (group: number) => boolean): GaborAsset {
  const { groups = [] } = asset;
  const kept = [...groups.keys()].filter(keep);
  return mapBands({ ...asset, groups: kept.map((index) => groups[index]) }, (band) => {
    if (band.group === undefined) return band;
    return kept.includes(band.group) ? inGroup(band, kept.indexOf(band.group)) : [];
  });
}

/** Returns a unique group name: `name` itself if it is unused, or else `name` followed by the lowest free number. */
export function freshName(groups: readonly Group[], name: string): string {
  const taken = new Set(groups.map((group) => group.name));
  let candidate = name;
  for (let number = 2; taken.has(candidate); number++) candidate = `${name.slice(0, 200)} ${number}`;
  return candidate;
}
