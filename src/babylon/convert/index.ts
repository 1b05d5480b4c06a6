import type { Material } from "@babylonjs/core/Materials/material.pure.js";
import type { Scene } from "@babylonjs/core/scene.pure.js";
import { fetchModule } from "../../threads/fetch-module.js";
import type { ConvertMaterialsOptions, MaterialConversion } from "./options.js";

export type { ConvertMaterialsOptions, MaterialConversion };
export type { MaterialReport } from "./report.js";

/**
 * Replaces the textures of each tiling material with an asset, while the game keeps rendering. Materials that use
 * atlases, trim sheets, signs or palettes are left unchanged. Supports PBR, Standard and OpenPBR materials, and the
 * `TerrainMaterial` and `MixMaterial` of @babylonjs/materials.
 *
 * @example
 * const conversion = await convertMaterialsAsync(scene);
 * for (const { material, reason } of conversion.reports) console.log(material.name, reason ?? "converted");
 * conversion.disposeTextures();
 */
export async function convertMaterialsAsync(
  sceneOrMaterials: Scene | Material | readonly Material[],
  options: ConvertMaterialsOptions = {},
): Promise<MaterialConversion> {
  return (await fetchModule(() => import("./convert-materials.js"), "convertMaterials"))(sceneOrMaterials, options);
}
