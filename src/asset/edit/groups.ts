import * as v from "valibot";
import type { GaborAsset, Group } from "../types.js";
import { validateAsset } from "../validate.js";
import { checkArgument, checkIndex } from "./arguments.js";
import { assignParts, inGroup, mapBands, type SpectrumPart } from "./parts.js";
import { bandsOf } from "./sharing.js";

/**
 * Renames, retypes, mutes or unmutes a group. A muted group stays in the file and is not drawn.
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

/** Deletes a group with all that it holds. Later groups move down by one. */
export function removeGroup(asset: GaborAsset, group: number): GaborAsset {
  checkIndex("removeGroup", validateAsset(asset), "group", group);
  return keepGroups(asset, (index) => index !== group);
}

/**
 * Moves the parts that `pick` accepts into a group: an existing one by its index, or a new one, which comes last.
 * Groups that this empties are removed. The pixels stay, unless one of the groups is muted.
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

/** Drops the other groups with their bands, and renumbers. Bands without a group stay. */
export function keepGroups(asset: GaborAsset, keep: (group: number) => boolean): GaborAsset {
  const { groups = [] } = asset;
  const kept = [...groups.keys()].filter(keep);
  return mapBands({ ...asset, groups: kept.map((index) => groups[index]) }, (band) => {
    if (band.group === undefined) return band;
    return kept.includes(band.group) ? inGroup(band, kept.indexOf(band.group)) : [];
  });
}

/** `name`, or that with the first number that none of the groups has. */
export function freshName(groups: readonly Group[], name: string): string {
  const taken = new Set(groups.map((group) => group.name));
  let candidate = name;
  for (let number = 2; taken.has(candidate); number++) candidate = `${name.slice(0, 200)} ${number}`;
  return candidate;
}
