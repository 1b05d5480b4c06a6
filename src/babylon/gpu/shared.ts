/** A hold on a shared value. */
export interface Lease<T> {
  key: string;
  value: T;
  release(): void;
}

/** Values that are made for the first holder of a key and freed with the last. */
export class Shared<T> {
  private readonly entries = new Map<string, { value: T; holders: number }>();

  constructor(private readonly free?: (value: T) => void) {}

  lease(key: string, make: () => T): Lease<T> {
    const entry = this.entries.get(key) ?? { value: make(), holders: 0 };
    this.entries.set(key, entry);
    entry.holders++;
    const release = (): void => {
      if (--entry.holders > 0) return;
      this.entries.delete(key);
      this.free?.(entry.value);
    };
    return { key, value: entry.value, release };
  }
}
