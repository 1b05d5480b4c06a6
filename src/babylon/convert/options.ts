import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { GaborLoaderOptions } from "../loaders/load-material.js";
import type { MaterialReport } from "./report.js";

/** The options of a fit and those of drawing apply to every material that is converted. */
export interface ConvertMaterialsOptions extends Omit<
  GaborLoaderOptions,
  "name" | "normalConvention" | "clean" | "mask" | "corners" | "material" | "onSet"
> {
  /** Converts only these, or those with these names, whether they tile or not. */
  include?: readonly (Material | string)[];
  /** Leaves these, or those with these names, as they are. */
  exclude?: readonly (Material | string)[];
  /** The worst verdict on suitability that is still converted. Default `"fair"`. */
  accept?: "good" | "fair" | "poor";
  /** Takes back all that has been converted so far, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Told the finished fraction of all the work. The last is 1. */
  onProgress?: (fraction: number) => void;
  /** Told of each material as soon as it is kept or converted. */
  onReport?: (report: MaterialReport) => void;
}

export interface MaterialConversion {
  /** One for each material, in their order. */
  reports: MaterialReport[];
  /** Gives the materials their textures back. Throws after `disposeTextures`. */
  undo(): void;
  /** Frees the replaced textures that no material of the scene uses any more, and returns how many those were. */
  disposeTextures(): number;
}
