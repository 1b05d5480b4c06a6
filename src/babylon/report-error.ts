import { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.pure.js";
import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";

/** Reports a failure that has no caller to throw to: in the console, and to the material's `onError`. */
export function reportError(material: Material | undefined, { message }: Error): void {
  Logger.Error(message);
  try {
    // `getEffect` returns null if the failure happened before any shader was created.
    material?.onError?.(material.getEffect()!, message);
  } catch (error) {
    // Rethrow an error from the game's `onError` handler asynchronously, so that it cannot interrupt the caller's
    // clean-up.
    setTimeout(() => {
      throw error;
    });
  }
}

/**
 * Reports that code could not be injected into one of Babylon's shaders. `at` is the injection point that is missing.
 */
export function reportMissedHook(material: Material, purpose: string, at: string | RegExp, shader: string): void {
  const cause = `The hook for ${purpose}, ${at}, matches nothing in the ${shader} in Babylon.js ${AbstractEngine.Version}`;
  const remedy = "Update babylon-gabor, or use a Babylon.js that it is tested with";
  reportError(material, new Error(`${cause}, so "${material.name}" is drawn without it. ${remedy}`));
}
