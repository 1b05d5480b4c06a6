// Every factor of a glTF material, such as `metallicFactor`, must have the same effect on an asset with shapes as on
// textures, whether or not the file keeps its fallback textures.
import { encode } from "fast-png";
import { analyze, render } from "../../src/core.js";
import { dropImages } from "../../src/gltf/file/fallback.js";
import { drain } from "../../src/math/steps.js";
import { bakeMaps } from "../../src/synthesis/bake.js";
import { onBothApis } from "../babylon/on-both-apis.js";
import { squareModel } from "../doors/models.js";
import { stripes } from "../support/assets.js";
import { degreesApart, grain, meanColor, plane } from "../support/measure.js";
import { glowingMetalMaps } from "../support/shapes.js";
import { floor, levelOf, textured } from "./levels.js";

const asset = analyze(glowingMetalMaps(64), { structure: true });
const maps = drain(bakeMaps(asset, { width: 64, height: 64 }));
const packed = maps.occlusion.data.map(
  (level, at) => [level, maps.roughness.data[at], maps.metalness.data[at], 255][at & 3],
);
const uriOf = (data) =>
  `data:image/png;base64,${Buffer.from(encode({ width: 64, height: 64, data: new Uint8Array(data) })).toString("base64")}`;
const images = [maps.albedo.data, maps.normal.data, packed, maps.emission.data].map(uriOf);

function modelWith({ scale, strength, emissiveFactor = [0.3, 0.3, 0.3], emissiveStrength = 1, ...pbr }) {
  const material = {
    pbrMetallicRoughness: {
      baseColorTexture: { index: 0 },
      metallicRoughnessTexture: { index: 2 },
      metallicFactor: 0.5,
      ...pbr,
    },
    normalTexture: { index: 1, scale },
    occlusionTexture: { index: 2, strength },
    emissiveTexture: { index: 3 },
    emissiveFactor,
    // The baked maps are seamless, so the asset needs a `wrap` of 1 to draw the same pattern.
    extensions: {
      EXT_gabor_noise: { asset: 0, options: { wrap: [1, 1] } },
      KHR_materials_emissive_strength: { emissiveStrength },
    },
  };
  const json = JSON.parse(squareModel({ materials: [material], images, assets: [asset] }));
  json.extensionsUsed.push("KHR_materials_emissive_strength");
  const without = { json: structuredClone(json), resources: {} };
  dropImages(without, [0]);
  return [json, without.json];
}

onBothApis(
  (run, api) => {
    /** Three pictures: drawn with the asset, with the textures, and with the asset from a file without textures. */
    const picturesWith = (factors) =>
      run(async (lib, engine, [whole, without]) => {
        const pictures = [];
        for (const [json, enabled] of [
          [whole, true],
          [whole, false],
          [without, true],
        ]) {
          const { scene, ground } = lib.createStage(engine, { width: 64 });
          ground.dispose();
          lib.addSun(scene, [0.5, -1, 0.2], 1.5);
          // Occlusion dims only environment light, so the ambient colour stands in for an environment.
          scene.ambientColor.setAll(0.4);
          const pluginOptions = { gltf: { extensionOptions: { EXT_gabor_noise: { enabled } } } };
          await lib.AppendSceneAsync(`data:${JSON.stringify(json)}`, scene, {
            pluginExtension: ".gltf",
            pluginOptions,
          });
          for (const material of scene.materials) material.ambientColor.setAll(1);
          pictures.push([...(await lib.capture(scene)).data]);
        }
        return pictures;
      }, modelWith(factors));

    let usual;
    beforeAll(async () => (usual = await picturesWith({})));
    const FACTORS = [
      { strength: 0.2 },
      { scale: 0.3 },
      { baseColorFactor: [0.3, 0.6, 1, 1] },
      { metallicFactor: 1 },
      { roughnessFactor: 0.6 },
      { emissiveFactor: [0.1, 1, 0] },
      { emissiveStrength: 2 },
    ];
    test.each(api === "webgl2" ? FACTORS : FACTORS.slice(0, 1))(
      "%j changes the asset as much as the textures",
      async (factors) => {
        const pictures = await picturesWith(factors);
        const [ours, theirs] = [0, 1].map((kind) =>
          pictures[kind].reduce((total, level, at) => total + Math.abs(level - usual[kind][at]), 0),
        );
        expect(theirs / 64 ** 2).toBeGreaterThan(1);
        expect(ours / theirs).toBeNear(1, 0.12);
        expect(Math.max(...pictures[2].map((level, at) => Math.abs(level - pictures[0][at])))).toBeLessThanOrEqual(1);
      },
    );

    if (api !== "webgl2") return;

    // Babylon fetches its KTX2 decoder from a CDN. To avoid that, the test's file has raw pixels after the KTX2
    // signature, and the test registers a loader for it.
    test("a KTX2 image is converted from what Babylon has put on the GPU, the right way up", async () => {
      const image = render(stripes([0.1, 0.1]), { width: 64, height: 64 });
      const file = Buffer.concat([Buffer.from("\xabKTX 20\xbb\r\n\x1a\n", "latin1"), Buffer.from(image.data)]);
      const level = levelOf({
        parts: [floor()],
        materials: [textured("ribs", 0)],
        images: [`data:image/ktx2;base64,${file.toString("base64")}`],
        textures: [{ extensions: { KHR_texture_basisu: { source: 0 } } }],
        extensionsUsed: ["KHR_texture_basisu"],
      });
      const { asset, reason } = await run(async (lib, engine, level) => {
        const loadData = (bytes, texture, done) =>
          done(64, 64, false, false, () => {
            Object.assign(texture, { width: 64, height: 64, type: 0, format: 5 });
            engine._uploadDataToTextureDirectly(texture, bytes.subarray(12));
          });
        lib.registerTextureLoader(".ktx", () => ({ loadData }));
        let report;
        const EXT_gabor_noise = { convert: ["ribs"], method: "ellipses", onReport: (made) => (report = made) };
        await lib.AppendSceneAsync(`data:${JSON.stringify(level)}`, lib.createStage(engine, { width: 16 }).scene, {
          pluginExtension: ".gltf",
          pluginOptions: { gltf: { extensionOptions: { EXT_gabor_noise } } },
        });
        return { asset: report.asset, reason: report.reason };
      }, level);
      expect(reason).toBeUndefined();
      const drawn = render(asset, { width: 64, height: 64 });
      const [ours, theirs] = [drawn, image].map((each) => grain(plane(each), 64).degrees);
      expect(degreesApart(ours, theirs)).toBeLessThan(5);
      expect(meanColor(drawn)[0]).toBeNear(meanColor(image)[0], 2);
    });
  },
  {},
  new URL("page.js", import.meta.url),
);
