import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Step } from "./history.js";

/**
 * Returns an undo step whose only effect is clean-up: when the step is dropped from the undo history, it disposes each
 * of `textures` that no material uses.
 */
export function disposeOnRelease(textures: readonly BaseTexture[]): Step {
  const isUsed = (texture: BaseTexture): boolean | undefined =>
    texture.getScene()?.materials.some((material) => material.hasTexture(texture));
  return {
    undo: () => undefined,
    redo: () => undefined,
    release: () => textures.filter((texture) => !isUsed(texture)).forEach((texture) => texture.dispose()),
  };
}
