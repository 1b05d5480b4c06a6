// Runs in the page, as `window.lib`.
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { difference, meanDifference } from "../support/measure.js";
import { addSun, capture, createStage, whenDrawable } from "../support/stage.js";
import { FEATURES } from "./features.js";
import { SIDE, TWINS } from "./twins.js";

export * from "../babylon/page.js";
export { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
export { ImageProcessingBlock } from "@babylonjs/core/Materials/Node/Blocks/Fragment/imageProcessingBlock.js";
export { MultiviewRenderTarget } from "@babylonjs/core/Materials/Textures/MultiviewRenderTarget.js";
export { DefaultRenderingPipeline } from "@babylonjs/core/PostProcesses/RenderPipeline/Pipelines/defaultRenderingPipeline.js";
export { GaborBlock, showing } from "../doors/block-page.js";
import "@babylonjs/core/Engines/Extensions/engine.multiview.js";

async function draw(engine, make, feature) {
  const stage = createStage(engine, { width: SIDE, rightHanded: feature === "a right-handed scene" });
  addSun(stage.scene, [1, -0.8, 0.4], 2);
  stage.scene.ambientColor.setAll(0.3);
  stage.material = stage.ground.material = make(stage.scene);
  if (!stage.material.disableLighting) stage.material.ambientColor = Color3.White();
  FEATURES[feature]?.[0](stage);
  // Draw twice, because a rendering pipeline requests different shaders during its first frame.
  await capture(stage.scene);
  const picture = await capture(stage.scene);
  // The scene is not disposed of until the test ends, so that the materials under comparison can share compiled
  // shaders.
  return picture;
}

const plain = {};

/**
 * For each material class, returns `apart`, the difference between drawing with an asset and with ordinary textures,
 * and `change`, how much the Babylon feature changes the picture with textures.
 */
export async function compareTwins(engine, feature) {
  const found = {};
  for (const name of FEATURES[feature]?.[1] ?? Object.keys(TWINS)) {
    // Babylon's own WGSL for a decal on a StandardMaterial does not compile.
    if (engine.isWebGPU && name === "Standard" && feature === "a decal") continue;
    const [noise, textures] = [
      await draw(engine, TWINS[name][0], feature),
      await draw(engine, TWINS[name][1], feature),
    ];
    const before = (plain[name] ??= feature ? await draw(engine, TWINS[name][1]) : textures);
    found[name] = { apart: difference(noise, textures), change: meanDifference(textures, before) };
  }
  return found;
}

/** Draws a frame and copies the canvas. Reading pixels through the engine would end the engine's render pass. */
export async function captureCanvas(scene) {
  const engine = scene.getEngine();
  await whenDrawable(scene);
  await new Promise((resolve) => scene.executeWhenReady(resolve));
  engine.beginFrame();
  scene.render();
  engine.endFrame();
  const { width, height } = engine.getRenderingCanvas();
  const context = new OffscreenCanvas(width, height).getContext("2d");
  context.drawImage(engine.getRenderingCanvas(), 0, 0);
  return context.getImageData(0, 0, width, height);
}
