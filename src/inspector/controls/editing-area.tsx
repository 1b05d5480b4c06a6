import { ArrowRedoRegular, ArrowUndoRegular } from "@fluentui/react-icons";
import { type KeyboardEvent, type PointerEvent, type ReactElement, type ReactNode, useEffect, useRef } from "react";
import type { Session } from "../state/session.js";
import type { Attempt } from "./attempt.js";
import { Button } from "./kit.js";

interface Props {
  session: Session;
  attempt: Attempt;
}

/** Makes each press of the pointer inside it one step of the history, and takes the keys for undo and redo. */
export function EditingArea({
  session,
  attempt,
  label,
  children,
}: Props & { label?: string; children: ReactNode }): ReactElement {
  const listening = useRef<AbortController>(undefined);
  const end = (): void => {
    listening.current?.abort();
    session.endGesture();
  };
  useEffect(() => end, [session]);

  const begin = (event: PointerEvent): void => {
    end();
    session.beginGesture();
    // A pane can be undocked into a window of its own.
    const view = event.currentTarget.ownerDocument.defaultView!;
    const { signal } = (listening.current = new AbortController());
    for (const type of ["pointerup", "pointercancel"]) view.addEventListener(type, end, { signal, capture: true });
    view.addEventListener("blur", end, { signal });
  };
  const travel = (event: KeyboardEvent): void => {
    const key = event.key.toLowerCase();
    // Each line of the Inspector renders by itself for Control, which is slow, and past fifty lines an error in React.
    if (key === "control") event.stopPropagation();
    if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
    event.preventDefault();
    if (session.inGesture) return;
    attempt(() => (key === "y" || event.shiftKey ? session.history.redo() : session.history.undo()));
  };
  return (
    <div
      role={label && "region"}
      aria-label={label}
      tabIndex={-1}
      style={{ outline: "none" }}
      onPointerDownCapture={begin}
      onKeyDown={travel}
    >
      {children}
    </div>
  );
}

export function HistoryButtons({ session: { history }, attempt }: Props): ReactElement {
  return (
    <>
      <Button
        title="Undo"
        icon={ArrowUndoRegular}
        appearance="subtle"
        disabled={!history.canUndo}
        onClick={() => attempt(() => history.undo())}
      />
      <Button
        title="Redo"
        icon={ArrowRedoRegular}
        appearance="subtle"
        disabled={!history.canRedo}
        onClick={() => attempt(() => history.redo())}
      />
    </>
  );
}
