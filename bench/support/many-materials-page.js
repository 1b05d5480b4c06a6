// Runs in the page: two scenes of 200 boxes under a moving camera. Each box has a separate material.
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { GaborMaterialPlugin, loadGaborAsync } from "babylon-gabor";
import { addSun, createEngine, createStage, matte, textureOf, whenDrawable } from "../../test/support/stage.js";
import { countUploads } from "../../test/support/uploads.js";

const [COUNT, ROUNDS, FRAMES] = [200, 12, 25];
const GREY = { width: 2, height: 2, data: Array(16).fill(128) };

async function sceneOf(engine, dress) {
  const { scene, ground } = createStage(engine, { width: 8, span: 22 });
  ground.dispose();
  addSun(scene);
  for (let i = 0; i < COUNT; i++) {
    const box = Object.assign(CreateBox("box", { size: 0.1 }, scene), { material: matte(scene) });
    box.position.set(1 + (i % 20), 0, 1 + i / 20);
    dress(box.material, scene, i);
  }
  await whenDrawable(scene);
  return scene;
}

/** Returns the mean milliseconds of `scene.render` over `frames` frames. Waits for the GPU between frames. */
async function timeRender(scene, frames) {
  const engine = scene.getEngine();
  let total = 0;
  for (let frame = 0; frame < frames; frame++) {
    scene.activeCamera.position.x += 1e-4;
    engine.beginFrame();
    const started = performance.now();
    scene.render();
    total += performance.now() - started;
    const pixel = engine.readPixels(0, 0, 1, 1);
    engine.endFrame();
    await pixel;
  }
  return total / frames;
}

export async function timeMaterials(api) {
  const [engine, asset] = [await createEngine(api), await loadGaborAsync("/project/assets/rock-boulder.gabor.json")];
  const scenes = {
    textured: await sceneOf(engine, (material, scene) => (material.albedoTexture = textureOf(GREY, scene))),
    gabor: await sceneOf(engine, (material, _, seed) => new GaborMaterialPlugin(material, { asset, seed })),
  };
  const found = { textured: { time: Infinity }, gabor: { time: Infinity } };
  for (let round = 0; round < ROUNDS; round++)
    for (const [name, scene] of Object.entries(scenes))
      found[name].time = Math.min(found[name].time, await timeRender(scene, FRAMES));
  for (const [name, scene] of Object.entries(scenes))
    found[name].bytes = await countUploads(() => timeRender(scene, 1));
  return found;
}
