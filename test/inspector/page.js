// Runs in the page: one small scene, with the Inspector around it.
import { SelectionServiceIdentity, ShowInspector } from "@babylonjs/inspector";
import * as gabor from "../../src/index.js";
import { gaborServiceDefinitions, showGaborInspector } from "../../src/inspector/index.js";
import { addSun, capture, createEngine, createStage, matte, textureOf } from "../support/stage.js";
import { hooksOn } from "./hooks.js";

export { gabor, showGaborInspector };

const SIDE = 128;

/** `scene` and `ground`; `entity`, which is selected, and `target`, which holds the asset; `shaders` compiled so far. */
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

async function setStage() {
  const engine = await createEngine("webgl2");
  const style = `position: absolute; inset: 0; margin: auto; width: ${SIDE}px; height: ${SIDE}px`;
  engine.getRenderingCanvas().style.cssText = style;
  Object.assign(now, createStage(engine, { width: SIDE }));
  addSun(now.scene);
  textureOf({ width: 1, height: 1, data: [0, 255, 0, 255] }, now.scene).name = "green";
  engine.onBeforeShaderCompilationObservable.add(() => now.shaders++);
}

/** Shows an asset 1:1 through one of our classes, in the place of the last. An open Inspector moves on to it. */
export async function show(kind, asset, options = {}) {
  if (!now.scene) await setStage();
  now.ground.material?.dispose();
  now.entity?.dispose();
  now.target = MAKERS[kind](asset, { scale: asset.size[0] / SIDE, ...options });
  now.entity = kind === "texture" ? now.target : now.ground.material;
  if (now.selection) now.selection.selectedEntity = now.entity;
}

/** The data is in base 64, which crosses to Node far faster than a list does. */
export async function pixels() {
  const { width, height, data } = await capture(now.scene);
  return { width, height, data: btoa(Array.from(data, (byte) => String.fromCharCode(byte)).join("")) };
}

/** Opens the Inspector: by `showGaborInspector`, by `ShowInspector` with our `services`, or `plain`. */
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
