export interface Step {
  undo(): void;
  redo(): void;
  /** Consecutive steps with the same key are merged into one undo step during a gesture, such as a drag. */
  key?: string;
  /** The size in bytes of the pixel data that the step retains, counted against the history's memory limit. */
  bytes?: number;
  /** Called when the step is removed from the history, to release resources that only the step retains. */
  release?(): void;
}

const [DEPTH, MAX_BYTES] = [200, 256 * 2 ** 20];

/** Combines several steps into a single undo step. */
export function combineSteps(steps: readonly Step[]): Step {
  return {
    undo: () => steps.toReversed().forEach((step) => step.undo()),
    redo: () => steps.forEach((step) => step.redo()),
    release: () => steps.forEach((step) => step.release?.()),
    bytes: steps.reduce((total, { bytes = 0 }) => total + bytes, 0),
  };
}

/** Assigns a property, and returns the undo step for that assignment. */
export function assignment<Owner extends object, Key extends keyof Owner>(
  owner: Owner,
  key: Key,
  after: Owner[Key],
): Step {
  const before = owner[key];
  owner[key] = after;
  return { undo: () => (owner[key] = before), redo: () => (owner[key] = after) };
}

/** The undo history of one material. It records changes to layers, options and assets, and brush strokes. */
export class History {
  /** Whether a drag or stroke is in progress. During either, undo steps can merge and the undo keys are ignored. */
  inGesture = false;
  private readonly done: Step[] = [];
  private readonly undone: Step[] = [];
  /** The last step of the current gesture, into which a following step with the same key is merged. */
  private open?: Step;

  constructor(private readonly notify: () => void) {}

  get canUndo(): boolean {
    return this.done.length > 0;
  }

  get canRedo(): boolean {
    return this.undone.length > 0;
  }

  /** Records a step that has already been applied, and clears the redo stack. */
  record(step: Step): void {
    for (const undone of this.undone.splice(0)) undone.release?.();
    if (step.key && this.open?.key === step.key) this.open.redo = step.redo;
    else this.done.push(step);
    while (this.done.length > DEPTH || (this.done.length > 1 && combineSteps(this.done).bytes! > MAX_BYTES))
      this.done.shift()!.release?.();
    this.open = this.inGesture ? this.done.at(-1) : undefined;
    this.notify();
  }

  endGesture(): void {
    this.inGesture = false;
    this.open = undefined;
  }

  undo(): void {
    this.moveStep(this.done, this.undone, "undo");
  }

  redo(): void {
    this.moveStep(this.undone, this.done, "redo");
  }

  dispose(): void {
    for (const step of [...this.undone.splice(0), ...this.done.splice(0)]) step.release?.();
  }

  /**
   * Undoes or redoes one step and moves it to the other stack. A step that throws, for example because a script has
   * changed other options, is dropped so that it does not block the remaining steps.
   */
  private moveStep(from: Step[], to: Step[], way: "undo" | "redo"): void {
    this.open = undefined;
    const step = from.pop();
    if (!step) return;
    try {
      step[way]();
      to.push(step);
    } catch (error) {
      step.release?.();
      throw error;
    } finally {
      this.notify();
    }
  }
}

/** Handles the keyboard shortcuts for undo (Ctrl+Z) and redo (Ctrl+Shift+Z or Ctrl+Y). */
export function handleUndoKey(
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
