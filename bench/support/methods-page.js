// Runs in the page: assets in direct mode, unlit and 1:1, so that the noise is all that a frame costs.
import { GaborMaterial } from "../../src/babylon/material.js";
import { createEngine, createStage } from "../../test/support/stage.js";
import { timeFrames } from "./frames.js";

/** For each contest, `{ name: { asset, ...options } }`: milliseconds a frame by name. */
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
