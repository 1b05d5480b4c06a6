import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** A path in the folder of photos and sample files that may lie beside the project. */
export const sharedPath = (path = "") => fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));

export const hasShared = existsSync(sharedPath("photos"));

/** `describe` for tests that need ../shared. Without that folder, it skips the tests and prints their name. */
export function describeShared(name, body) {
  if (hasShared) return describe(name, body);
  process.stderr.write(`skipped, needs ../shared: ${name}\n`);
  return describe.skip(name, body);
}

/** Loads the metric for how much a picture looks like the photo: `{ textureDistance, readImage, luma }`. */
export const loadYardstick = () => import("../../bench/likeness/texture-distance.mjs");
