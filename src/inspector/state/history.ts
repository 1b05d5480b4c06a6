export interface Step<Key> {
  key: Key;
  before: unknown;
  after: unknown;
}

const DEPTH = 200;

/** Undo and redo for changes of properties. Assets are never changed in place, so a step only holds on to two. */
export class History<Key> {
  private readonly done: Step<Key>[] = [];
  private undone: Step<Key>[] = [];
  /** The step that the current gesture keeps extending. */
  private open?: Step<Key>;

  constructor(private readonly assign: (key: Key, value: unknown) => void) {}

  get canUndo(): boolean {
    return this.done.length > 0;
  }

  get canRedo(): boolean {
    return this.undone.length > 0;
  }

  record(step: Step<Key>, inGesture: boolean): void {
    this.undone = [];
    if (this.open?.key === step.key) this.open.after = step.after;
    else if (this.done.push(step) > DEPTH) this.done.shift();
    this.open = inGesture ? this.done.at(-1) : undefined;
  }

  close(): void {
    this.open = undefined;
  }

  undo(): void {
    this.travel(this.done, this.undone, "before");
  }

  redo(): void {
    this.travel(this.undone, this.done, "after");
  }

  /** A step that is refused, since a script has changed other options, is dropped: it would block all behind it. */
  private travel(from: Step<Key>[], to: Step<Key>[], side: "before" | "after"): void {
    this.close();
    const step = from.pop();
    if (!step) return;
    this.assign(step.key, step[side]);
    to.push(step);
  }
}
