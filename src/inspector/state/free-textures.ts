import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Step } from "./history.js";

/** A step that changes nothing. When it leaves the history, it disposes those of the textures that no material uses. */
export function freeing(textures: readonly BaseTexture[]): Step {
  const isUsed = (texture: BaseTexture): boolean | undefined =>
    texture.getScene()?.materials.some((material) => material.hasTexture(texture));
  return {
    undo: () => undefined,
    redo: () => undefined,
    release: () => textures.filter((texture) => !isUsed(texture)).forEach((texture) => texture.dispose()),
  };
}
