/** Values that are made for the first holder of a key. The signal that `make` gets aborts when the last has gone. */
export class Shared<T> {
  private readonly entries = new Map<string, { value: T; holders: number; life: AbortController }>();

  /** The value, for as long as `holder` has not aborted. */
  hold(key: string, holder: AbortSignal, make: (signal: AbortSignal) => T): T {
    holder.throwIfAborted();
    let entry = this.entries.get(key);
    if (!entry) {
      const life = new AbortController();
      this.entries.set(key, (entry = { value: make(life.signal), holders: 0, life }));
    }
    entry.holders++;
    holder.addEventListener("abort", () => {
      if (--entry.holders > 0) return;
      this.entries.delete(key);
      entry.life.abort();
    });
    return entry.value;
  }
}
