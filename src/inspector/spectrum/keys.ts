import type { KeyboardEvent } from "react";
import { keyOf, partsOf } from "../../asset/edit/parts.js";
import { clamp } from "../../math/numbers.js";
import { DEGREE } from "../controls/lines.js";
import type { Session } from "../state/session.js";
import type { Workspace } from "../state/workspace.js";
import { adjust, adjustmentOf, scaledBy, turnedBy } from "./adjustment.js";
import * as commands from "./commands.js";

export const KEY_HELP: [keys: string, action: string][] = [
  ["Page Up, Page Down", "Select another group"],
  ["Arrows", "Move; further with Shift"],
  ["Q, E", "Rotate by 1°; 15° with Shift"],
  ["−, +", "Scale"],
  ["D, F", "Less or more magnitude"],
  ["V, B", "Less or more bandwidth"],
  ["M, S", "Mute, solo"],
  ["A", "Add a Gaussian"],
  ["P, N", "Pick the previous or next Gaussian; more with Shift"],
  ["G, Escape", "Group the picked Gaussians, or deselect them"],
  ["Ctrl+X, C, V, Delete", "Cut, copy, paste, delete"],
  ["Ctrl+Z, Y", "Undo, redo"],
];

/** Returns the spectrum editor's action for a key press, or undefined if the key has none. */
export function actionOfKey(event: KeyboardEvent, session: Session, workspace: Workspace): (() => void) | undefined {
  const { shiftKey } = event;
  const key = event.key.toLowerCase();
  if (event.altKey || session.history.inGesture) return undefined;
  if (event.ctrlKey || event.metaKey) {
    const command = { x: commands.cut, c: commands.copy, v: commands.paste }[key];
    return command && (() => command(session, workspace));
  }
  const { transform } = adjustmentOf(session);
  const { move, magnitude, bandwidth } = transform;
  const [step, angle] = shiftKey ? [0.02, 15 * DEGREE] : [0.002, DEGREE];
  const shift = (x: number, y: number): void => adjust(session, { move: [move[0] + step * x, move[1] + step * y] });
  const actions: Record<string, () => void> = {
    pageup: () => session.look({ group: session.group - 1 }),
    pagedown: () => session.look({ group: session.group + 1 }),
    arrowleft: () => shift(-1, 0),
    arrowright: () => shift(1, 0),
    arrowup: () => shift(0, -1),
    arrowdown: () => shift(0, 1),
    q: () => adjust(session, turnedBy(transform, angle)),
    e: () => adjust(session, turnedBy(transform, -angle)),
    "-": () => adjust(session, scaledBy(transform, 2 ** -0.125)),
    "+": () => adjust(session, scaledBy(transform, 2 ** 0.125)),
    "=": () => actions["+"](),
    d: () => adjust(session, { magnitude: Math.max(0, magnitude - 0.1) }),
    f: () => adjust(session, { magnitude: magnitude + 0.1 }),
    v: () => adjust(session, { bandwidth: Math.max(1 / 64, bandwidth / 2) }),
    b: () => adjust(session, { bandwidth: Math.min(64, bandwidth * 2) }),
    m: () => commands.toggleMute(session),
    s: () => commands.toggleSolo(session),
    a: () => commands.add(session),
    p: () => pickNext(session, -1, shiftKey),
    n: () => pickNext(session, 1, shiftKey),
    g: () => session.picked.size > 0 && commands.moveInto(session),
    escape: () => commands.pick(session, []),
    delete: () => commands.remove(session),
    backspace: () => commands.remove(session),
  };
  return actions[key];
}

/** Picks the next or previous spectrum component of the selected group and channel, in order of frequency. */
function pickNext(session: Session, step: number, extend: boolean): void {
  const { grouped, channel, group, picked } = session;
  const parts = partsOf(grouped)
    .filter((part) => part.channel === channel && part.group === group)
    .sort((a, b) => Math.hypot(...a.frequency) - Math.hypot(...b.frequency));
  if (parts.length === 0) return;
  const last = parts.map(keyOf).indexOf([...picked].at(-1) ?? "");
  const next = parts[clamp(last + step, 0, parts.length - 1)];
  commands.pick(session, [next], extend ? [...picked].filter((key) => key !== keyOf(next)) : []);
}
