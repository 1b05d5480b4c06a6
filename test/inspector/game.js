// Runs in a page without the Inspector.
import { LoadAssetContainerAsync } from "@babylonjs/core/Loading/sceneLoader.js";
import { loadGaborMaterialAsync, registerGaborLoaders } from "../../src/index.js";
import { createHills, encodedPixels } from "./hills.js";

const URL = "/land.gabor-material.json";

/** Loads the saved material with `loadGaborMaterialAsync` and with the scene loader, and returns each one's pixels. */
export async function play(api) {
  const { scene, ground, chunk } = await createHills(api, 128);
  registerGaborLoaders();
  const container = await LoadAssetContainerAsync(URL, scene);
  container.addAllToScene();
  const shots = [];
  for (const material of [await loadGaborMaterialAsync(URL, scene), ...container.materials]) {
    ground.material = chunk.material = material;
    shots.push((await encodedPixels(scene)).data);
  }
  return shots;
}
