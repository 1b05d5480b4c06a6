// Runs in the page: draws a lit PBR ground with each material that the frame-time benches compare.
import { HemisphericLight } from "@babylonjs/core/Lights/hemisphericLight.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { displaceGround, GaborMaterial, GaborMaterialPlugin, GaborTerrainMaterial } from "../../src/index.js";
import { sum } from "../../src/math/numbers.js";
import { greyAsset, octaves } from "../../test/support/assets.js";
import { deviation, plane } from "../../test/support/measure.js";
import { addSun, capture, createEngine, createStage, graze, matte } from "../../test/support/stage.js";
import { timeFrames } from "./frames.js";
import { paperMaterial } from "./paper-scheme.js";

const SIDE = 512;
/** The ground is this many photos wide. */
const REPEATS = 64;
const FORMAT_RG = 7;
export const HEX = { textureRepetitionMode: 2 };

export async function litStage(api, options) {
  const stage = createStage(await createEngine(api), { width: SIDE, ...options });
  // Mesa takes minutes for `textureGrad` with anisotropy.
  if (api === "mesa") stage.scene.getEngine().getCaps().maxAnisotropy = 1;
  // Detach the canvas from the page, so that the times do not include compositing.
  stage.scene.getEngine().getRenderingCanvas().remove();
  addSun(stage.scene);
  new HemisphericLight("sky", Vector3.Up(), stage.scene).intensity = 0.3;
  return stage;
}

function photoMaps(scene, repeats) {
  const map = (name) => Object.assign(new Texture(`/${name}.jpg`, scene), { uScale: repeats, vScale: repeats });
  const roughness = { useRoughnessFromMetallicTextureGreen: true, useRoughnessFromMetallicTextureAlpha: false };
  return [
    { albedoTexture: map("albedo") },
    { bumpTexture: map("normal") },
    { metallicTexture: map("roughness"), ...roughness },
  ];
}

/** Returns the bytes of a texture, including its mipmaps. */
function bytesOf(texture) {
  const { width, height, depth, type, format, generateMipMaps } = texture.getInternalTexture();
  return width * height * (depth || 1) * (type ? 16 : format === FORMAT_RG ? 2 : 4) * (generateMipMaps ? 4 / 3 : 1);
}

/**
 * Returns a material's cost: filtered texture fetches and lookup-table reads per pixel, and the bytes of its textures.
 * The counts assume a close view, in which antialiasing skips none of the noise's frequency bands.
 */
function costsOf(material) {
  const stack = material.pluginManager.getPlugin("Gabor")?.stack;
  const maps = material.getActiveTextures();
  if (!stack)
    return {
      filtered: maps.length * (material.textureRepetitionMode ? 3 : 1),
      reads: 0,
      bytes: sum(maps.map(bytesOf)),
    };
  const { bytes, layers } = stack.shown.textures[0];
  if (layers[0].kind === "shapes") return { filtered: `about ${2 + layers[0].plan.slices}`, reads: 0, bytes };
  const { gridCount, waveCount, transfer, levels, table: rows } = layers[0].plan;
  const kernels = sum(Array.from({ length: gridCount }, (_, grid) => Math.PI * rows[8 * grid + 4] ** 2));
  return {
    filtered: stack.defines.GABOR_TILE ? 3 * (stack.defines.GABOR_BUMP ? 2 : 1) : 0,
    // Where scale varies, kernels come from two grid levels. Averaged over a ramp, that is 2.54 times as many kernels.
    reads: Math.round(
      2 + sum(transfer.isNonlinear.map(Number)) + 2 * (waveCount + gridCount) + kernels * (levels ? 2.54 : 1),
    ),
    bytes,
  };
}

export async function timeGround(api, { albedo, whole, weave }) {
  const stage = await litStage(api, { span: SIDE / albedo.size[0] });
  const { scene, ground } = stage;
  ground.scaling.setAll((REPEATS * albedo.size[0]) / SIDE);
  const maps = photoMaps(scene, REPEATS);
  const noise = (asset, options) => {
    const material = matte(scene);
    new GaborMaterialPlugin(material, { asset, scale: 1 / REPEATS, structure: false, ...options });
    return material;
  };
  const half = SIDE / albedo.size[0] / REPEATS / 2;
  const vary = { scale: { from: "u", range: [1, 4], domain: [0.5 - half, 0.5 + half] } };
  const materials = {
    "plain tiling": matte(scene, maps[0]),
    hex: matte(scene, { ...maps[0], ...HEX }),
    cached: noise(albedo),
    direct: noise(albedo, { mode: "direct" }),
    "cached, weave": noise(weave),
    "direct, weave": noise(weave, { mode: "direct" }),
    "hex, three maps": matte(scene, Object.assign({}, ...maps, HEX)),
    "cached, three maps": noise(whole),
    shapes: noise(albedo, { structure: true }),
    "shapes, three maps": noise(whole, { structure: true }),
    "shapes, varying": noise(albedo, { structure: true, vary }),
    "cached, varying": noise(albedo, { vary }),
    "direct, varying": noise(albedo, { mode: "direct", vary }),
  };
  const above = await timeFrames(scene, ground, materials, 7);
  graze(stage, 0.15, 0.45);
  const grazing = await timeFrames(scene, ground, materials, 7);
  const costs = Object.fromEntries(Object.entries(materials).map(([name, material]) => [name, costsOf(material)]));
  scene.getEngine().dispose();
  return { above, grazing, costs };
}

/** Times frames with and without `variation` and `detail`: at 1:1, magnified to show detail, and at a grazing angle. */
export async function timeContinuation(api, { albedo, whole }) {
  const stage = await litStage(api, { span: SIDE / albedo.size[0] });
  const { scene, ground } = stage;
  ground.scaling.setAll((REPEATS * albedo.size[0]) / SIDE);
  const kinds = {
    cached: { asset: albedo, structure: false },
    shapes: { asset: albedo },
    "shapes, three maps": { asset: whole },
  };
  const [materials, plugins] = [{}, []];
  for (const [name, options] of Object.entries(kinds))
    for (const amount of [0, 1]) {
      const material = (materials[`${name} ${amount}`] = matte(scene));
      plugins.push(new GaborMaterialPlugin(material, { ...options, variation: amount, detail: amount }));
    }
  const timeAt = (zoom) => {
    for (const plugin of plugins) plugin.scale = zoom / REPEATS;
    return timeFrames(scene, ground, materials, 7);
  };
  const views = [await timeAt(1), await timeAt(8)];
  graze(stage, 0.15, 0.45);
  views.push(await timeAt(1));
  scene.getEngine().dispose();
  return { names: Object.keys(kinds), views };
}

export async function timeTerrain(api, assets) {
  const stage = await litStage(api, { span: 100, subdivisions: 96 });
  const { scene, ground } = stage;
  const heightAt = displaceGround(ground, greyAsset(octaves(3)), { scale: 2500, height: 60 });
  const rules = [{}, { height: [27, 99] }, { height: [37, 99] }, { slope: [0.6, 2] }];
  const more = [{}, { noise: { size: 20, cover: 0.8 } }, {}, { curvature: [-9, 0.05] }];
  const layers = assets.map((asset, i) => ({ asset, scale: 10, bump: 1, rule: rules[i] }));
  const materials = {
    hex: matte(scene, Object.assign({}, ...photoMaps(scene, 10).slice(0, 2), HEX)),
    noise: new GaborTerrainMaterial(
      "land",
      layers.map((layer) => ({ ...layer, structure: false })),
      scene,
    ),
    shapes: new GaborTerrainMaterial("land", layers, scene),
    "shapes, all on": new GaborTerrainMaterial(
      "land",
      layers.map((layer, i) => ({
        ...layer,
        variation: 1,
        detail: 1,
        rule: { ...rules[i], ...more[i], patchSize: 1 },
      })),
      scene,
    ),
  };
  const above = await timeFrames(scene, ground, materials, 7);
  graze(stage, heightAt(50, 50) + 8, 0.6);
  const grazing = await timeFrames(scene, ground, materials, 7);
  scene.getEngine().dispose();
  return { above, grazing };
}

export async function timePaperScheme(asset) {
  const { scene, ground } = createStage(await createEngine("webgl2"), { width: 256, span: 256 / asset.size[0] });
  ground.scaling.setAll(asset.size[0] / 256);
  const materials = {
    paper: paperMaterial(asset, scene),
    direct: new GaborMaterial("direct", asset, scene, { structure: false }),
  };
  const times = await timeFrames(scene, ground, materials, 3);
  ground.material = materials.paper;
  const spread = deviation(plane(await capture(scene), 0)) / 25.5;
  scene.getEngine().dispose();
  return { ...times, spread };
}
