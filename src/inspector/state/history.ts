export interface Step {
  undo(): void;
  redo(): void;
  /** Within one gesture, steps with the same key become one. */
  key?: string;
  /** Of the pixels that it holds on to. */
  bytes?: number;
  /** Called when the step leaves the history, to free what only the step still holds. */
  release?(): void;
}

const [DEPTH, MOST_BYTES] = [200, 256 * 2 ** 20];

/** Several steps that are taken back and done again as one. */
export function together(steps: readonly Step[]): Step {
  return {
    undo: () => steps.toReversed().forEach((step) => step.undo()),
    redo: () => steps.forEach((step) => step.redo()),
    release: () => steps.forEach((step) => step.release?.()),
    bytes: steps.reduce((total, { bytes = 0 }) => total + bytes, 0),
  };
}

/** Assigns a property, and returns the step that does so. */
export function assignment<Owner extends object, Key extends keyof Owner>(
  owner: Owner,
  key: Key,
  after: Owner[Key],
): Step {
  const before = owner[key];
  owner[key] = after;
  return { undo: () => (owner[key] = before), redo: () => (owner[key] = after) };
}

/** Undo and redo for all of a material: its layers, their options and assets, and strokes of the brush. */
export class History {
  /** While this is true, nothing is undone. */
  inGesture = false;
  private readonly done: Step[] = [];
  private readonly undone: Step[] = [];
  /** The step that the current gesture keeps extending. */
  private open?: Step;

  constructor(private readonly notify: () => void) {}

  get canUndo(): boolean {
    return this.done.length > 0;
  }

  get canRedo(): boolean {
    return this.undone.length > 0;
  }

  /** Takes a step that has been done. */
  record(step: Step): void {
    for (const undone of this.undone.splice(0)) undone.release?.();
    if (step.key && this.open?.key === step.key) this.open.redo = step.redo;
    else this.done.push(step);
    while (this.done.length > DEPTH || (this.done.length > 1 && together(this.done).bytes! > MOST_BYTES))
      this.done.shift()!.release?.();
    this.open = this.inGesture ? this.done.at(-1) : undefined;
    this.notify();
  }

  endGesture(): void {
    this.inGesture = false;
    this.open = undefined;
  }

  undo(): void {
    this.travel(this.done, this.undone, "undo");
  }

  redo(): void {
    this.travel(this.undone, this.done, "redo");
  }

  dispose(): void {
    for (const step of [...this.undone.splice(0), ...this.done.splice(0)]) step.release?.();
  }

  /** A step that is refused, since a script has changed other options, is dropped: it would block all behind it. */
  private travel(from: Step[], to: Step[], way: "undo" | "redo"): void {
    this.open = undefined;
    const step = from.pop();
    if (!step) return;
    step[way]();
    to.push(step);
    this.notify();
  }
}

/** Does what Ctrl+Z, Ctrl+Shift+Z or Ctrl+Y ask for. */
export function travelByKey(
  history: History,
  event: Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey" | "shiftKey" | "preventDefault" | "defaultPrevented">,
): void {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y") || event.defaultPrevented) return;
  event.preventDefault();
  if (history.inGesture) return;
  if (key === "y" || event.shiftKey) history.redo();
  else history.undo();
}
