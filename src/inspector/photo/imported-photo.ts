// An asset does not contain its photo, so the editing session keeps the imported files in order to refit them.
import type { GaborAsset } from "../../asset/types.js";
import type { PhotoChoice } from "./photo-editor.js";

export interface ImportedPhoto {
  files: File[];
  /** `materials` names all the materials in the imported files, and `material` names the material that was fitted. */
  materials: string[];
  material?: string;
  /**
   * The crop corners and mask that the user chose for each asset fitted to this photo, keyed by `keyOf(asset)`. Entries
   * for earlier assets are kept, since undo can bring those assets back.
   */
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

/** Returns the crop corners and mask used to fit `asset`, or undefined if `asset` was not fitted to this photo. */
export function choiceOf({ choices }: ImportedPhoto, asset: GaborAsset): PhotoChoice | undefined {
  return choices.get(keyOf(asset));
}
