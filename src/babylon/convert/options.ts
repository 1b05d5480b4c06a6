import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { GaborLoaderOptions } from "../loaders/load-material.js";
import type { MaterialReport } from "./report.js";

/** The options of `convertMaterialsAsync`. The fitting and drawing options apply to every converted material. */
export interface ConvertMaterialsOptions extends Omit<
  GaborLoaderOptions,
  "name" | "normalConvention" | "clean" | "mask" | "corners" | "material" | "onSet"
> {
  /** Converts only these materials, given as objects or names, whether or not they tile. */
  include?: readonly (Material | string)[];
  /** Leaves these materials, given as objects or names, unchanged. */
  exclude?: readonly (Material | string)[];
  /**
   * The worst `suitability` verdict of a fitted asset at which its material is still converted. Default `"fair"`, or
   * `"poor"` for a material chosen by name.
   */
  accept?: "good" | "fair" | "poor";
  /** Aborting this signal undoes all conversions so far, and rejects the promise with the signal's reason. */
  signal?: AbortSignal;
  /** Called with the finished fraction of the whole conversion. The last call passes 1. */
  onProgress?: (fraction: number) => void;
  /** Called with each material's report as soon as the material is converted or rejected. */
  onReport?: (report: MaterialReport) => void;
}

export interface MaterialConversion {
  /** One report for each material, in the order of the materials. */
  reports: MaterialReport[];
  /** Gives the materials their textures back. Throws after `disposeTextures`. */
  undo(): void;
  /** Disposes the replaced textures that no material of the scene still uses, and returns their count. */
  disposeTextures(): number;
}
