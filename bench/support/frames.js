// Runs in the page: compares the frame times of materials on one scene.
import { drawAndRead, whenDrawable } from "../../test/support/stage.js";

/**
 * Returns the milliseconds per frame for each of `materials` (by name) on `mesh`. The materials take turns and each
 * keeps its best frame, so that other work on the machine affects all of them alike. Reading a pixel waits for the GPU.
 */
export async function timeFrames(scene, mesh, materials, rounds = 9) {
  const best = {};
  for (let round = 0; round <= rounds; round++)
    for (const [name, material] of Object.entries(materials)) {
      mesh.material = material;
      await whenDrawable(scene);
      const started = performance.now();
      await drawAndRead(scene, 1, 1);
      // The first frame includes building the pipeline.
      if (round > 0) best[name] = Math.min(best[name] ?? Infinity, performance.now() - started);
    }
  return best;
}
