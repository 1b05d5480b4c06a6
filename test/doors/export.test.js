/* global lib */
import validator from "gltf-validator";
import { analyze } from "../../src/core.js";
import { openPage } from "../support/browser.js";
import { cutOutMaps, glowingMetalMaps, stoneMaps } from "../support/shapes.js";
import { APIS, ASSET, pngOf } from "./files.js";
import { squareModel } from "./models.js";

const SAND = { ...ASSET, size: [128, 128] };
const STONES = analyze(stoneMaps(128, 16), { structure: true });
const GLOWING = analyze(glowingMetalMaps(128), { structure: true });
const { albedo, opacity } = cutOutMaps(128);
const CUT_OUT = analyze({ albedo, opacity });
const MOVED = { KHR_texture_transform: { offset: [0.3, 0.3], rotation: 0.2, scale: [0.5, 0.55] } };
const CARRIER = {
  pbrMetallicRoughness: { baseColorTexture: { index: 0, texCoord: 1, extensions: MOVED }, metallicFactor: 0 },
  extensions: { EXT_gabor_noise: { asset: 0, options: { seed: 3, mode: "direct" } } },
};

let site;
beforeAll(async () => {
  const routes = {
    "/carried.gltf": squareModel({ materials: [CARRIER], images: ["sand.png"], assets: [SAND] }),
    "/sand.png": await pngOf(SAND),
  };
  site = await openPage(new URL("export-page.js", import.meta.url), { routes });
  await site.page.evaluate((assets) => Object.assign(window, assets), { SAND, STONES, GLOWING, CUT_OUT });
});
afterAll(() => site?.close());
afterEach(() => expect(site.problems.splice(0)).toEqual([]));

/** Exports the stage that `prepare` sets up, validates the file, and loads it with and without our extension. */
async function roundTrip(prepare, api = "webgl2") {
  const inPage = async (api, prepare) => {
    const lit = async () => {
      const stage = await lib.stage(api, { width: 128 });
      lib.addSun(stage.scene, [1, -0.7, 0.6]);
      return {
        ...stage,
        plugin: (options, material = lib.matte(stage.scene)) =>
          new lib.GaborMaterialPlugin((stage.ground.material = material), options),
      };
    };
    const stage = await lit();
    await prepare(stage);
    const [before, warnings] = [await lib.capture(stage.scene), []];
    lib.Logger.Warn = (text) => warnings.push(text);
    const { files } = await lib.GLTF2Export.GLBAsync(stage.scene, "out", {
      shouldExportNode: (node) => node.geometry !== undefined,
    });
    const bytes = new Uint8Array(await files["out.glb"].arrayBuffer());
    const pictures = [];
    for (const enabled of [true, false]) {
      const { scene, ground } = await lit();
      ground.dispose();
      const pluginOptions = { gltf: { extensionOptions: { EXT_gabor_noise: { enabled } } } };
      await lib.AppendSceneAsync(bytes, scene, { pluginExtension: ".glb", pluginOptions });
      pictures.push(await lib.capture(scene));
    }
    // Compare only the middle, away from the margins where a baked map is altered to make it seamless.
    const middle = (picture) => lib.plane(picture, 1, [48, 48, 40, 40]);
    const fallback = lib.correlation(middle(before), middle(pictures[1]));
    const shift = lib.mean(middle(before)) - lib.mean(middle(pictures[1]));
    return { apart: lib.difference(before, pictures[0]), fallback, shift, warnings, bytes: [...bytes] };
  };
  const found = await site.page.evaluate(`(${inPage})(${JSON.stringify(api)}, ${prepare})`);
  const file = Buffer.from(found.bytes);
  const { issues } = await validator.validateBytes(new Uint8Array(file));
  expect(issues.messages.filter(({ severity }) => severity === 0)).toEqual([]);
  return { ...found, json: JSON.parse(file.subarray(20, 20 + file.readUInt32LE(12))) };
}

function expectSame({ apart, fallback, shift, warnings, json }) {
  expect([warnings, json.extensionsRequired]).toEqual([[], undefined]);
  expect(apart).toBeLessThan(1);
  expect(fallback).toBeGreaterThan(0.95);
  expect(Math.abs(shift)).toBeLessThan(3);
}

test.each(APIS)("on %s, a material with shapes and all maps comes back the same, as does its fallback", async (api) => {
  const found = await roundTrip(({ plugin }) => plugin({ asset: window.STONES, seed: 5 }), api);
  expectSame(found);
  expect(Object.keys(found.json.materials[0])).toEqual(expect.arrayContaining(["normalTexture", "occlusionTexture"]));
});

test.each([
  ["MASK", ({ plugin }) => plugin({ asset: window.CUT_OUT })],
  ["BLEND", ({ scene, plugin }) => plugin({ asset: window.CUT_OUT }, lib.matte(scene, { transparencyMode: 2 }))],
])("a cut-out comes back the same as %s, and other viewers get its holes", async (alphaMode, prepare) => {
  const found = await roundTrip(prepare);
  expectSame(found);
  expect(found.json.materials[0].alphaMode).toBe(alphaMode);
});

test("metalness and emission come back the same, and other viewers get textures of them", async () => {
  const found = await roundTrip(({ scene, plugin }) => {
    // Babylon's glTF loader switches specular anti-aliasing on, which changes the highlights of a metal.
    const material = lib.matte(scene, { metallic: 0.7, enableSpecularAntiAliasing: true });
    material.emissiveColor.set(1, 0.5, 1);
    plugin({ asset: window.GLOWING }, material);
  });
  expectSame(found);
  expect(found.json.materials[0]).toMatchObject({
    emissiveFactor: [1, 0.5, 1],
    emissiveTexture: { index: expect.any(Number) },
    pbrMetallicRoughness: { metallicFactor: 0.7, metallicRoughnessTexture: { index: expect.any(Number) } },
  });
});

test.each([
  [
    "scaled, turned and tinted noise",
    ({ plugin }) =>
      plugin({ asset: window.SAND, mode: "direct", scale: 1.5, rotation: 1, tint: [1, 0.8, 0.5], bump: 1.5 }),
  ],
  ["GaborMaterial", ({ scene, ground }) => (ground.material = new lib.GaborMaterial("m", window.SAND, scene))],
  [
    "a model that was loaded with noise",
    ({ scene, ground }) => ground.dispose() ?? lib.AppendSceneAsync("/carried.gltf", scene),
  ],
  [
    "a part of a MultiMaterial",
    ({ scene, ground, plugin }) => {
      plugin({ asset: window.SAND, mode: "direct" });
      ground.material = Object.assign(new lib.MultiMaterial("many", scene), { subMaterials: [ground.material] });
    },
  ],
  [
    "a GaborProceduralTexture",
    ({ scene, ground }) =>
      (ground.material = lib.matte(scene, {
        albedoTexture: new lib.GaborProceduralTexture("t", window.SAND, 128, scene),
      })),
  ],
])("%s comes back the same", async (_, prepare) => expectSame(await roundTrip(prepare)));

test("materials share their assets and images, and a mesh without UVs gets no textures", async () => {
  const { json, warnings } = await roundTrip(({ scene, ground, plugin }) => {
    plugin({ asset: window.SAND, scale: 3 }, new lib.StandardMaterial("standard", scene));
    ground.clone("first");
    plugin({ asset: window.SAND });
    ground.clone("bare").makeGeometryUnique().removeVerticesData("uv");
  });
  expect([json.extensions.EXT_gabor_noise.assets.length, json.materials.length, json.images.length]).toEqual([1, 3, 3]);
  expect(warnings).toEqual([expect.stringMatching(/"matte".*no UVs/)]);
});

test.each([
  [
    /"land".*terrain of 2 layers/,
    ({ scene, ground }) =>
      (ground.material = new lib.GaborTerrainMaterial("land", [{ asset: window.SAND }, { asset: window.SAND }], scene)),
  ],
  [
    /"matte".*vary of scale/,
    ({ plugin }) => plugin({ asset: window.SAND, vary: { scale: { from: "u", range: [1, 2] } } }),
  ],
  [/"matte".*mapping "world"/, ({ plugin }) => plugin({ asset: window.SAND, mapping: "world" })],
  [
    /"matte".*left out.*colour texture/,
    ({ scene, plugin }) =>
      plugin({ asset: window.SAND }, lib.matte(scene, { albedoTexture: new lib.Texture("/sand.png", scene) })),
  ],
])("what glTF cannot hold is named: %s", async (warning, prepare) => {
  const { warnings, json } = await roundTrip(prepare);
  expect(warnings).toContainEqual(expect.stringMatching(warning));
  expect(json.materials[0].pbrMetallicRoughness.baseColorTexture).toBeDefined();
});
