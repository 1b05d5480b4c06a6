// An asset does not hold its photo, so a session keeps the files that it has imported, for fitting them again.
import type { GaborAsset } from "../../asset/types.js";
import type { PhotoChoice } from "./photo-editor.js";

export interface ImportedPhoto {
  files: File[];
  /** The names of all the materials of a download, and of the one that was taken. */
  materials: string[];
  material?: string;
  /** What the user had chosen for each asset that was fitted to it, by the asset's `keyOf`. Undo may bring any back. */
  choices: Map<string, PhotoChoice>;
}

/** What an asset keeps through every edit. */
function keyOf({ name, size, preparation }: GaborAsset): string {
  return JSON.stringify([name, size, preparation]);
}

export function importedPhoto(asset: GaborAsset, photo: Omit<ImportedPhoto, "choices">): ImportedPhoto {
  return { ...photo, choices: new Map([[keyOf(asset), {}]]) };
}

export function rememberChoice({ choices }: ImportedPhoto, asset: GaborAsset, choice: PhotoChoice): void {
  choices.set(keyOf(asset), choice);
}

/** Undefined if the asset is not of this photo. */
export function choiceOf({ choices }: ImportedPhoto, asset: GaborAsset): PhotoChoice | undefined {
  return choices.get(keyOf(asset));
}
