// Runs in a page without the Inspector.
import { LoadAssetContainerAsync } from "@babylonjs/core/Loading/sceneLoader.js";
import { loadGaborMaterialAsync, registerGaborLoaders } from "../../src/index.js";
import { createHills, encodedPixels } from "./hills.js";

const URL = "/land.gabor-material.json";

/** The pixels of the saved material, by each way of loading it. */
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
