import { keyOf, partsOf, type SpectrumPart } from "../../asset/edit/parts.js";
import { DEGREE } from "../controls/lines.js";
import type { Session } from "../state/session.js";
import { adjust, adjustmentOf, movedBy, scaledBy, turnedBy } from "./adjustment.js";
import { add, pick } from "./commands.js";
import { distanceTo, fromPlot, isInBox, type Point } from "./geometry.js";

export type Tool = "rotate" | "move" | "scale" | "pick" | "add";

/** A drag handler, called with the pointer's plot position and whether Shift is held. */
export type Drag = (point: Point, shift: boolean) => void;

/** The hit radius of a marker, in plot units. */
const HIT_RADIUS = 0.05;
const SNAP = 15 * DEGREE;

/**
 * Returns the spectrum component under a point. Components of the selected group are favoured, so that a press near one
 * does not select a neighbouring group.
 */
function partAt(session: Session, point: Point): SpectrumPart | undefined {
  const { grouped, channel, group } = session;
  const gap = (part: SpectrumPart): number => distanceTo(part, point) - (part.group === group ? HIT_RADIUS / 3 : 0);
  const near = partsOf(grouped).filter((part) => part.channel === channel && distanceTo(part, point) < HIT_RADIUS);
  return near.sort((a, b) => gap(a) - gap(b))[0];
}

/** Handles a pointer press at `start` with the given tool, and returns the handler for the drag that follows. */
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
    // A box selects spectrum components in all noise channels, not just the shown channel, since groups span channels.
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
