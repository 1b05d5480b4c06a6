// Runs in the page, as `window.lib`. Compares every way of drawing an asset with the CPU's picture. Needs no browser
// automation.
import { LoadAssetContainerAsync } from "@babylonjs/core/Loading/sceneLoader.js";
import { OpenPBRMaterial } from "@babylonjs/core/Materials/PBR/openpbrMaterial.js";
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Tools } from "@babylonjs/core/Misc/tools.js";
import { drawImage } from "../../src/babylon/loaders/draw-image.js";
import { registerGaborLoaders } from "../../src/babylon/loaders/register.js";
import { GaborMaterial } from "../../src/babylon/material.js";
import { GaborProceduralTexture } from "../../src/babylon/procedural-texture.js";
import { GaborTerrainMaterial } from "../../src/babylon/terrain/material.js";
import { canReadCanvas } from "../../src/import/decode/canvas.js";
import { loadGaborAsync } from "../../src/import/load.js";
import { render } from "../../src/synthesis/render.js";
import { createSampler, GaborBlock, GaborMaterialPlugin, showing } from "../doors/block-page.js";
import { registerGaborGltfExtension } from "../doors/gltf-page.js";
import { correlation, difference, plane } from "../support/measure.js";
import { addSun, capture, createEngine, createStage, matte, textureOf } from "../support/stage.js";

const SIDE = 96;
const CACHED = { mode: "cached" };
const SEAMLESS = { seamless: true };
const ramp = { width: SIDE, height: 1, data: Array.from({ length: 4 * SIDE }, (_, i) => 2 * (i >> 2)) };
const unlit = (scene, properties) => matte(scene, { unlit: true, ...properties });
const withPlugin = (material, options) => new GaborMaterialPlugin(material, options)._material;
const full = (scene) => ({ texture: textureOf({ width: 1, height: 1, data: [255, 0, 0, 255] }, scene) });

/** For each way of drawing: a function that makes the material, and the options for the same picture on the CPU. */
const WAYS = {
  "GaborMaterial, direct": [(asset, scene) => new GaborMaterial("m", asset, scene, { seed: 77777 }), { seed: 77777 }],
  "GaborMaterial, cached": [(asset, scene) => new GaborMaterial("m", asset, scene, CACHED), CACHED],
  "GaborMaterial, varying by a texture": [
    (asset, scene) =>
      new GaborMaterial("m", asset, scene, { vary: { scale: { from: textureOf(ramp, scene), range: [0.7, 2] } } }),
    { vary: { scale: { from: ramp, range: [0.7, 2] } } },
  ],
  "plugin on PBR": [(asset, scene) => withPlugin(unlit(scene), { asset, mapping: "triplanar" }), CACHED],
  "plugin on Standard": [
    (asset, scene) => {
      const properties = { disableLighting: true, emissiveColor: Color3.White() };
      return withPlugin(Object.assign(new StandardMaterial("m", scene), properties), { asset, mode: "direct" });
    },
    {},
  ],
  "plugin on OpenPBR": [
    (asset, scene) => {
      // A sun straight overhead and no specular reflection, so that the picture shows the albedo.
      addSun(scene, [0, -1, 0], Math.PI);
      return withPlugin(Object.assign(new OpenPBRMaterial("m", scene), { specularWeight: 0 }), { asset, bump: 0 });
    },
    CACHED,
  ],
  GaborProceduralTexture: [
    (asset, scene) => unlit(scene, { albedoTexture: new GaborProceduralTexture("t", asset, SIDE, scene) }),
    SEAMLESS,
  ],
  Texture: [
    (asset, scene) => unlit(scene, { albedoTexture: new Texture(`/${asset.name}.gabor.json`, scene) }),
    SEAMLESS,
  ],
  block: [(asset, scene) => showing(new GaborBlock("b", asset).color, scene), CACHED],
  glTF: [
    async (asset, scene) => {
      (await LoadAssetContainerAsync(`/${asset.name}.gltf`, scene)).addAllToScene();
      scene.getMeshByName("ground").setEnabled(false);
    },
    CACHED,
  ],
  "the second layer of a terrain, from afar": [
    (asset, scene, all) => {
      const layers = [
        { asset: all.find((other) => other !== asset) },
        { asset, scale: 0.25, rule: { splat: full(scene) } },
      ];
      return Object.assign(new GaborTerrainMaterial("m", [layers[1], ...layers], scene), { unlit: true });
    },
    { ...CACHED, scale: 0.25 },
  ],
};

async function drawn(engine, make) {
  const { scene, ground } = createStage(engine, { width: SIDE });
  try {
    ground.bakeCurrentTransformIntoVertices().material = await make(scene);
    return await capture(scene);
  } finally {
    scene.dispose();
  }
}

/** The correlation between the GPU's shading and the CPU's slope, with the asset minified so that mipmaps are used. */
async function reliefOf(engine, asset) {
  const options = { scale: 0.5, bump: 1 };
  const picture = await drawn(engine, (scene) => {
    addSun(scene, [-1, -1, 0]);
    const flat = { ...asset, outputs: { ...asset.outputs, red: { ...asset.outputs.red, weights: [0, 0, 0, 0] } } };
    return withPlugin(matte(scene), { asset: flat, ...options });
  });
  const { sample } = createSampler(asset, { ...options, ...CACHED });
  const slopes = plane(picture).map((_, i) => sample((i % SIDE) + 0.5, Math.floor(i / SIDE) + 0.5).slope[0]);
  return -correlation(plane(picture, 0), slopes);
}

/** For each asset and way of drawing, the `difference` from the CPU's picture, in 8-bit levels. */
export async function drawEveryWay({ api, assets, kinds, except = [] }) {
  registerGaborLoaders();
  registerGaborGltfExtension();
  Tools.GetAssetUrl = () => "/grey.png";
  const engine = await createEngine(api);
  // Mesa's software drivers crash or take minutes on an anisotropic fetch with explicit gradients.
  engine.getCaps().maxAnisotropy = BaseTexture.DEFAULT_ANISOTROPIC_FILTERING_LEVEL = 1;
  const levels = {};
  const compare = async (name, asset, make, options) => {
    if (except.includes(`${asset.name}: ${name}`)) return;
    const picture = await drawn(engine, (scene) => make(asset, scene, assets)).catch((error) => error);
    console.warn(`Drew ${asset.name}: ${name}`);
    const wanted = render(asset, { width: SIDE, height: SIDE, ...options });
    levels[`${asset.name}: ${name}`] = picture.data ? difference(picture, wanted) : String(picture).slice(0, 300);
  };
  for (const asset of assets) for (const [name, way] of Object.entries(WAYS)) await compare(name, asset, ...way);
  for (const options of [{}, { mapping: "solid", time: 0.3 }])
    await compare(
      JSON.stringify(options),
      kinds,
      (asset, scene) => new GaborMaterial("m", asset, scene, options),
      options,
    );
  const gl = engine._gl;
  const intBits = gl && gl.getShaderPrecisionFormat(gl.FRAGMENT_SHADER, gl.MEDIUM_INT).rangeMax + 1;
  return { levels, relief: await reliefOf(engine, assets[0]), intBits, version: engine.constructor.Version };
}

/**
 * Fits each image and draws an asset as a texture, in a browser that may block reading a canvas's pixels. For each
 * image, gives the fit's mean colour and size, or the error message.
 */
export async function readImages({ urls, asset }) {
  const means = {};
  for (const url of urls)
    means[url] = await loadGaborAsync(url, { method: "rings" }).then(
      ({ outputs, size }) => [...["red", "green", "blue"].map((name) => 255 * outputs[name].mean), ...size],
      (error) => error.message,
    );
  const wanted = render(asset, { width: SIDE, height: SIDE, seamless: true });
  return {
    means,
    isHidden: !canReadCanvas(),
    texture: difference(await drawImage(asset, await createEngine("webgl2")), wanted),
  };
}
