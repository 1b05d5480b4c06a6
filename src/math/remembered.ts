/** Returns the value cached in `known` for a key, first computing it with `make` and storing it if it is missing. */
export function getOrCompute<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!known.has(key)) known.set(key, make());
  return known.get(key)!;
}
