// Runs in the page: a heightmap ground and a second chunk, seen from above. Neither has a material.
import { ArcRotateCamera } from "@babylonjs/core/Cameras/arcRotateCamera.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateGround, CreateGroundFromHeightMap } from "@babylonjs/core/Meshes/Builders/groundBuilder.js";
import { Scene } from "@babylonjs/core/scene.js";
import { addSun, capture, createEngine } from "../support/stage.js";

/** The ground spans −15 to 15, and its height rises from 10 to 12 in the middle. A flat chunk lies beside it. */
export async function createHills(api, side) {
  const engine = await createEngine(api);
  engine.setSize(side, side);
  const scene = new Scene(engine);
  const levelAt = (at) => 255 * Math.max(0, 1 - Math.hypot((at % 33) - 16, Math.floor(at / 33) - 16) / 14);
  const map = {
    width: 33,
    height: 33,
    data: Uint8Array.from({ length: 4 * 33 * 33 }, (_, i) => (i % 4 < 3 ? levelAt(i >> 2) : 255)),
  };
  const ground = CreateGroundFromHeightMap(
    "ground",
    map,
    { width: 30, height: 30, subdivisions: 16, minHeight: 10, maxHeight: 12 },
    scene,
  );
  const chunk = CreateGround("chunk", { width: 10, height: 30 }, scene);
  chunk.position.set(20, 10, 0);
  const camera = new ArcRotateCamera("camera", -Math.PI / 2, 0.05, 52, new Vector3(4, 10, 0), scene);
  camera.attachControl();
  addSun(scene);
  return { scene, ground, chunk, camera };
}

/** The screen's pixels in base64, which transfers to Node far faster than an array does. */
export async function encodedPixels(scene) {
  const { data, ...size } = await capture(scene);
  return { ...size, data: data.toBase64() };
}
