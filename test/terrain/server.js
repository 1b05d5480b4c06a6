// Runs in Node, as a game's server does. It prints its findings as one line of JSON.
import "@babylonjs/core/Materials/colorCurves.js";
import { NullEngine } from "@babylonjs/core/Engines/nullEngine.js";
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { GaborTerrainMaterial, loadGaborMaterialAsync, saveGaborMaterialAsync } from "../../src/index.js";
import { richAsset, stripes } from "../support/assets.js";
import { createStage } from "../support/stage.js";

const { scene, ground } = createStage(new NullEngine());
const terrainWith = (texture) =>
  new GaborTerrainMaterial(
    "land",
    [{ asset: richAsset() }, { asset: stripes([0.1, 0]), rule: { paint: { texture }, patchSize: 0.01 } }],
    scene,
  );
async function sharesOf(material) {
  ground.material = material;
  await scene.whenReadyAsync();
  const { sharesAt } = await material.createSamplerAsync();
  return [0.1, 0.9].map((x) => sharesAt({ x, y: 0, z: 0.5 }));
}

const terrain = terrainWith(RawTexture.CreateLuminanceTexture(Uint8Array.of(255, 0), 2, 1, scene));
const shares = await sharesOf(terrain);
const loaded = await loadGaborMaterialAsync(new Blob([await saveGaborMaterialAsync(terrain)]), scene);
const again = [await sharesOf(loaded), await sharesOf(GaborTerrainMaterial.Parse(loaded.serialize(), scene, ""))];
const refusal = await terrainWith(new Texture("splat.png", scene))
  .createSamplerAsync()
  .catch((error) => error.message);
console.log(JSON.stringify({ shares, again, refusal }));
scene.getEngine().dispose();
