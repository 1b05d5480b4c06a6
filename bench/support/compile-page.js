// Runs in the page.
import { createEngine, createStage, addSun, drawAndRead, whenDrawable } from "../../test/support/stage.js";
import { GROUNDS, MATERIALS } from "../gpu-cost/materials.js";

/** For each material: the milliseconds until a mesh is drawn with it, once its tiles and its source are there. */
export async function timeShaders(api, names) {
  const [engine, times] = [await createEngine(api), []];
  // The first shader also pays for Babylon's own source and for the GPU's start.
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
