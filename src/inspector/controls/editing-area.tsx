import { ArrowRedoRegular, ArrowUndoRegular } from "@fluentui/react-icons";
import { type KeyboardEvent, type PointerEvent, type ReactElement, type ReactNode, useEffect, useRef } from "react";
import { type History, travelByKey } from "../state/history.js";
import type { Session } from "../state/session.js";
import type { Attempt } from "./attempt.js";
import { Button } from "./kit.js";

interface Props {
  history: History;
  attempt: Attempt;
}

/** Makes each press of the pointer inside it one step of the history, and takes the keys for undo and redo. */
export function EditingArea({
  history,
  session,
  attempt,
  label,
  children,
}: Props & { session?: Session; label?: string; children: ReactNode }): ReactElement {
  const listening = useRef<AbortController>(undefined);
  const end = (): void => {
    listening.current?.abort();
    if (!listening.current) return;
    listening.current = undefined;
    session?.endGesture();
    history.endGesture();
  };
  useEffect(() => end, [session, history]);

  const begin = (event: PointerEvent): void => {
    end();
    history.inGesture = true;
    // A pane can be undocked into a window of its own.
    const view = event.currentTarget.ownerDocument.defaultView!;
    const { signal } = (listening.current = new AbortController());
    for (const type of ["pointerup", "pointercancel"]) view.addEventListener(type, end, { signal, capture: true });
    view.addEventListener("blur", end, { signal });
  };
  const travel = (event: KeyboardEvent): void => {
    // Each line of the Inspector renders by itself for Control, which is slow, and past fifty lines an error in React.
    if (event.key === "Control") event.stopPropagation();
    else if (event.ctrlKey || event.metaKey) attempt(() => travelByKey(history, event));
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

export function HistoryButtons({ history, attempt }: Props): ReactElement {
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
