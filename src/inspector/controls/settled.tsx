import { type FC, memo, useLayoutEffect, useRef, useState } from "react";

type Handler = (...values: unknown[]) => unknown;

/**
 * Memoizes a control so that it re-renders only when its data props change, not for a new `onChange` or `onClick`. A
 * drag re-renders the Properties and Spectrum panes on every pointer move, and Fluent UI's controls are slow to render.
 */
export function settled<Props extends object>(Control: FC<Props>): FC<Props> {
  const Memoized = memo(Control, (before, after) => {
    const keys = Object.keys({ ...before, ...after }) as (keyof Props)[];
    return keys.every((key) => isSame(before[key], after[key]));
  }) as FC<Props>;
  return function Settled(props) {
    const latest = useRef(props as Record<string, Handler>);
    useLayoutEffect(() => void (latest.current = props as Record<string, Handler>));
    const [handlers] = useState(() => {
      const names = Object.keys(props).filter((name) => /^on[A-Z]/.test(name));
      return Object.fromEntries(names.map((name) => [name, (...values: unknown[]) => latest.current[name](...values)]));
    });
    return <Memoized {...props} {...handlers} />;
  };
}

/** Compares two props by identity, or by content if they are arrays, such as a dropdown's options. */
function isSame(before: unknown, after: unknown): boolean {
  return before === after || (Array.isArray(before) && JSON.stringify(before) === JSON.stringify(after));
}
