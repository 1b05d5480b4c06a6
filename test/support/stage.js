// Runs in the page: creates test scenes on WebGL2 or WebGPU, and reads their pixels.
import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { Engine } from "@babylonjs/core/Engines/engine.js";
import { WebGPUEngine } from "@babylonjs/core/Engines/webgpuEngine.js";
import { DirectionalLight } from "@babylonjs/core/Lights/directionalLight.js";
import { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateGround } from "@babylonjs/core/Meshes/Builders/groundBuilder.js";
import { Scene } from "@babylonjs/core/scene.js";

/** `api` is "webgl2" or "webgpu". */
export async function createEngine(api, options = {}) {
  const canvas = document.body.appendChild(document.createElement("canvas"));
  const engine =
    api === "webgpu" ? new WebGPUEngine(canvas, { antialias: false, ...options }) : new Engine(canvas, false, options);
  await engine.initAsync?.();
  return engine;
}

/**
 * A scene whose camera looks straight down at a ground that fills the view: `span` world units wide from `corner`,
 * with UVs from 0 to 1. So a 256-pixel asset shows 1:1 at the default size.
 */
export function createStage(
  engine,
  { width = 256, height = width, span = 1, corner = [0, 0], subdivisions = 1, rightHanded = false } = {},
) {
  engine.setSize(width, height);
  const scene = new Scene(engine);
  scene.useRightHandedSystem = rightHanded;
  const depth = (span * height) / width;
  const ground = CreateGround("ground", { width: span, height: depth, subdivisions }, scene);
  ground.position.set(corner[0] + span / 2, 0, corner[1] + depth / 2);
  const camera = new FreeCamera("camera", ground.position.add(new Vector3(0, 50, 0)), scene);
  camera.upVector.set(0, 0, 1);
  camera.rotation.x = rightHanded ? -Math.PI / 2 : Math.PI / 2;
  camera.updateUpVectorFromRotation = true;
  camera.mode = FreeCamera.ORTHOGRAPHIC_CAMERA;
  [camera.orthoLeft, camera.orthoRight, camera.orthoBottom, camera.orthoTop] = [
    -span / 2,
    span / 2,
    -depth / 2,
    depth / 2,
  ];
  return { scene, ground, camera };
}

/** Turns a stage's camera to look along +z from just above the ground. */
export function graze({ camera, ground }, altitude, pitch = 0.35) {
  camera.mode = FreeCamera.PERSPECTIVE_CAMERA;
  camera.minZ = altitude / 4;
  camera.position.set(ground.position.x, altitude, ground.position.z);
  camera.rotation.x = pitch;
}

export function addSun(scene, direction = [0.6, -1, 0.3], intensity = 3) {
  return Object.assign(new DirectionalLight("sun", new Vector3(...direction).normalize(), scene), { intensity });
}

/** A PBR material that is neither metal nor glossy; `unlit` shows its albedo as it is. */
export function matte(scene, properties = {}) {
  return Object.assign(new PBRMaterial("matte", scene), { metallic: 0, roughness: 1, ...properties });
}

/** Makes a texture from an image, with the image's first row at the top. */
export function textureOf({ width, height, data }, scene) {
  const texture = RawTexture.CreateRGBATexture(new Uint8Array(data), width, height, scene, true, true);
  return Object.assign(texture, { wrapU: 1, wrapV: 1 });
}

/** Draws one frame and reads a rectangle of it, in the API's native order of rows and channels. */
export async function drawAndRead(scene, width, height) {
  const engine = scene.getEngine();
  engine.beginFrame();
  scene.render();
  const pending = engine.readPixels(0, 0, width, height);
  engine.endFrame();
  const pixels = await pending;
  return new Uint8Array(pixels.buffer, pixels.byteOffset, 4 * width * height);
}

/** Waits until every shader is compiled. Throws, rather than hangs, if a shader fails to compile. */
export async function whenDrawable(scene) {
  for (const started = performance.now(); !scene.isReady(); await new Promise((resolve) => setTimeout(resolve, 2))) {
    const failed = Object.values(scene.getEngine()._compiledEffects).find((effect) => effect.getCompilationError());
    if (failed) throw new Error(failed.getCompilationError());
    if (performance.now() - started > 120_000) throw new Error("The scene never became ready");
  }
}

/** The screen as an image: RGBA, top row first. */
export async function capture(scene) {
  const engine = scene.getEngine();
  const [width, height] = [engine.getRenderWidth(), engine.getRenderHeight()];
  await whenDrawable(scene);
  const raw = await drawAndRead(scene, width, height);
  const swapped = engine.isWebGPU && navigator.gpu.getPreferredCanvasFormat().startsWith("bgra");
  const data = new Uint8Array(raw.length);
  for (let y = 0; y < height; y++) {
    const row = 4 * width * (engine.isWebGPU ? y : height - 1 - y);
    data.set(raw.subarray(row, row + 4 * width), 4 * width * y);
  }
  for (let at = 0; swapped && at < data.length; at += 4) [data[at], data[at + 2]] = [data[at + 2], data[at]];
  return { width, height, data };
}

/** Makes an engine lose its WebGL context or WebGPU device, and waits until the engine has restored itself. */
export async function loseContext(engine) {
  const restored = new Promise((resolve) => engine.onContextRestoredObservable.addOnce(resolve));
  if (engine.isWebGPU) {
    const lost = engine._device;
    lost.destroy();
    await restored;
    while (engine._device === lost) await new Promise((resolve) => setTimeout(resolve, 10));
  } else {
    const extension = engine._gl.getExtension("WEBGL_lose_context");
    engine.onContextLostObservable.addOnce(() => setTimeout(() => extension.restoreContext()));
    extension.loseContext();
    await restored;
  }
}
