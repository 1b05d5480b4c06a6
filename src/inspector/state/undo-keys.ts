import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.pure.js";

/**
 * Returns the element that receives the engine's input. `getInputElement` alone is not enough: it ignores
 * `inputElement` unless Babylon's multi-view module is imported.
 */
export function inputElementOf(engine: AbstractEngine): HTMLElement | null {
  return engine.inputElement ?? engine.getInputElement();
}

/**
 * Whether a key press is meant for the canvas: the canvas has focus, nothing has focus, or the pointer is over the
 * canvas and no text field has focus.
 */
export function isForCanvas({ target }: KeyboardEvent, engine: AbstractEngine): boolean {
  const [picture, focused] = [inputElementOf(engine), target as HTMLElement];
  if (!picture) return false;
  if (focused === picture.ownerDocument.body || picture.contains(focused)) return true;
  const takesText =
    focused.isContentEditable || focused.matches?.('textarea, input:not([type="checkbox"], [type="range"])');
  return !takesText && picture.matches(":hover");
}
