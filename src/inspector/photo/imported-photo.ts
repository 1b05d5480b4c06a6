// An asset does not contain its photo, so the editing session keeps the imported files in order to refit them.
import type { GaborAsset } from "../../asset/types.js";
import type { PhotoChoice } from "./photo-editor.js";

export interface ImportedPhoto {
  files: File[];
  /** The names of all materials in the imported files and, in `material`, the name of the one that was fitted. */
  materials: string[];
  material?: string;
  /** The corners and mask chosen for each asset fitted to this photo, by `keyOf`. All are kept, for undo. */
  choices: Map<string, PhotoChoice>;
}

/** Returns a key that identifies an asset, made of fields that editing does not change. */
function keyOf({ name, size, preparation }: GaborAsset): string {
  return JSON.stringify([name, size, preparation]);
}

export function importedPhoto(asset: GaborAsset, photo: Omit<ImportedPhoto, "choices">): ImportedPhoto {
  return { ...photo, choices: new Map([[keyOf(asset), {}]]) };
}

export function rememberChoice({ choices }: ImportedPhoto, asset: GaborAsset, choice: PhotoChoice): void {
  choices.set(keyOf(asset), choice);
}

/** Returns the corners and mask with which an asset was fitted, or undefined if it was not fitted to this photo. */
export function choiceOf({ choices }: ImportedPhoto, asset: GaborAsset): PhotoChoice | undefined {
  return choices.get(keyOf(asset));
}
