// Runs in the page: draws the demo's terrain, and for comparison the layers' photos with hex tiling, blended by each
// layer's share of the ground at the vertices.
import { TargetCamera } from "@babylonjs/core/Cameras/targetCamera.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Scene } from "@babylonjs/core/scene.js";
import { loadGaborAsync } from "babylon-gabor";
import { LIBRARY } from "../../demo/library.js";
import { Chunks, REACH } from "../../demo/pages/terrain/chunks.js";
import { HILLS, surveyLand } from "../../demo/pages/terrain/land.js";
import { createTerrain } from "../../demo/pages/terrain/material.js";
import { findPlaces } from "../../demo/pages/terrain/places.js";
import { addSurroundings } from "../../demo/pages/terrain/sky.js";
import { capture, createEngine, matte } from "../../test/support/stage.js";

function hexTiled({ asset, scale, tint, vary }, index, { metallicF0Factor }, scene) {
  const map = (name) =>
    LIBRARY[asset.name].maps[name] &&
    Object.assign(new Texture(`/${asset.name}/${name}`, scene), { uScale: 1 / scale, vScale: 1 / scale });
  const albedoColor = Color3.FromArray(vary.tint?.range[1] ?? tint).toLinearSpace();
  const maps = {
    albedoTexture: map("albedo"),
    bumpTexture: map("normal"),
    invertNormalMapX: true,
    invertNormalMapY: true,
  };
  return matte(scene, { ...maps, albedoColor, metallicF0Factor, textureRepetitionMode: 2, zOffsetUnits: -8 * index });
}

/** Returns a copy of the chunk for each layer that shows on the chunk, with the layer's opacity as vertex alpha. */
function overlaysOf(chunk, materials, ground) {
  const own = chunk.getVerticesData("position");
  const points = Array.from({ length: own.length / 3 }, (_, i) => Vector3.FromArray(own, 3 * i).add(chunk.position));
  const shares = points.map((point) => ground.sharesAt(point));
  return materials.flatMap((material, index) => {
    const covers = shares.map((all) => all[index] / (all.slice(0, index + 1).reduce((a, b) => a + b) || 1));
    if (index > 0 && !covers.some(Boolean)) return [];
    const mesh = Object.assign(chunk.clone().makeGeometryUnique(), {
      material,
      alphaIndex: index,
      hasVertexAlpha: index > 0,
    });
    mesh.setVerticesData(
      "uv",
      points.flatMap(({ x, z }) => [x - chunk.position.x, z - chunk.position.z]),
    );
    return mesh.setVerticesData(
      "color",
      covers.flatMap((cover) => [1, 1, 1, cover]),
    );
  });
}

/** Returns a row of pictures for each viewpoint, as base64 RGBA. */
export async function shoot(width, height) {
  const engine = await createEngine("webgl2", { useLargeWorldRendering: true });
  engine.setSize(width, height);
  const scene = new Scene(engine);
  const camera = Object.assign(new TargetCamera("eye", Vector3.Zero(), scene), { maxZ: 2.5 * REACH });
  const terrain = await createTerrain(scene, (name) => loadGaborAsync(`/project/assets/${name}.gabor.json`));
  const photos = terrain.layers.map((layer, index) => hexTiled(layer, index, terrain, scene));
  const [land, ground] = [surveyLand(HILLS, 5), await terrain.createSamplerAsync()];
  const places = findPlaces(land.heightAt);
  const { placeSun, setLight } = addSurroundings(scene, camera);
  placeSun(places.sunBearing);
  const chunks = new Chunks(scene, land, (mesh) => (mesh.material = terrain));
  const rows = [];
  for (const [{ position, rotation }, minZ] of [
    [places.shore, 1],
    [places.coast, 10],
    [places.air, 100],
  ]) {
    Object.assign(camera, { position, rotation, minZ });
    while (chunks.update(position, 1) !== "still");
    const own = scene.meshes.filter((mesh) => mesh.material === terrain);
    const overlays = own.flatMap((chunk) => overlaysOf(chunk, photos, ground));
    const row = [];
    for (const light of ["sun", "sky alone"])
      for (const shown of [overlays, own]) {
        setLight(light);
        for (const mesh of [...own, ...overlays]) mesh.isVisible = shown.includes(mesh);
        row.push((await capture(scene)).data.toBase64());
      }
    for (const mesh of overlays) mesh.dispose();
    rows.push(row);
  }
  return rows;
}
