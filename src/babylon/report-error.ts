import { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.pure.js";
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

/** For code of ours that finds no place in one of Babylon's shaders. `at` is the place that was looked for. */
export function reportMissedHook(material: Material, purpose: string, at: string | RegExp, shader: string): void {
  const cause = `The hook for ${purpose}, ${at}, matches nothing in the ${shader} in Babylon.js ${AbstractEngine.Version}`;
  const remedy = "Update babylon-gabor, or use a Babylon.js that it is tested with";
  reportError(material, new Error(`${cause}, so "${material.name}" is drawn without it. ${remedy}`));
}
