// Runs in the page: draws assets in direct mode (kernels summed at every pixel), unlit and at 1:1, so that the frame
// time measures only the noise.
import { GaborMaterial } from "../../src/babylon/material.js";
import { createEngine, createStage } from "../../test/support/stage.js";
import { timeFrames } from "./frames.js";

/**
 * A contest is a set of materials to compare, as `{ name: { asset, ...options } }`. For each contest, returns each
 * material's milliseconds per frame, by name.
 */
export async function timeAssets(api, contests, side, rounds) {
  const { scene, ground } = createStage(await createEngine(api), { width: side });
  const results = [];
  for (const contest of contests) {
    const materials = Object.entries(contest).map(([name, { asset, ...options }]) => [
      name,
      new GaborMaterial(name, { ...asset, size: [side, side] }, scene, options),
    ]);
    results.push(await timeFrames(scene, ground, Object.fromEntries(materials), rounds));
  }
  scene.getEngine().dispose();
  return results;
}
