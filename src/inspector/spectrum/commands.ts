// The spectrum editor's commands, shared by its buttons and keyboard shortcuts.
import { freshName } from "../../asset/edit/groups.js";
import * as edit from "../../asset/edit/index.js";
import { type Frequency, keyOf, type SpectrumPart } from "../../asset/edit/parts.js";
import type { Session } from "../state/session.js";
import type { Workspace } from "../state/workspace.js";

/** Selects the last spectrum group, which is the group that was just created. */
function selectNewest(session: Session): void {
  session.look({ group: (session.grouped.groups?.length ?? 0) - 1 });
}

export function toggleMute(session: Session, group = session.group): void {
  if (group >= 0) session.edit((asset) => edit.updateGroup(asset, group, { muted: !asset.groups![group].muted }));
}

export function isSolo({ grouped: { groups = [] } }: Session, group: number): boolean {
  return groups.length > 1 && groups.every(({ muted = false }, index) => muted === (index !== group));
}

export function toggleSolo(session: Session, group = session.group): void {
  if (group >= 0) session.edit((asset) => edit.soloGroup(asset, isSolo(session, group) ? null : group));
}

export function remove(session: Session): void {
  if (session.group >= 0) session.edit((asset) => edit.removeGroup(asset, session.group));
}

export function copy(session: Session, workspace: Workspace): void {
  if (session.group < 0) return;
  workspace.clipboard = edit.copyGroup(session.grouped, session.group);
  workspace.notify();
}

export function cut(session: Session, workspace: Workspace): void {
  copy(session, workspace);
  remove(session);
}

export function paste(session: Session, { clipboard }: Workspace): void {
  if (!clipboard) return;
  session.edit((asset) => edit.pasteGroups(asset, clipboard));
  selectNewest(session);
}

export function add(session: Session, frequency: Frequency = [0.08, 0]): void {
  session.edit((asset) => edit.addGaussian(asset, { frequency, channel: session.channel }));
  selectNewest(session);
}

export function pick(session: Session, parts: readonly SpectrumPart[], kept: Iterable<string> = []): void {
  session.look({ picked: { asset: session.grouped, keys: new Set([...kept, ...parts.map(keyOf)]) } });
}

/**
 * Moves the picked spectrum components (Gaussians, waves and so on) into the group with index `into`, or by default
 * into a new group. If no components are picked, moves the whole selected group.
 */
export function moveInto(session: Session, into?: number): void {
  const { picked, group, grouped } = session;
  const { groups = [] } = grouped;
  if (group < 0) return;
  const isMoved = (part: SpectrumPart): boolean => (picked.size > 0 ? picked.has(keyOf(part)) : part.group === group);
  const target = into === undefined ? { name: freshName(groups, "Group"), type: groups[group].type } : groups[into];
  session.edit((asset) => edit.regroup(asset, isMoved, into ?? target));
  session.look({ group: session.grouped.groups!.indexOf(target) });
}

export function groupAgain(session: Session): void {
  session.edit((asset) => edit.autoGroup(asset, { reset: true }));
}
