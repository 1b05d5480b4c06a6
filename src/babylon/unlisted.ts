import type { Scene } from "@babylonjs/core/scene.pure.js";

/** Runs `make` so that the scene does not list what it makes. */
export function unlisted<T>(scene: Scene, make: () => T): T {
  const wasBlocked = scene._blockEntityCollection;
  scene._blockEntityCollection = true;
  try {
    return make();
  } finally {
    scene._blockEntityCollection = wasBlocked;
  }
}
