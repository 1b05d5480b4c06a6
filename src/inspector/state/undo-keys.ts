import type { AbstractEngine } from "@babylonjs/core/Engines/abstractEngine.pure.js";

/** Without the module for several views, `getInputElement` ignores the property `inputElement`. */
export function inputElementOf(engine: AbstractEngine): HTMLElement | null {
  return engine.inputElement ?? engine.getInputElement();
}

/** Whether a key is meant for the picture: the picture has the focus or the pointer, or nothing has the focus. */
export function isForPicture({ target }: KeyboardEvent, engine: AbstractEngine): boolean {
  const [picture, focused] = [inputElementOf(engine), target as HTMLElement];
  if (!picture) return false;
  if (focused === picture.ownerDocument.body || picture.contains(focused)) return true;
  const takesText =
    focused.isContentEditable || focused.matches?.('textarea, input:not([type="checkbox"], [type="range"])');
  return !takesText && picture.matches(":hover");
}
