import { type FC, memo, useLayoutEffect, useRef, useState } from "react";

type Handler = (...values: unknown[]) => unknown;

/**
 * A control that renders again only when what it shows changes, and not for a new `onChange` or `onClick`.
 * A drag renders both panes for each move of the pointer, and Fluent's controls are slow to render.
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

/** Lists, such as the options of a dropdown, are compared by their content. */
function isSame(before: unknown, after: unknown): boolean {
  return before === after || (Array.isArray(before) && JSON.stringify(before) === JSON.stringify(after));
}
