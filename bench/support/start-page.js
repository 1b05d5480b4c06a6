// Runs in the page: how long a new material takes to appear, in a browser that has drawn only an untextured ground.
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { parseGabor } from "../../src/asset/parse.js";
import { GaborMaterialPlugin } from "../../src/babylon/plugin.js";
import { GaborTerrainMaterial } from "../../src/babylon/terrain/material.js";
import { capture, drawAndRead, matte, whenDrawable } from "../../test/support/stage.js";
import { HEX, litStage } from "./ground-page.js";
import { timeWithStalls } from "./timers.js";

async function warmStage(api) {
  const stage = await litStage(api);
  stage.ground.material = matte(stage.scene);
  await capture(stage.scene);
  return stage;
}

/** Milliseconds from a fetched file to its first frame, and those of them that parsing and the constructor took. */
export async function timeFirstFrame(api, path) {
  const { scene, ground } = await warmStage(api);
  const bytes = await (await fetch(path)).arrayBuffer();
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

/** No frame is drawn while the textures are built, so any stall then is this package's. */
export async function timeTerrainStart(api, names, options, hasWorkers) {
  if (!hasWorkers) window.Worker = undefined;
  const { scene, ground } = await warmStage(api);
  const load = async (name) => parseGabor(await (await fetch(`/project/assets/${name}.gabor.json`)).text());
  const layers = (await Promise.all(names.map(load))).map((asset, index) => ({
    asset,
    variation: 1,
    detail: 1,
    rule: { height: [index, 99] },
    ...options,
  }));
  const started = performance.now();
  const terrain = (ground.material = new GaborTerrainMaterial("land", layers, scene));
  const constructor = performance.now() - started;
  const { stall } = await timeWithStalls(() => terrain.pluginManager.getPlugin("GaborTerrain").stack.whenBuilt());
  await whenDrawable(scene);
  await drawAndRead(scene, 1, 1);
  return { total: performance.now() - started, constructor, stall };
}
