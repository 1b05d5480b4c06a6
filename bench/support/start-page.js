// Runs in the page: how long a new material takes to appear, in a browser that has drawn only an untextured ground.
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { CreateGround } from "@babylonjs/core/Meshes/Builders/groundBuilder.js";
import { LAYERS } from "../../demo/pages/terrain/layers.js";
import { whenGpuIsIdle } from "../../src/babylon/gpu/idle.js";
import { GaborMaterialPlugin, GaborTerrainMaterial, parseGabor } from "../../src/index.js";
import { capture, drawAndRead, matte, whenDrawable } from "../../test/support/stage.js";
import { HEX, litStage } from "./ground-page.js";
import { timeWithStalls } from "./timers.js";

const fetchBytes = async (path) => (await fetch(path)).arrayBuffer();

async function warmStage(api) {
  const stage = await litStage(api);
  stage.ground.material = matte(stage.scene);
  await capture(stage.scene);
  return stage;
}

/**
 * Returns the milliseconds from a fetched file to its first frame, and the milliseconds spent constructing the plugin
 * or the texture.
 */
export async function timeFirstFrame(api, path) {
  const { scene, ground } = await warmStage(api);
  const bytes = await fetchBytes(path);
  const started = performance.now();
  ground.material = matte(scene);
  const asset = path.endsWith(".json") && parseGabor(bytes);
  const parsed = performance.now();
  if (asset) new GaborMaterialPlugin(ground.material, { asset });
  else
    Object.assign(ground.material, HEX, { albedoTexture: new Texture(URL.createObjectURL(new Blob([bytes])), scene) });
  const constructor = performance.now() - parsed;
  await whenDrawable(scene);
  await drawAndRead(scene, 1, 1);
  return { total: performance.now() - started, constructor };
}

const fetchAssets = () => Promise.all(LAYERS.map(({ asset }) => fetchBytes(`/project/assets/${asset}.gabor.json`)));

/** Draws a frame and waits for the GPU asynchronously. Reading a pixel would block the page, which a game avoids. */
async function drawFrame(scene) {
  const engine = scene.getEngine();
  engine.beginFrame();
  scene.render();
  engine.endFrame();
  await whenGpuIsIdle(engine);
}

/**
 * Returns the milliseconds from `started` until `mesh` is first drawn (`coarse`), and until its `final` picture. With
 * `isLive` the game renders from the start. Otherwise the game shows a loading screen until the scene is ready.
 */
async function timePictures(scene, mesh, started, isLive) {
  let [isDrawn, isReady, coarse] = [false, false, undefined];
  mesh.onBeforeDrawObservable.addOnce(() => (isDrawn = true));
  scene.whenReadyAsync().then(() => (isReady = true));
  while (!isReady) {
    // Stop drawing after the first picture: further frames would only take CPU time from the workers.
    if (isLive && !coarse) await drawFrame(scene);
    if (isDrawn) coarse ??= performance.now() - started;
    await new Promise((resolve) => setTimeout(resolve, 16));
  }
  await drawFrame(scene);
  const final = performance.now() - started;
  return { coarse: coarse ?? final, final };
}

/** Times the baseline: a strip of ground for each layer, each with three separate hex-tiled JPEG maps. */
export async function timeJpegStart(api, isLive) {
  const { scene, ground } = await warmStage(api);
  const files = await Promise.all(["albedo", "normal", "roughness"].map((name) => fetchBytes(`/${name}.jpg`)));
  ground.setEnabled(false);
  const started = performance.now();
  const strips = LAYERS.map((_, index) => {
    const [albedoTexture, bumpTexture, metallicTexture] = files.map(
      (bytes) => new Texture(URL.createObjectURL(new Blob([bytes])), scene),
    );
    const strip = CreateGround("strip", { width: 1 / LAYERS.length, height: 1 }, scene);
    strip.position.set((index + 0.5) / LAYERS.length, 0, 0.5);
    return Object.assign(strip, { material: matte(scene, { ...HEX, albedoTexture, bumpTexture, metallicTexture }) });
  });
  return (await timePictures(scene, strips[0], started, isLive)).final;
}

export async function timeTerrainStart(api, isLive) {
  const { scene, ground } = await warmStage(api);
  const files = await fetchAssets();
  const started = performance.now();
  const layers = LAYERS.map((layer, index) => ({ ...layer, asset: parseGabor(files[index]) }));
  ground.material = new GaborTerrainMaterial("land", layers, scene);
  return timePictures(scene, ground, started, isLive);
}

/**
 * Times a terrain's constructor, and the longest stall of the main thread while the terrain's textures are built. No
 * frame is drawn meanwhile, so any stall is caused by this package.
 */
export async function timeStalls(api, structure, hasWorkers) {
  if (!hasWorkers) window.Worker = undefined;
  const { scene } = await warmStage(api);
  const layers = (await fetchAssets()).map((file, index) => ({ ...LAYERS[index], asset: parseGabor(file), structure }));
  const started = performance.now();
  const terrain = new GaborTerrainMaterial("land", layers, scene);
  const constructor = performance.now() - started;
  const { stall } = await timeWithStalls(() => terrain.pluginManager.getPlugin("GaborTerrain").stack.whenBuilt());
  return { constructor, stall };
}
