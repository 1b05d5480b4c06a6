// Runs in the page, as `window.lib`.
export { Logger } from "@babylonjs/core/Misc/logger.js";
export { loadGaborAsync } from "../../src/import/index.js";
export { loadPixels } from "../../src/import/load-pixels.js";
export * from "../doors/page.js";

/** Turns each `{ base64, name }` in `source`, at any depth, back into bytes or a File. */
export function decode(source) {
  if (Array.isArray(source)) return source.map(decode);
  if (source.base64 === undefined)
    return Object.fromEntries(Object.entries(source).map(([key, each]) => [key, decode(each)]));
  const bytes = Uint8Array.from(atob(source.base64), (character) => character.charCodeAt(0));
  return source.name ? new File([bytes], source.name) : bytes;
}
