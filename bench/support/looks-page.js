// Runs in the page: an asset on the screen, in both modes, near and far.
import { GaborMaterial } from "../../src/babylon/material.js";
import { capture, createEngine, createStage } from "../../test/support/stage.js";

let engine;

/** For each of `shrinks`, a square in direct and in cached mode, as base64 RGBA. */
export async function shoot(asset, side, shrinks) {
  engine ??= await createEngine("webgl2");
  const { scene, ground } = createStage(engine, { width: side });
  const shots = [];
  for (const shrink of shrinks)
    for (const mode of ["direct", "cached"]) {
      ground.material = new GaborMaterial("noise", { ...asset, size: [asset.size[0], asset.size[0]] }, scene, {
        mode,
        scale: asset.size[0] / side / shrink,
      });
      shots.push((await capture(scene)).data.toBase64());
    }
  scene.dispose();
  return shots;
}
