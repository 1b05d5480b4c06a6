import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { GaborAsset } from "../../asset/types.js";
import type { GaborTerrainMaterial } from "../terrain/material.js";

/** What became of a material: it has an `asset`, or it keeps its textures for a `reason`. */
export type MaterialReport = { material: Material } & (
  | { asset?: undefined; reason: string }
  | {
      /** Of a `TerrainMaterial` or a `MixMaterial`: that of its lowest layer. */
      asset: GaborAsset;
      reason?: undefined;
      /** The option that closes the pattern where a seam would show. */
      wrap: readonly [number, number];
      /** Why the material would have been kept, had it not been named. */
      warning?: string;
      /** What has taken the place of a `TerrainMaterial` or a `MixMaterial` on its meshes. */
      terrain?: GaborTerrainMaterial;
    }
);
