import { keyOf, partsOf, type SpectrumPart } from "../../asset/edit/parts.js";
import { DEGREE } from "../controls/lines.js";
import type { Session } from "../state/session.js";
import { adjust, adjustmentOf, movedBy, scaledBy, turnedBy } from "./adjustment.js";
import { add, pick } from "./commands.js";
import { distanceTo, fromPlot, isInBox, type Point } from "./geometry.js";

export type Tool = "rotate" | "move" | "scale" | "pick" | "add";

/** Told where the pointer is now, and whether Shift is down. */
export type Drag = (point: Point, shift: boolean) => void;

/** How near to a mark a press must be, in units of the plot. */
const GRIP = 0.05;
const SNAP = 15 * DEGREE;

/** The part under a point. The selected group wins a close call, so that a press on it does not slip to a neighbour. */
function partAt(session: Session, point: Point): SpectrumPart | undefined {
  const { grouped, channel, group } = session;
  const gap = (part: SpectrumPart): number => distanceTo(part, point) - (part.group === group ? GRIP / 3 : 0);
  const near = partsOf(grouped).filter((part) => part.channel === channel && distanceTo(part, point) < GRIP);
  return near.sort((a, b) => gap(a) - gap(b))[0];
}

/** Does what a press at `start` does, and returns what dragging on from there does. */
export function press(session: Session, tool: Tool, start: Point, shift: boolean): Drag {
  const pressed = partAt(session, start);
  if (tool === "add") add(session, fromPlot(start));
  else if (pressed) session.look({ group: pressed.group });

  if (tool === "pick") {
    const kept = shift ? [...session.picked] : [];
    const key = pressed && keyOf(pressed);
    if (key && kept.includes(key))
      pick(
        session,
        [],
        kept.filter((each) => each !== key),
      );
    else pick(session, pressed ? [pressed] : [], kept);
    // A group spans all channels, so a box picks in all of them.
    const parts = partsOf(session.grouped);
    return (point) =>
      pick(
        session,
        parts.filter((part) => isInBox(part, start, point)),
        kept,
      );
  }

  const from = adjustmentOf(session);
  const { transform } = from;
  return (point, snap) => {
    if (tool === "rotate") {
      const angle = Math.atan2(start[1], start[0]) - Math.atan2(point[1], point[0]);
      const snapped = SNAP * Math.round((transform.rotation + angle) / SNAP) - transform.rotation;
      adjust(session, turnedBy(transform, snap ? snapped : angle), from);
    } else if (tool === "scale") {
      const [before, after] = [start, point].map((at) => Math.max(1e-3, Math.hypot(...fromPlot(at))));
      adjust(session, scaledBy(transform, after / before), from);
    } else adjust(session, movedBy(from, fromPlot(start), fromPlot(point)), from);
  };
}
