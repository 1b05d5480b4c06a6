/**
 * Returns the buffers of all typed arrays in plain data, as a transfer list for `postMessage`. Transferring avoids
 * copying megabytes, which would block the page.
 */
export function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  return typeof value === "object" && value !== null ? [...new Set(Object.values(value).flatMap(buffersIn))] : [];
}
