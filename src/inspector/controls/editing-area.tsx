import { ArrowRedoRegular, ArrowUndoRegular } from "@fluentui/react-icons";
import { type KeyboardEvent, type PointerEvent, type ReactElement, type ReactNode, useEffect, useRef } from "react";
import { type History, handleUndoKey } from "../state/history.js";
import type { Session } from "../state/session.js";
import type { Attempt } from "./attempt.js";
import { Button } from "./kit.js";

interface Props {
  history: History;
  attempt: Attempt;
}

/**
 * A container that groups all edits during one pointer press into one undo step, and handles the undo and redo keys.
 */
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
    // Listen on the element's own window, since a pane can be undocked into a separate window.
    const view = event.currentTarget.ownerDocument.defaultView!;
    const { signal } = (listening.current = new AbortController());
    for (const type of ["pointerup", "pointercancel"]) view.addEventListener(type, end, { signal, capture: true });
    view.addEventListener("blur", end, { signal });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    // Hide the Control key from the Inspector, because each of its property lines re-renders separately when that key
    // is pressed. Those renders are slow, and with more than fifty property lines React throws an error.
    if (event.key === "Control") event.stopPropagation();
    else if (event.ctrlKey || event.metaKey) attempt(() => handleUndoKey(history, event));
  };
  return (
    <div
      role={label && "region"}
      aria-label={label}
      tabIndex={-1}
      style={{ outline: "none" }}
      onPointerDownCapture={begin}
      onKeyDown={onKeyDown}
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
