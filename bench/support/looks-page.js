// Runs in the page: takes screenshots of a photo or a material, drawn with hex tiling or as an asset.
import { HemisphericLight } from "@babylonjs/core/Lights/hemisphericLight.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { GaborMaterialPlugin } from "../../src/babylon/plugin.js";
import { addSun, capture, createEngine, createStage, graze, matte, textureOf } from "../../test/support/stage.js";

/** The ground is this many photos wide. */
const REPEATS = 32;
let engine;

function tiled(maps, scene, plain) {
  const map = (name, more) =>
    maps[name] &&
    Object.assign(textureOf({ ...maps[name], data: Uint8Array.fromBase64(maps[name].data) }, scene), {
      uScale: REPEATS,
      vScale: REPEATS,
      ...more,
    });
  const material = matte(scene, {
    albedoTexture: map("albedo"),
    bumpTexture: map("normal"),
    invertNormalMapX: true,
    invertNormalMapY: true,
    metallicTexture: map("roughness"),
    useRoughnessFromMetallicTextureGreen: true,
    useRoughnessFromMetallicTextureAlpha: false,
    ambientTexture: map("occlusion", { gammaSpace: false }),
    textureRepetitionMode: plain ? 0 : 2,
  });
  // Turn off hex tiling's random rotation, which makes the comparison of likeness fairer.
  material.textureRepetitionHexTilingParams[0] = 0;
  return material;
}

/**
 * Returns a square picture of `side` pixels for each view, as base64 RGBA. Draws the `asset` with its `options`, or
 * else the `maps` (in base64), which are hex tiled unless `plain` is set. A view is a width in pixels of the photo, or
 * "eye" for a view from eye height. With `lit`, a low sun lights the ground.
 */
export async function shoot({ asset, options, maps, plain, lit, side, views }) {
  engine ??= await createEngine("webgl2");
  const [width, height] = asset?.size ?? [maps.albedo.width, maps.albedo.height];
  const shots = [];
  for (const view of views) {
    const stage = createStage(engine, { width: side, span: (view === "eye" ? width : view) / width });
    const { scene, ground, camera } = stage;
    ground.scaling.set(REPEATS, 1, (REPEATS * height) / width).scaleInPlace(0.5 / camera.orthoRight);
    ground.material = asset ? matte(scene) : tiled(maps, scene, plain);
    if (asset) new GaborMaterialPlugin(ground.material, { asset, scale: 1 / REPEATS, ...options });
    ground.material.unlit = !lit;
    addSun(scene, [1, -0.4, -0.3], 6);
    new HemisphericLight("sky", Vector3.Up(), scene).intensity = 0.35;
    if (view === "eye") graze(stage, 0.8, 0.6);
    shots.push((await capture(scene)).data.toBase64());
    scene.dispose();
  }
  return shots;
}
