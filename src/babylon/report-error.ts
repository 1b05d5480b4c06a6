import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";

/** Reports a failure that has no caller to throw to: in the console, and to the material's `onError`. */
export function reportError(material: Material | undefined, { message }: Error): void {
  Logger.Error(message);
  try {
    // The effect is null if the failure came before any shader was made.
    material?.onError?.(material.getEffect()!, message);
  } catch (error) {
    // What the game's own handler throws is the game's to see, and must not stop our clean-up.
    setTimeout(() => {
      throw error;
    });
  }
}
