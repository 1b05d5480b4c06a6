// Runs in the page. Imports none of our classes that load both GLSL and WGSL up front, so the plugin has to fetch its
// shaders.
import "@babylonjs/core/Loading/loadingScreen.js";
import "@babylonjs/loaders/glTF/2.0/glTFLoader.js";
import "@babylonjs/loaders/glTF/glTFFileLoader.js";
import { AppendSceneAsync } from "@babylonjs/core/Loading/sceneLoader.js";
import { OpenPBRMaterial } from "@babylonjs/core/Materials/PBR/openpbrMaterial.js";
import { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { Logger } from "@babylonjs/core/Misc/logger.js";
import { Tools } from "@babylonjs/core/Misc/tools.js";
import { registerGaborGltfExtension } from "../../src/babylon/gltf/index.js";
import { GaborMaterialPlugin } from "../../src/babylon/plugin.js";
import { GaborTerrainMaterial } from "../../src/babylon/terrain/material.js";
import { richAsset } from "../support/assets.js";
import { deviation, difference, plane } from "../support/measure.js";
import { addSun, capture, createEngine, createStage, drawAndRead, matte } from "../support/stage.js";

const SIDE = 32;
Tools.GetAssetUrl = () => "/grey.png";

/** Compares the first frame after compiling the material with a frame drawn once the scene is ready. */
export async function compileAhead({ api, kind }) {
  const errors = [];
  Logger.Error = (message) => errors.push(message.slice(0, 300));
  const { scene, ground } = createStage(await createEngine(api), { width: SIDE });
  addSun(scene, [0.3, -1, 0], 1);
  const Host = { OpenPBRMaterial, StandardMaterial }[kind] ?? PBRMaterial;
  ground.material = new Host("plain", scene);
  await capture(scene);
  if (kind === "glTF") {
    registerGaborGltfExtension();
    ground.setEnabled(false);
    await AppendSceneAsync("/model.gltf", scene, { pluginOptions: { gltf: { compileMaterials: true } } });
  } else {
    const asset = richAsset();
    ground.material = kind === "terrain" ? new GaborTerrainMaterial("m", [{ asset }], scene) : new Host("m", scene);
    ground.material.metallic = 0;
    if (kind !== "terrain") new GaborMaterialPlugin(ground.material, { asset });
    await ground.material.forceCompilationAsync(ground);
  }
  const frame = async () => ({ width: SIDE, height: SIDE, data: await drawAndRead(scene, SIDE, SIDE) });
  const first = await frame();
  await scene.whenReadyAsync();
  return { spread: deviation(plane(first)), levels: difference(first, await frame()), errors };
}

export async function draw({ asset = richAsset() }) {
  const { scene, ground } = createStage(await createEngine("webgl2"), { width: SIDE });
  const errors = [];
  ground.material = matte(scene, { unlit: true, onError: (_effect, message) => errors.push(message) });
  new GaborMaterialPlugin(ground.material, { asset });
  const compiled = ground.material.forceCompilationAsync(ground).then(() => "compiled", String);
  await scene.whenReadyAsync();
  return { spread: deviation(plane(await capture(scene))), errors, compiled: await compiled };
}
