// Runs in the page, as `window.lib`. Draws each of Babylon's passes with an asset, and with the same maps as ordinary
// textures.
import "@babylonjs/core/Layers/effectLayerSceneComponent.js";
import "@babylonjs/core/Rendering/depthRendererSceneComponent.js";
import "@babylonjs/core/Rendering/geometryBufferRendererSceneComponent.js";
import "@babylonjs/core/Rendering/outlineRenderer.js";
import { GlowLayer } from "@babylonjs/core/Layers/glowLayer.js";
import { HighlightLayer } from "@babylonjs/core/Layers/highlightLayer.js";
import { CascadedShadowGenerator } from "@babylonjs/core/Lights/Shadows/cascadedShadowGenerator.js";
import { ShadowGenerator } from "@babylonjs/core/Lights/Shadows/shadowGenerator.js";
import { OpenPBRMaterial } from "@babylonjs/core/Materials/PBR/openpbrMaterial.js";
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { GaborMaterial } from "../../src/babylon/material.js";
import { GaborMaterialPlugin } from "../../src/babylon/plugin.js";
import { GaborTerrainMaterial } from "../../src/babylon/terrain/material.js";
import { addSun, capture, createStage, drawAndRead, matte, textureOf } from "../support/stage.js";

export * from "../babylon/page.js";
export { ShaderStore } from "@babylonjs/core/Engines/shaderStore.js";
export { GaborBlock, showing } from "../doors/block-page.js";
export { GaborPlacementPlugin } from "../../src/babylon/loaders/placement-plugin.js";

const [ALPHA_TEST, ALPHA_BLEND] = [1, 2];
const withPlugin = (material, options) => new GaborMaterialPlugin(material, options)._material;
const glowing = () => ({ metallic: 1, emissiveColor: Color3.White() });
const unlit = (scene) =>
  Object.assign(new StandardMaterial("m", scene), { disableLighting: true, emissiveColor: Color3.White() });

function texturedPbr(scene, images) {
  const data = (image) => Object.assign(textureOf(image, scene), { gammaSpace: false });
  return matte(scene, {
    ...glowing(),
    albedoTexture: Object.assign(textureOf(images.albedo, scene), { hasAlpha: true }),
    useAlphaFromAlbedoTexture: true,
    transparencyMode: ALPHA_TEST,
    emissiveTexture: textureOf(images.emission, scene),
    bumpTexture: data(images.normal),
    ambientTexture: data(images.packed),
    useAmbientInGrayScale: true,
    metallicTexture: data(images.packed),
    useRoughnessFromMetallicTextureGreen: true,
    useRoughnessFromMetallicTextureAlpha: false,
    useMetallnessFromMetallicTextureBlue: true,
  });
}

function texturedStandard(scene, images) {
  const diffuseTexture = Object.assign(textureOf(images.albedo, scene), { hasAlpha: true });
  return Object.assign(unlit(scene), {
    diffuseTexture,
    useAlphaFromDiffuseTexture: true,
    transparencyMode: ALPHA_TEST,
  });
}

const withoutGlow = ({ asset, ...options }) => {
  const { red, green, blue, opacity } = asset.outputs;
  return {
    ...options,
    asset: {
      ...asset,
      outputs: { red, green, blue, opacity },
      structure: { ...asset.structure, occlusionStrength: 0 },
    },
  };
};

/**
 * For each material class: a function that makes the material with an asset, and one that makes the same material with
 * ordinary textures. Among the materials with an asset, only the terrain and the OpenPBRMaterial set `transparencyMode`
 * explicitly.
 */
const HOSTS = {
  PBR: [(scene, options) => withPlugin(matte(scene, glowing()), options), texturedPbr],
  terrain: [
    (scene, options) =>
      Object.assign(new GaborTerrainMaterial("m", [options, { ...options, rule: { cover: 0 } }], scene), {
        transparencyMode: ALPHA_TEST,
      }),
    texturedPbr,
  ],
  Standard: [(scene, options) => withPlugin(unlit(scene), withoutGlow(options)), texturedStandard],
  GaborMaterial: [(scene, { asset, ...options }) => new GaborMaterial("m", asset, scene, options), texturedStandard],
  OpenPBR: [
    (scene, options) =>
      withPlugin(
        Object.assign(new OpenPBRMaterial("m", scene), { unlit: true, transparencyMode: ALPHA_TEST }),
        withoutGlow(options),
      ),
    (scene, images) =>
      Object.assign(new OpenPBRMaterial("m", scene), {
        unlit: true,
        baseColorTexture: Object.assign(textureOf(images.albedo, scene), { hasAlpha: true }),
        _useAlphaFromBaseColorTexture: true,
        transparencyMode: ALPHA_TEST,
      }),
  ],
};

/** Adds a white floor under the ground. The sun is straight above both, and the camera sees only the floor. */
function addShadow({ scene, ground, camera }, create) {
  const floor = ground.clone("floor");
  Object.assign(floor, { material: matte(scene), receiveShadows: true }).position.y = -0.5;
  const sun = scene.lights[0];
  sun.direction = new Vector3(0, -1, 1e-4);
  sun.position = ground.position.add(new Vector3(0, 1, 0));
  Object.assign(camera, { minZ: 0.05, maxZ: 1 }).position.y = -0.2;
  Object.assign(sun, { shadowMinZ: 0.1, shadowMaxZ: 3, shadowOrthoScale: 0 });
  ground.material.backFaceCulling = false;
  const generator = create(sun);
  generator.addShadowCaster(ground);
  return generator;
}

function addCascades(stage) {
  Object.assign(stage.camera, { mode: 0, fov: 2 * Math.atan(0.45 / 0.3) });
  Object.assign(
    addShadow(stage, (sun) => new CascadedShadowGenerator(256, sun)),
    { numCascades: 2, lambda: 0 },
  );
}

function geometryBuffer({ scene }, type, properties) {
  const renderer = Object.assign(scene.enableGeometryBufferRenderer(), properties);
  return renderer.getGBuffer().textures[renderer.getTextureIndex(type)];
}

const blended = ({ ground }) => void (ground.material.transparencyMode = ALPHA_BLEND);

/** For each pass: a function that sets it up, and returns the texture to read, or nothing to read the screen. */
const PASSES = {
  "alpha test": () => {},
  "a higher cutoff and a lower alpha": ({ ground }) =>
    void Object.assign(ground.material, { transparencyMode: ALPHA_TEST, alphaCutOff: 0.6, alpha: 0.8 }),
  "alpha blending": blended,
  "depth pre-pass": ({ scene, ground }) => {
    // The floor is drawn after the pre-pass, so it shows only where the pre-pass has left holes.
    Object.assign(ground.clone("floor"), { material: unlit(scene) }).position.y = -0.5;
    ground.material.needDepthPrePass = true;
  },
  "shadow map": (stage) => void addShadow(stage, (sun) => new ShadowGenerator(256, sun)),
  "cascaded shadow map": addCascades,
  "soft transparent shadow": (stage) => {
    blended(stage);
    const generator = addShadow(stage, (sun) => new ShadowGenerator(256, sun));
    Object.assign(generator, { transparencyShadow: true, enableSoftTransparentShadow: true });
  },
  "depth renderer": ({ scene, camera }) => {
    Object.assign(camera, { minZ: 49, maxZ: 60 });
    return scene.enableDepthRenderer().getDepthMap();
  },
  "glow layer": ({ scene, ground }) => {
    new GlowLayer("glow", scene, { mainTextureRatio: 1, blurKernelSize: 4 });
    // Hide the mesh itself, so that only its glow is seen.
    scene.onBeforeDrawPhaseObservable.add(() => (ground.material.disableColorWrite = true));
    scene.onAfterDrawPhaseObservable.add(() => (ground.material.disableColorWrite = false));
  },
  "highlight layer": ({ scene, ground }) => {
    const layer = new HighlightLayer("highlight", scene, { mainTextureRatio: 1 });
    layer.addMesh(ground, Color3.Green());
    return layer.mainTexture;
  },
  outline: ({ ground }) => void Object.assign(ground, { renderOverlay: true, overlayColor: Color3.Green() }),
  "geometry buffer's normals": (stage) => geometryBuffer(stage, 1),
  "geometry buffer's normals in the world": (stage) => geometryBuffer(stage, 1, { generateNormalsInWorldSpace: true }),
  "geometry buffer's reflectivity": (stage, { albedo }) => {
    // Babylon's own WGSL for an sRGB albedo does not compile.
    const linear = {
      ...albedo,
      data: albedo.data.map((level, at) => (at % 4 < 3 ? 255 * (level / 255) ** 2.2 : level)),
    };
    const { material } = stage.ground;
    material.albedoTexture &&= Object.assign(textureOf(linear, stage.scene), { hasAlpha: true, gammaSpace: false });
    return geometryBuffer(stage, 4, { enableReflectivity: true });
  },
};

/** Reads a render target as 8-bit levels. Floats, such as normals or depths, are mapped from −1…1 to 0…254. */
async function levelsOf(texture, scene) {
  const engine = scene.getEngine();
  await drawAndRead(scene, 1, 1);
  const { width, height } = texture.getSize();
  const values = await texture.readPixels();
  const half = (bits) =>
    bits & 0x7c00 ? (1 - 2 * (bits >> 15)) * 2 ** (((bits >> 10) & 31) - 15) * (1 + (bits & 1023) / 1024) : 0;
  const floats = values instanceof Uint16Array ? [...values].map(half) : [...values];
  const isRed = engine.isWebGPU && floats.length === width * height;
  const data = (isRed ? floats.flatMap((value) => [value, 0, 0, 1]) : floats).map((value) =>
    values instanceof Uint8Array ? value : 127 * (value + 1),
  );
  // The comparison ignores alpha, so average alpha into blue.
  return { width, height, data: data.map((level, at) => (at % 4 === 2 ? (level + data[at + 1]) / 2 : level)) };
}

/** Three pictures of one render pass: with the asset, with the same maps as textures, and with a plain material. */
export async function drawPass(engine, pass, host, options, images) {
  const pictures = [];
  for (const make of [(scene) => HOSTS[host][0](scene, options), (scene) => HOSTS[host][1](scene, images), matte]) {
    const stage = createStage(engine, { width: images.albedo.width });
    stage.scene.clearColor.set(0, 0, 0.5, 1);
    addSun(stage.scene, [1, -0.8, 0.4], 2);
    stage.ground.material = make(stage.scene);
    const target = PASSES[pass](stage, images);
    // Some passes request their shaders only while a frame is drawn.
    for (let frame = 0; frame < 2; frame++) await capture(stage.scene);
    pictures.push(target ? await levelsOf(target, stage.scene) : await capture(stage.scene));
  }
  return pictures;
}

/**
 * A stage whose ground casts a shadow on a floor below. `withMaterial` returns `solid()` and `shadow()`, which capture
 * the ground and its shadow as masks: 1 for solid and 0 for a hole.
 */
export function shadowStage(engine, width) {
  const stage = createStage(engine, { width });
  stage.scene.clearColor.set(0, 0, 0, 1);
  addSun(stage.scene, [0, -1, 0], 3);
  const withMaterial = (material) => {
    stage.ground.material = material;
    const generator = addShadow(stage, (sun) => new ShadowGenerator(4 * width, sun));
    const floor = stage.scene.getMeshByName("floor");
    const masked = async (height, isSolid) => {
      floor.isVisible = height < 0;
      stage.camera.position.y = height;
      await capture(stage.scene);
      return [...(await capture(stage.scene)).data.filter((_, at) => at % 4 === 0)].map((level) =>
        Number(isSolid(level)),
      );
    };
    return {
      generator,
      floor,
      solid: () => masked(0.5, (level) => level > 0),
      shadow: () => masked(-0.2, (level) => level < 99),
    };
  };
  return { ...stage, withMaterial };
}

/** The share of the screen that a cut-out covers, at `shrink` photo pixels per screen pixel. */
export async function coverageOf(engine, options, shrink, properties) {
  const { scene, ground } = createStage(engine, { width: 160 });
  scene.clearColor.set(0, 0, 0, 1);
  const scale = options.asset.size[0] / (160 * shrink);
  const { opacity } = options.asset.outputs;
  const white = { mean: 1, weights: opacity.weights.map(() => 0) };
  const asset = { ...options.asset, outputs: { red: white, green: white, blue: white, opacity } };
  ground.material = withPlugin(Object.assign(unlit(scene), properties), { ...options, asset, scale, tint: 100 });
  const { data } = await capture(scene);
  return data.filter((_, at) => at % 4 === 1).reduce((total, level) => total + level / 255, 0) / (data.length / 4);
}
