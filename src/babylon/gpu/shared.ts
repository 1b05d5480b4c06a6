/** A hold on a shared value. */
export interface Lease<T> {
  value: T;
  release(): void;
}

/** Values that are made for the first holder of a key. The signal that `make` gets aborts when the last has gone. */
export class Shared<T> {
  private readonly entries = new Map<string, { value: T; holders: number; life: AbortController }>();

  lease(key: string, make: (signal: AbortSignal) => T): Lease<T> {
    let entry = this.entries.get(key);
    if (!entry) {
      const life = new AbortController();
      this.entries.set(key, (entry = { value: make(life.signal), holders: 0, life }));
    }
    entry.holders++;
    const release = (): void => {
      if (--entry.holders > 0) return;
      this.entries.delete(key);
      entry.life.abort();
    };
    return { value: entry.value, release };
  }

  /** The value, for as long as `holder` has not aborted. */
  hold(key: string, holder: AbortSignal, make: (signal: AbortSignal) => T): T {
    holder.throwIfAborted();
    const { value, release } = this.lease(key, make);
    holder.addEventListener("abort", release);
    return value;
  }
}
