import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { GaborAsset } from "../../asset/types.js";
import type { GaborTerrainMaterial } from "../terrain/material.js";

/** The outcome for one material: an `asset` if it was converted, or the `reason` why it keeps its textures. */
export type MaterialReport = { material: Material } & (
  | { asset?: undefined; reason: string }
  | {
      /** The fitted asset. For a `TerrainMaterial` or a `MixMaterial`, this is the asset of the lowest layer. */
      asset: GaborAsset;
      reason?: undefined;
      /**
       * The `wrap` option that was chosen, which makes the pattern repeat where the mesh would otherwise show a seam.
       */
      wrap: readonly [number, number];
      /**
       * For a material that was converted only because it was selected by name: the reason why it would have been
       * skipped.
       */
      warning?: string;
      /** The Gabor terrain that has replaced a `TerrainMaterial` or a `MixMaterial` on its meshes. */
      terrain?: GaborTerrainMaterial;
    }
);
