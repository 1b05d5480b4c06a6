// Runs in the page, as `window.lib`. Imports none of the classes that `registerGaborLoaders` must load by itself.
import "@babylonjs/core/Loading/loadingScreen.js";
import "@babylonjs/core/Loading/Plugins/babylonFileLoader.js";
import "@babylonjs/core/Materials/colorCurves.js";
import "@babylonjs/core/Materials/imageProcessingConfiguration.js";
import "@babylonjs/core/Materials/standardMaterial.js";
import "@babylonjs/core/Meshes/instancedMesh.js";
import { createEngine, createStage } from "../support/stage.js";

export { RegisterSceneLoaderPlugin } from "@babylonjs/core/Loading/sceneLoader.js";
export { AppendSceneAsync, ImportMeshAsync } from "@babylonjs/core/Loading/sceneLoader.js";
export { LoadAssetContainerAsync, LoadSceneAsync } from "@babylonjs/core/Loading/sceneLoader.js";
export { Material } from "@babylonjs/core/Materials/material.js";
export * from "@babylonjs/core/Materials/Textures/Loaders/textureLoaderManager.js";
export { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
export { AssetsManager } from "@babylonjs/core/Misc/assetsManager.js";
export { FilesInput } from "@babylonjs/core/Misc/filesInput.js";
export { SceneSerializer } from "@babylonjs/core/Misc/sceneSerializer.js";
export { GetClass } from "@babylonjs/core/Misc/typeStore.js";
export { addGaborTask } from "../../src/babylon/loaders/asset-task.js";
export { registerGaborLoaders } from "../../src/babylon/loaders/register.js";
export { render } from "../../src/synthesis/render.js";
export * from "../support/assets.js";
export * from "../support/measure.js";
export * from "../support/stage.js";

const engines = {};

/** Disposes of the previous stage and creates a new one. Each API has one engine, which is reused. */
export async function stage(api, options) {
  const engine = (engines[api] ??= await createEngine(api));
  for (const scene of [...engine.scenes]) scene.dispose();
  return { engine, ...createStage(engine, options) };
}

export const until = (observable) => new Promise((resolve) => observable.addOnce(resolve));

/** The message that a promise is rejected with. */
export const failureOf = (promise) =>
  promise.then(
    () => "it did not fail",
    (error) => error.message,
  );
