import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type {} from "@babylonjs/loaders/glTF/glTFFileLoader.js";
import type { MaterialReport } from "../convert/report.js";
import type { GaborLoaderOptions } from "../loaders/load-material.js";

/** What became of a material that `convert` chose. `index` is the material's in the file. */
export type GaborGltfReport = MaterialReport & { index: number };

/** The options of a fit apply to converted materials. Those of drawing apply to all, and override the file's. */
export interface GaborGltfOptions extends Omit<GaborLoaderOptions, "name" | "normalConvention" | "onProgress"> {
  /** The materials that are converted at load time: all that tile, those that tile and pass a test, or those with these names. */
  convert?: boolean | readonly string[] | ((material: { name?: string; index: number }) => boolean);
  /** The worst verdict on suitability that is still converted. Default `"fair"`. */
  accept?: "good" | "fair" | "poor";
  /** Told the finished fraction of each material's fit. */
  onProgress?: (fraction: number, material: Material) => void;
  /** Told of each chosen material. Without it, one that keeps its textures is logged as a warning. */
  onReport?: (report: GaborGltfReport) => void;
}

declare module "@babylonjs/loaders/glTF/glTFFileLoader.js" {
  interface GLTFLoaderExtensionOptions {
    /** For Gabor noise, after importing "babylon-gabor/gltf". */
    EXT_gabor_noise: Partial<GaborGltfOptions>;
  }
}
