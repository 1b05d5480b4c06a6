// Runs in the page: one small scene, with the Inspector around it.
import { ShadowGenerator } from "@babylonjs/core/Lights/Shadows/shadowGenerator.js";
import { Matrix, Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { SelectionServiceIdentity, ShowInspector } from "@babylonjs/inspector";
import * as gabor from "../../src/index.js";
import { gaborServiceDefinitions, showGaborInspector } from "../../src/inspector/index.js";
import { addSun, createEngine, createStage, matte, textureOf } from "../support/stage.js";
import { createHills, encodedPixels } from "./hills.js";
import { hooksOn } from "./hooks.js";

export { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
export { greyAsset, octaves } from "../support/assets.js";
export { gabor, matte, textureOf, showGaborInspector, Vector3 };

const SIDE = 128;

/**
 * The page's state: `scene`, `ground`, the selected `entity`, the `target` that holds the asset, and `shaders`, the
 * number of shaders compiled so far.
 */
export const now = { shaders: 0 };

const MAKERS = {
  material: (asset, options) => (now.ground.material = new gabor.GaborMaterial("noise", asset, now.scene, options)),
  plugin(asset, options) {
    now.ground.material = matte(now.scene, { unlit: true });
    return new gabor.GaborMaterialPlugin(now.ground.material, { asset, ...options });
  },
  texture(asset, options) {
    const texture = new gabor.GaborProceduralTexture("noise", asset, SIDE, now.scene, options);
    now.ground.material = matte(now.scene, { unlit: true, albedoTexture: texture });
    return texture;
  },
  terrain(asset, { second }) {
    const layers = [{ asset }, { asset: second, rule: { height: [5, Infinity] } }];
    return (now.ground.material = new gabor.GaborTerrainMaterial("land", layers, now.scene));
  },
};

function watch(engine) {
  const style = `position: absolute; inset: 0; margin: auto; width: ${SIDE}px; height: ${SIDE}px`;
  engine.getRenderingCanvas().style.cssText = style;
  engine.onBeforeShaderCompilationObservable.add(() => now.shaders++);
}

async function setStage() {
  const engine = await createEngine("webgl2");
  watch(engine);
  Object.assign(now, createStage(engine, { width: SIDE }));
  addSun(now.scene);
  textureOf({ width: 1, height: 1, data: [0, 255, 0, 255] }, now.scene).name = "green";
  new ShadowGenerator(16, now.scene.lights[0]);
}

/**
 * Shows an asset 1:1 with the maker that `kind` names in `MAKERS`, replacing the previous material or texture. If the
 * Inspector is open, selects the new material or texture there.
 */
export async function show(kind, asset, options = {}) {
  if (!now.scene) await setStage();
  now.ground.material?.dispose();
  now.entity?.dispose();
  now.target = MAKERS[kind](asset, { scale: asset.size[0] / SIDE, ...options });
  now.entity = kind === "texture" ? now.target : now.ground.material;
  if (now.selection) now.selection.selectedEntity = now.entity;
}

export const pixels = () => encodedPixels(now.scene);

/** Replaces the previous engine and scene with hills that have no material. */
export async function showBareGround(api) {
  const old = now.scene?.getEngine();
  old?.getRenderingCanvas().remove();
  old?.dispose();
  Object.assign(now, await createHills(api, SIDE), { target: undefined });
  watch(now.scene.getEngine());
}

/** Gives the ground an unlit PBR material, and selects that material in the Inspector. */
export function showPlainSquare() {
  now.selection.selectedEntity = now.ground.material = matte(now.scene, { unlit: true });
}

/** The window coordinates of a point on the ground. */
export function onScreen([x, z, y = 10.5]) {
  const { left, top } = now.scene.getEngine().getRenderingCanvas().getBoundingClientRect();
  const point = new Vector3(x, y, z);
  const found = Vector3.Project(
    point,
    Matrix.Identity(),
    now.camera.getTransformationMatrix(),
    now.camera.viewport.toGlobal(SIDE, SIDE),
  );
  return [left + found.x, top + found.y];
}

/** The pixel of the picture in which a point of the ground lies. */
export function inPicture(point) {
  const { left, top } = now.scene.getEngine().getRenderingCanvas().getBoundingClientRect();
  const [x, y] = onScreen(point);
  return [x - left, y - top].map(Math.floor);
}

/**
 * Opens the Inspector. `how` is "gabor" for `showGaborInspector`, "services" for `ShowInspector` with our services, or
 * "plain" for `ShowInspector` alone.
 */
export async function open(how, options = {}) {
  const spy = {
    friendlyName: "Test",
    consumes: [SelectionServiceIdentity],
    factory(selection) {
      now.selection = selection;
      if (how !== "gabor") selection.selectedEntity = now.entity;
    },
  };
  const serviceDefinitions = [...(how === "services" ? gaborServiceDefinitions : []), spy];
  const all = { serviceDefinitions, disableTeachingMoments: true, ...options };
  now.inspector = await (how === "gabor"
    ? showGaborInspector(now.scene, { select: now.target, ...all })
    : ShowInspector(now.scene, all));
}

export async function close() {
  await now.inspector?.dispose();
  now.selection = undefined;
}

export function hooks() {
  const { scene, ground, camera, entity } = now;
  return hooksOn({ scene, engine: scene.getEngine(), ground, camera, entity });
}

/** Makes each frame as slow as that of a heavy scene. */
export function slowFrames(on) {
  cancelAnimationFrame(now.slowFrame);
  const stall = () => {
    for (const end = performance.now() + 70; performance.now() < end;);
    now.slowFrame = requestAnimationFrame(stall);
  };
  if (on) stall();
}
