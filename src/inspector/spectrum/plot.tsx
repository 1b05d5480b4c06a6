import { makeStyles, tokens } from "@fluentui/react-components";
import { type PointerEvent, type ReactElement, useRef, useState } from "react";
import type { Attempt } from "../controls/attempt.js";
import type { Session } from "../state/session.js";
import { type Point, pointOf } from "./geometry.js";
import { Guides, Marks } from "./marks.js";
import { FRAME } from "./palette.js";
import { PowerPicture } from "./power-picture.js";
import { type Drag, press, type Tool } from "./tools.js";

/** Pointer movement up to this distance, in plot units, counts as a click rather than a drag. */
const CLICK = 0.02;
const CURSORS = { rotate: "grab", move: "move", scale: "nwse-resize", pick: "crosshair", add: "copy" };

const useStyles = makeStyles({
  plot: { ...FRAME, position: "relative", aspectRatio: "1", overflow: "hidden" },
  layer: { position: "absolute", inset: 0, width: "100%", height: "100%", color: tokens.colorNeutralForeground1 },
});

/** The interactive plot of one noise channel's power spectrum, with a draggable marker for each Gaussian or wave. */
export function Plot({ session, tool, attempt }: { session: Session; tool: Tool; attempt: Attempt }): ReactElement {
  const styles = useStyles();
  const held = useRef<{ start: Point; drag: Drag; hasMoved: boolean }>(undefined);
  const [trace, setTrace] = useState<[Point, Point]>();

  const onPointerDown = (event: PointerEvent<HTMLElement>): void => {
    if (event.button !== 0) return;
    // Take focus first, so that a focused number field commits its value before the drag starts.
    event.currentTarget.focus({ preventScroll: true });
    event.currentTarget.setPointerCapture(event.pointerId);
    const start = pointOf(event);
    attempt(() => (held.current = { start, drag: press(session, tool, start, event.shiftKey), hasMoved: false }));
  };
  const onPointerMove = (event: PointerEvent<HTMLElement>): void => {
    if (!held.current) return;
    const [{ start, drag }, point] = [held.current, pointOf(event)];
    held.current.hasMoved ||= Math.hypot(point[0] - start[0], point[1] - start[1]) > CLICK;
    if (!held.current.hasMoved) return;
    setTrace([start, point]);
    attempt(() => drag(point, event.shiftKey));
  };
  const release = (): void => {
    held.current = undefined;
    setTrace(undefined);
  };

  return (
    <div
      role="application"
      aria-label="Power spectrum"
      tabIndex={0}
      className={styles.plot}
      style={{ cursor: CURSORS[tool] }}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onLostPointerCapture={release}
    >
      <PowerPicture
        asset={session.grouped}
        channel={session.channel}
        draft={session.isDragging}
        className={styles.layer}
      />
      <svg viewBox="-1 -1 2 2" className={styles.layer} aria-hidden>
        <Guides />
        <Marks session={session} />
        {trace && (
          <path
            d={tracePath(tool, ...trace)}
            fill="none"
            stroke="currentColor"
            strokeWidth={0.006}
            strokeDasharray={0.02}
          />
        )}
      </svg>
    </div>
  );
}

function tracePath(tool: Tool, [startX, startY]: Point, [x, y]: Point): string {
  if (tool === "pick") return `M${startX} ${startY}H${x}V${y}H${startX}Z`;
  return `M${startX} ${startY}${tool === "rotate" ? "L0 0" : ""}L${x} ${y}`;
}
