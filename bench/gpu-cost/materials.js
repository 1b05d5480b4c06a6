// Runs in the page: the grounds, their views, and the materials whose shaders are measured.
import { Camera } from "@babylonjs/core/Cameras/camera.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { CreateGround } from "@babylonjs/core/Meshes/Builders/groundBuilder.js";
import { GaborMaterialPlugin, GaborTerrainMaterial, loadGaborAsync } from "babylon-gabor";
import { LAYERS } from "../../demo/pages/terrain/layers.js";
import { createTerrain } from "../../demo/pages/terrain/material.js";
import { createRegionLayers } from "../../demo/pages/terrain/regions.js";
import { paintEverywhere } from "../../test/support/shared-paint.js";
import { matte } from "../../test/support/stage.js";

const waves = (x, z) =>
  0.5 * Math.sin(x / 23 + 1) * Math.cos(z / 29) + 0.3 * Math.sin(x / 11 + z / 17) + 0.08 * Math.sin(x / 5 - z / 4.3);
const mountain = (x, z) => 0.0012 * Math.max(0, z - 60) ** 2 * (1 + 0.3 * waves(x / 4, z / 4));

/** `repeats` is how often a texture repeats across the ground. `span` is the width of the view from above. */
export const GROUNDS = {
  flat: { width: 64, subdivisions: 1, heightAt: () => 0, repeats: 64, span: 0.5, altitude: 0.85, pitch: 0.45 },
  hills: {
    width: 200,
    subdivisions: 192,
    heightAt: (x, z) => 30 + 18 * waves(x, z),
    repeats: 20,
    span: 100,
    altitude: 4,
    pitch: 0.45,
  },
  // A shore, a meadow and a mountain.
  land: {
    width: 1200,
    subdivisions: 250,
    heightAt: (x, z) => 2.6 + 0.04 * z + mountain(x, z) + 1.5 * waves(x - 23 * Math.PI + 23, z),
    span: 200,
    altitude: 0.85,
    pitch: 0.2,
  },
};

export function createGround({ width, subdivisions, heightAt }, scene) {
  const mesh = CreateGround("ground", { width, height: width, subdivisions, updatable: true }, scene);
  mesh.updateMeshPositions((positions) => {
    for (let at = 0; at < positions.length; at += 3) positions[at + 1] = heightAt(positions[at], positions[at + 2]);
  }, true);
  return Object.assign(mesh, { alwaysSelectAsActiveMesh: true });
}

export const VIEWS = {
  above(camera, { span }) {
    const box = { orthoLeft: -span / 2, orthoRight: span / 2, orthoBottom: -span / 2, orthoTop: span / 2 };
    Object.assign(camera, box, { mode: Camera.ORTHOGRAPHIC_CAMERA, minZ: 1, maxZ: 1000 });
    camera.upVector.set(0, 0, 1);
    camera.position.set(0, 100, 0);
    camera.rotation.set(Math.PI / 2, 0, 0);
  },
  eye(camera, { heightAt, altitude, pitch }) {
    Object.assign(camera, { mode: Camera.PERSPECTIVE_CAMERA, minZ: altitude / 4, maxZ: 2000 });
    camera.upVector.set(0, 1, 0);
    camera.position.set(0, heightAt(0, 0) + altitude, 0);
    camera.rotation.set(pitch, 0, 0);
  },
};

const load = (name) => loadGaborAsync(`/project/assets/${name}.gabor.json`);

/** A material with Babylon's hex tiling of the first `count` maps among albedo, normal and roughness. */
const hexTiled =
  (count) =>
  (scene, { repeats }) => {
    const names = ["albedoTexture", "bumpTexture", "metallicTexture"].slice(0, count);
    const maps = names.map((name) => [
      name,
      Object.assign(new Texture("/photo.jpg", scene), { uScale: repeats, vScale: repeats }),
    ]);
    const packing = { useRoughnessFromMetallicTextureGreen: true, useRoughnessFromMetallicTextureAlpha: false };
    return matte(scene, { ...Object.fromEntries(maps), ...packing, textureRepetitionMode: 2 });
  };

/** A material with the plugin, scaled so that a pixel of the asset is as wide as a pixel of the hex-tiled photo. */
const plugin =
  (name, options) =>
  async (scene, { repeats }) => {
    const [material, asset] = [matte(scene), await load(name)];
    new GaborMaterialPlugin(material, { asset, scale: asset.size[0] / 1024 / repeats, ...options });
    return material;
  };

async function fourLayers(scene) {
  const rules = {
    "sand-ripples": {},
    "grass-blades": { height: [27, 99] },
    pebbles: { height: [37, 99] },
    cliff: { slope: [0.6, 2] },
  };
  const layers = Object.entries(rules).map(async ([name, rule]) => ({
    asset: await load(name),
    scale: 10,
    bump: 1,
    rule,
  }));
  return new GaborTerrainMaterial("land", await Promise.all(layers), scene);
}

/** The demo's seven layers, with `softness: 0` and without varying roughness. */
const sevenLayers = (options) => async (scene) => {
  const plain = LAYERS.map(async ({ asset, vary, ...layer }) => ({
    ...layer,
    asset: await load(asset),
    softness: 0,
    vary: vary?.tint ? { tint: vary.tint } : {},
  }));
  return Object.assign(new GaborTerrainMaterial("land", await Promise.all(plain), scene, options), {
    metallicF0Factor: 0.2,
  });
};

/** The demo's seven layers, plus 25 layers that never show, because their height ranges lie above all of the ground. */
async function thirtyTwoLayers(scene) {
  const material = await sevenLayers()(scene);
  const elsewhere = (_, i) => ({
    asset: material.layers[i % 7].asset,
    ...{ variation: 1, detail: 1, seed: i },
    rule: { height: [2000 + 100 * i, 2100 + 100 * i], patchSize: 1 },
  });
  material.layers = [...material.layers, ...Array.from({ length: 25 }, elsewhere)];
  return material;
}

/** The terrain of `thirtyTwoLayers`, with two layers painted on as soft-edged paths, 2 m wide and 8 m apart. */
async function paintedLayers(scene) {
  const material = await thirtyTwoLayers(scene);
  const path = (along) => Math.max(0, 1 - Math.abs(along - 4) / 2);
  paintEverywhere(material, 1, { 10: (x) => path(x), 20: (x, _, z) => path(z) * (1 - path(x)) });
  return material;
}

/** For each material: the name of its ground in `GROUNDS`, and the function that creates the material. */
export const MATERIALS = {
  hex: ["flat", hexTiled(1)],
  shapes: ["flat", plugin("rock-boulder")],
  cached: ["flat", plugin("rock")],
  direct: ["flat", plugin("rock", { mode: "direct" })],
  hex3: ["flat", hexTiled(3)],
  shapes3: ["flat", plugin("pebbles")],
  hex2: ["hills", hexTiled(2)],
  terrain4: ["hills", fourLayers],
  terrain7: ["land", sevenLayers()],
  terrain32: ["land", thirtyTwoLayers],
  painted32: ["land", paintedLayers],
  demo: ["land", (scene) => createTerrain(scene, load, createRegionLayers(scene))],
  terrain7low: ["land", sevenLayers({ quality: "low" })],
};
