// Runs in the page.
import { createEngine, createStage, addSun, drawAndRead, whenDrawable } from "../../test/support/stage.js";
import { GROUNDS, MATERIALS } from "../gpu-cost/materials.js";

/** Returns the milliseconds until a mesh is drawn with each material, after its tiles and shader source have loaded. */
export async function timeShaders(api, names) {
  const [engine, times] = [await createEngine(api), []];
  // An extra first material is a warm-up: it pays for loading Babylon's shader source and for starting the GPU.
  for (const name of ["shapes", ...names]) {
    const { scene, ground } = createStage(engine, { width: 8 });
    addSun(scene);
    const [groundName, make] = MATERIALS[name];
    const material = await make(scene, GROUNDS[groundName]);
    while (scene.getWaitingItemsCount() > 0) await new Promise((resolve) => setTimeout(resolve, 10));
    await drawAndRead(scene, 1, 1);
    const started = performance.now();
    ground.material = material;
    await whenDrawable(scene);
    await drawAndRead(scene, 1, 1);
    times.push(performance.now() - started);
    scene.dispose();
  }
  return times.slice(1);
}
