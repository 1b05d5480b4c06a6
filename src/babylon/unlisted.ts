import type { Scene } from "@babylonjs/core/scene.pure.js";

/** Calls `make`, and keeps the materials and textures that it creates out of the scene's lists. */
export function unlisted<T>(scene: Scene, make: () => T): T {
  const wasBlocked = scene._blockEntityCollection;
  scene._blockEntityCollection = true;
  try {
    return make();
  } finally {
    scene._blockEntityCollection = wasBlocked;
  }
}
