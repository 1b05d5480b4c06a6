/** The buffers of all typed arrays in some plain data. Copying megabytes would hold the page up, so they are handed over. */
export function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  return typeof value === "object" && value !== null ? [...new Set(Object.values(value).flatMap(buffersIn))] : [];
}
