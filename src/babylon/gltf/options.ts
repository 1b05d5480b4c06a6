import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type {} from "@babylonjs/loaders/glTF/glTFFileLoader.js";
import type { MaterialReport } from "../convert/report.js";
import type { GaborLoaderOptions } from "../loaders/load-material.js";

/** The outcome for a material that the option `convert` selected. `index` is the material's index in the glTF file. */
export type GaborGltfReport = MaterialReport & { index: number };

/**
 * The options of the glTF loader extension. Fitting options apply to the materials converted at load time. Drawing
 * options apply to all Gabor materials, and override those in the file.
 */
export interface GaborGltfOptions extends Omit<GaborLoaderOptions, "name" | "normalConvention" | "onProgress"> {
  /**
   * The materials to convert at load time: `true` for all materials with tiling textures, a function that chooses among
   * the tiling materials, or a list of material names.
   */
  convert?: boolean | readonly string[] | ((material: { name?: string; index: number }) => boolean);
  /**
   * The worst `suitability` verdict of a fitted asset at which its material is still converted. Default `"fair"`, or
   * `"poor"` for a material chosen by name.
   */
  accept?: "good" | "fair" | "poor";
  /** Called with the finished fraction of each material's fit. */
  onProgress?: (fraction: number, material: Material) => void;
  /** Called with the outcome for each selected material. By default, an unconverted material logs a warning. */
  onReport?: (report: GaborGltfReport) => void;
}

declare module "@babylonjs/loaders/glTF/glTFFileLoader.js" {
  interface GLTFLoaderExtensionOptions {
    /** The options for Gabor noise materials. They take effect after importing "babylon-gabor/gltf". */
    EXT_gabor_noise: Partial<GaborGltfOptions>;
  }
}
