import { RegisterClass } from "@babylonjs/core/Misc/typeStore.js";
import { GaborMaterial } from "../material.js";
import { GaborBlock } from "../node-material/block.js";
import { GaborMaterialPlugin } from "../plugin.js";
import { GaborProceduralTexture } from "../procedural-texture.js";
import { GaborTerrainMaterial } from "../terrain/material.js";
import { GaborPlacementPlugin } from "./placement-plugin.js";
import { registerSceneLoader } from "./scene-loader.js";
import { registerTextureLoader } from "./texture-loader.js";

/**
 * Lets `new Texture` load a .gabor.json, and `LoadAssetContainerAsync` and the other scene loader functions load a
 * .gabor.json or an image. Also lets Babylon parse saved scenes that use this package's classes. Calling this function
 * again is harmless.
 *
 * @example
 * registerGaborLoaders();
 * material.albedoTexture = new Texture("sand.gabor.json", scene);
 */
export function registerGaborLoaders(): void {
  // Each class registers itself, but a bundler would drop unreferenced classes, so reference them all here.
  const classes = {
    GaborBlock,
    GaborMaterial,
    GaborMaterialPlugin,
    GaborPlacementPlugin,
    GaborProceduralTexture,
    GaborTerrainMaterial,
  };
  for (const [name, type] of Object.entries(classes)) RegisterClass(`BABYLON.${name}`, type);
  registerTextureLoader();
  registerSceneLoader();
}
