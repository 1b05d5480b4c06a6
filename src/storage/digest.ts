import { hash } from "../math/hash.js";

/** Returns a short hash string of the bytes, for use in a cache key. */
export async function digest(bytes: Uint8Array): Promise<string> {
  const subtle = globalThis.crypto?.subtle;
  // Fall back to a simple hash on plain HTTP, such as a phone on a developer's network, where SHA-256 is unavailable.
  const words = subtle ? new Uint32Array(await subtle.digest("SHA-256", bytes.slice())) : twoHashes(bytes);
  return Array.from(words, (word) => word.toString(36)).join(".");
}

function twoHashes(bytes: Uint8Array): Uint32Array {
  let [first, second] = [1, 2];
  for (let i = 0; i < bytes.length; i += 4) {
    const word = bytes[i] | (bytes[i + 1] << 8) | (bytes[i + 2] << 16) | (bytes[i + 3] << 24);
    first = hash(first ^ word);
    second = hash(second + first + i);
  }
  return Uint32Array.of(first, second);
}
