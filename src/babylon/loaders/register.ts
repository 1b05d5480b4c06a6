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
 * Lets `new Texture` take a .gabor.json, and `LoadAssetContainerAsync` and its siblings a .gabor.json or an image.
 * It also lets Babylon parse saved scenes that hold any of this package's classes. Calling it again is harmless.
 *
 * @example
 * registerGaborLoaders();
 * material.albedoTexture = new Texture("sand.gabor.json", scene);
 */
export function registerGaborLoaders(): void {
  // A class registers itself, but a bundler drops those that nothing names.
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
