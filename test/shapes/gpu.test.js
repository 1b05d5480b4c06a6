import { analyze } from "../../src/core.js";
import { onBothApis } from "../babylon/on-both-apis.js";
import { meanColor } from "../support/measure.js";
import { ashlar, brickWall, stoneMaps, turned } from "../support/shapes.js";

const ramp = (from, ...range) => ({ from, range });
const VARY = {
  scale: ramp("u", 0.6, 2.4),
  rotation: ramp("v", -1, 2),
  contrast: ramp("v", 0.5, 1.2),
  tint: ramp("u", 1, [1, 0.6, 0.3]),
};
const EVERY_TURN = { symmetries: ["mirrorX", "mirrorY", "transpose"], cells: [3, 3], slow: [0.3, 0.2, 0.1, -0.2] };

const maps = stoneMaps();
const material = analyze(maps, { layout: "free" });
const ASSETS = {
  photo: analyze(maps.albedo, { layout: "free" }),
  stones: { ...material, structure: { ...material.structure, ...EVERY_TURN } },
  wall: analyze(brickWall({ side: 384 })),
  upright: analyze(turned(ashlar(256))),
  mosaic: analyze(stoneMaps(256, 32), { layout: "repeat" }),
};

onBothApis(
  (run) => {
    beforeAll(() => run((lib, _, assets) => void (window.assets = assets), ASSETS));

    test.each([
      ["photo", {}],
      ["stones", {}],
      ["stones", { mode: "cached", seed: 2 ** 31, scale: 2.5, rotation: 0.8, contrast: 1.3, tint: [0.8, 1, 0.9] }],
      ["stones", { scale: 0.25, seed: -3 }],
      ["stones", { scale: 0.25, filter: false }],
      ["stones", { mapping: "triplanar", seed: 5 }],
      ["stones", { vary: VARY }],
      ["stones", { structure: false, mode: "cached" }],
      ["wall", { mapping: "world", scale: 0.7 }],
      ["wall", { vary: VARY }],
      ["upright", { scale: 0.4, seed: 9, rotation: 0.3 }],
      ["mosaic", { scale: 0.6 }],
      ["mosaic", { vary: VARY }],
    ])("GaborMaterial draws the %s as the CPU does, with %j", async (name, options) => {
      const levels = await run(
        async (lib, engine, { name, options }) => {
          const asset = window.assets[name];
          const [width, height] = asset.size;
          const { scene, ground } = lib.createStage(engine, { width });
          ground.bakeCurrentTransformIntoVertices().material = new lib.GaborMaterial("shapes", asset, scene, options);
          return lib.difference(await lib.capture(scene), lib.render(asset, { width, height, ...options }));
        },
        { name, options },
      );
      expect(levels).toBeLessThan(1);
    });

    test.each([
      ["stones", { seed: 3, rotation: 0.5, scale: 0.8 }],
      ["stones", { vary: { scale: VARY.scale } }],
      ["wall", { scale: 0.9 }],
      ["upright", { scale: 0.5 }],
    ])("GaborProceduralTexture of the %s is the CPU's seamless image, with %j", async (name, options) => {
      const levels = await run(
        async (lib, engine, { name, options }) => {
          const asset = window.assets[name];
          const [width, height] = asset.size;
          const { scene, ground } = lib.createStage(engine, { width });
          const albedoTexture = new lib.GaborProceduralTexture("shapes", asset, width, scene, options);
          ground.material = lib.matte(scene, { unlit: true, albedoTexture });
          return lib.difference(
            await lib.capture(scene),
            lib.render(asset, { width, height, seamless: true, ...options }),
          );
        },
        { name, options },
      );
      expect(levels).toBeLessThan(1);
    });

    test.each([
      ["stones", { rotation: 0.7, mapping: "triplanar" }],
      ["stones", { vary: { scale: VARY.scale, rotation: VARY.rotation } }],
      ["wall", {}],
      ["mosaic", {}],
      ["wall", { vary: { scale: VARY.scale, rotation: VARY.rotation } }],
    ])("30 km from the origin the %s are still the CPU's, with %j", async (name, options) => {
      const levels = await run(
        async (lib, engine, { name, options }) => {
          const asset = window.assets[name];
          const [[width, height], corner] = [asset.size, [21213.25, -21213.5]];
          const { scene, ground } = lib.createStage(engine, { width, corner });
          ground.material = lib.matte(scene, { unlit: true });
          new lib.GaborMaterialPlugin(ground.material, { asset, mapping: "world", ...options });
          const origin = [corner[0] * width, -corner[1] * height];
          return lib.difference(await lib.capture(scene), lib.render(asset, { width, height, origin, ...options }));
        },
        { name, options },
      );
      expect(levels).toBeLessThan(1);
    });

    test.each([{}, { rotation: 1, vary: { scale: VARY.scale, rotation: VARY.rotation } }])(
      "lit, the relief, roughness and occlusion are the sampler's, with %j",
      async (options) => {
        const { levels, flat } = await run(async (lib, engine, options) => {
          const asset = window.assets.stones;
          const { scene, ground } = lib.createStage(engine);
          lib.addSun(scene, [1, -0.7, 0.4]);
          scene.ambientColor.setAll(0.3);
          const sampler = lib.createSampler(asset, options);
          const samples = Array.from({ length: 256 * 256 }, (_, i) => sampler.sample((i & 255) + 0.5, (i >> 8) + 0.5));
          const texture = (read) =>
            lib.textureOf(
              {
                width: 256,
                height: 256,
                data: samples.flatMap((sample) => [...read(sample), 1].map((part) => Math.round(255 * part))),
              },
              scene,
            );
          ground.material = lib.matte(scene, {
            ambientColor: lib.Color3.White(),
            albedoTexture: texture(({ color }) => color),
            metallicTexture: texture(({ roughness }) => [0, roughness, 0]),
            ambientTexture: Object.assign(
              texture(({ occlusion }) => Array(3).fill(occlusion)),
              { gammaSpace: false },
            ),
            useRoughnessFromMetallicTextureGreen: true,
            useRoughnessFromMetallicTextureAlpha: false,
          });
          const smooth = await lib.capture(scene);
          ground.material.bumpTexture = texture(({ slope: [x, y] }) =>
            [x, -y, 1].map((part) => 0.5 + part / 2 / Math.hypot(x, y, 1)),
          );
          const textured = await lib.capture(scene);
          ground.material = lib.matte(scene, { ambientColor: lib.Color3.White() });
          new lib.GaborMaterialPlugin(ground.material, { asset, ...options });
          const drawn = await lib.capture(scene);
          return { levels: lib.difference(drawn, textured), flat: lib.meanDifference(drawn, smooth) };
        }, options);
        expect(levels).toBeLessThan(1.5);
        expect(flat).toBeGreaterThan(8);
      },
    );

    test.each([1 / 64, 1 / 1024])("at a scale of %d the mean colour is the photo's", async (scale) => {
      const found = await run(async (lib, engine, scale) => {
        const { scene, ground } = lib.createStage(engine, { width: 128, span: 0.5 });
        ground.material = new lib.GaborMaterial("shapes", window.assets.photo, scene, { mapping: "world", scale });
        return lib.meanColor(await lib.capture(scene));
      }, scale);
      meanColor(maps.albedo).forEach((level, c) => expect(Math.abs(found[c] - level)).toBeLessThanOrEqual(2));
    });

    test("from afar, moving by an eighth of a pixel changes no more than it does for a texture", async () => {
      const [shapes, texture] = await run(async (lib, engine) => {
        const asset = window.assets.photo;
        const { scene, ground, camera } = lib.createStage(engine, { width: 128 });
        ground.scaling.setAll(2);
        const albedoTexture = lib.textureOf(lib.render(asset, { width: 256, height: 256, seamless: true }), scene);
        albedoTexture.uScale = albedoTexture.vScale = 6;
        const found = [];
        for (ground.material of [
          new lib.GaborMaterial("shapes", asset, scene, { scale: 1 / 6 }),
          lib.matte(scene, { unlit: true, albedoTexture }),
        ]) {
          const before = await lib.capture(scene);
          camera.position.x += 1 / 8 / 128;
          found.push(lib.difference(await lib.capture(scene), before));
        }
        return found;
      });
      expect(shapes).toBeLessThan(1.2 * texture);
    });

    test("triplanar shapes keep their mean and their contrast where planes meet", async () => {
      const [between, level] = await run(async (lib, engine) => {
        const { scene, ground } = lib.createStage(engine);
        ground.material = new lib.GaborMaterial("shapes", window.assets.photo, scene, { mapping: "triplanar" });
        const found = [];
        for (const normal of [
          [1, 1, 0],
          [0, 1, 0],
        ]) {
          // Tilt the ground to face this normal. At 45°, both triplanar projections show the asset at the same scale.
          ground.rotation.z = -Math.atan2(normal[0], normal[1]);
          ground.scaling.setAll(2);
          const values = lib.plane(await lib.capture(scene));
          found.push([lib.mean(values), lib.deviation(values)]);
        }
        return found;
      });
      expect(Math.abs(between[0] - level[0])).toBeLessThan(4);
      expect(between[1] / level[1]).toBeGreaterThan(0.85);
    });

    test("in a terrain, sand lies between the stones, on the share of the ground that its rule gives", async () => {
      const { share, heights } = await run(async (lib, engine) => {
        const { stones, wall } = window.assets;
        const { scene, ground } = lib.createStage(engine);
        const splat = (level) => ({ texture: lib.textureOf({ width: 1, height: 1, data: [level, 0, 0, 255] }, scene) });
        const sand = { asset: lib.greyAsset(lib.octaves(2)), tint: [0, 0, 2], rule: { splat: splat(102) } };
        const hidden = { asset: wall, rule: { splat: splat(0) } };
        const layers = [{ asset: stones, tint: [1, 1, 0] }, sand, hidden];
        ground.material = Object.assign(new lib.GaborTerrainMaterial("land", layers, scene), { unlit: true });
        const cover = lib.plane(await lib.capture(scene), 2).map((level) => level / 240);
        const sampler = lib.createSampler(stones);
        const relief = cover.map((_, i) => sampler.sample((i & 255) + 0.5, (i >> 8) + 0.5).height);
        return { share: lib.mean(cover), heights: lib.correlation(cover, relief) };
      });
      expect(Math.abs(share - 0.4)).toBeLessThan(0.05);
      expect(heights).toBeLessThan(-0.7);
    });

    test("in a terrain, each layer keeps its own layout", async () => {
      const levels = await run(async (lib, engine) => {
        const { scene, ground } = lib.createStage(engine);
        const names = ["photo", "upright", "mosaic"];
        const rules = [0, 1, 2].map((shown) => names.map((_, layer) => Number(layer === shown)));
        const found = [];
        for (const [shown, shares] of rules.entries()) {
          const layers = names.map((name, layer) => {
            const texture = lib.textureOf({ width: 1, height: 1, data: [255 * shares[layer], 0, 0, 255] }, scene);
            return { asset: window.assets[name], seed: 2, rule: layer > 0 ? { splat: { texture } } : {} };
          });
          ground.material = Object.assign(new lib.GaborTerrainMaterial("land", layers, scene), { unlit: true });
          const drawn = await lib.capture(scene);
          ground.material = Object.assign(
            new lib.GaborTerrainMaterial("one", [{ ...layers[shown], rule: {} }], scene),
            { unlit: true },
          );
          found.push(lib.difference(lib.shrink(drawn, 4), lib.shrink(await lib.capture(scene), 4)));
        }
        return found;
      });
      // A terrain resamples its layers' smaller tiles, which blurs them a little. A layer drawn with the wrong layout
      // would differ by tens of 8-bit levels.
      expect(Math.max(...levels)).toBeLessThan(2);
    });

    test("the live option shows the noise alone, and the shapes again; a damaged asset changes nothing", async () => {
      const found = await run(async (lib, engine) => {
        const asset = window.assets.photo;
        const { scene, ground } = lib.createStage(engine);
        ground.material = lib.matte(scene, { unlit: true });
        const plugin = new lib.GaborMaterialPlugin(ground.material, { asset });
        const shows = async (drawn) =>
          lib.difference(await lib.capture(scene), lib.render(drawn, { width: 256, height: 256, mode: "cached" }));
        plugin.structure = false;
        const noise = await shows({ ...asset, structure: undefined });
        plugin.structure = true;
        let message;
        try {
          plugin.asset = { ...asset, structure: { ...asset.structure, data: asset.structure.data.slice(4) } };
        } catch (error) {
          message = error.message;
        }
        return { noise, shapes: await shows(asset), message };
      });
      expect(Math.max(found.noise, found.shapes)).toBeLessThan(1);
      expect(found.message).toMatch(/structure.data is damaged/);
    });

    test("shapes take no more memory than their maps, and survive a lost context", async () => {
      const { bytes, levels } = await run(async (lib, engine) => {
        const own = await lib.createEngine(engine.isWebGPU ? "webgpu" : "webgl2");
        const { scene, ground } = lib.createStage(own, { width: 64 });
        ground.material = new lib.GaborMaterial("shapes", window.assets.photo, scene);
        const before = await lib.capture(scene);
        const sizes = scene.textures.map((texture) => texture.getInternalTexture());
        const bytes = sizes.reduce(
          (all, { width, height, depth, format }) => all + width * height * (depth || 1) * (format === 7 ? 2 : 4),
          0,
        );
        await lib.loseContext(own);
        const levels = lib.difference(await lib.capture(scene), before);
        own.dispose();
        return { bytes, levels };
      });
      expect(bytes).toBeLessThanOrEqual(256 * 256 * 4);
      expect(levels).toBe(0);
    });
  },
  { useLargeWorldRendering: true },
);
