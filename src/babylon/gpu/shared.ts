/**
 * A reference-counted cache. A key's value is created for its first holder, and the signal passed to `make` aborts when
 * the last holder releases the value.
 */
export class Shared<T> {
  private readonly entries = new Map<string, { value: T; holders: number; life: AbortController }>();

  /** Returns the key's value, creating it if needed, and keeps it cached until the `holder` signal aborts. */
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
