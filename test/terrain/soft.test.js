// A layer's softness and opacity, and roughness that varies.
/* global assets -- set in the page */
import { readFileSync } from "node:fs";
import { LAYERS } from "../../demo/pages/terrain/layers.js";
import { createSampler } from "../../src/core.js";
import { onBothApis } from "../babylon/on-both-apis.js";

const library = (name) => JSON.parse(readFileSync(`assets/${name}.gabor.json`, "utf8"));
const ASSETS = { sand: library("sand-ripples"), grass: library("grass-blades") };
const DEMO_GRASS = LAYERS.find(({ name }) => name === "grass");

test.each([true, false])("vary.roughness multiplies the roughness on the CPU; with shapes: %j", (structure) => {
  const roughnessAt = (u, vary) => createSampler(ASSETS.sand, { structure, vary }).sample(5, 5, { u }).roughness;
  expect(roughnessAt(0, { roughness: { from: "u", range: [0.25, 1] } })).toBeNear(0.25 * roughnessAt(0), 1e-6);
});

onBothApis((run) => {
  beforeAll(() => run((lib, _, assets) => void (window.assets = assets), ASSETS));

  test("at softness 1 a half cover is the layers' mean everywhere, opacity thins a layer, and the sampler agrees", async () => {
    const found = await run(async (lib, engine) => {
      const { scene, ground } = lib.createStage(engine, { width: 128 });
      const layers = [
        { asset: assets.sand, scale: 4 },
        { asset: assets.grass, scale: 4, rule: { cover: 0, patchSize: 0.1 }, softness: 1 },
      ];
      const terrain = (ground.material = Object.assign(new lib.GaborTerrainMaterial("land", layers, scene), {
        unlit: true,
      }));
      const sampler = await terrain.createSamplerAsync();
      const drawn = async (cover, softness, opacity) => {
        Object.assign(terrain.layers[1], { rule: { cover, patchSize: 0.1 }, softness, opacity });
        return lib.plane(await lib.capture(scene), 0);
      };
      const [below, above] = [await drawn(0, 1, 1), await drawn(1, 1, 1)];
      const found = [];
      for (const look of [
        [0.5, 1, 1],
        [1, 0, 0.3],
        [0.5, 0.5, 1],
        [0.5, 0, 1],
      ]) {
        const red = await drawn(...look);
        const places = [...red.keys()].filter((at) => at % 37 === 0 && below[at] - above[at] > 60);
        const shares = places.map((at) => (red[at] - below[at]) / (above[at] - below[at]));
        const asked = places.map(
          (at) => sampler.sharesAt({ x: ((at & 127) + 0.5) / 128, y: 0, z: 1 - ((at >> 7) + 0.5) / 128 })[1],
        );
        found.push({
          mean: lib.mean(shares),
          spread: lib.deviation(shares),
          miss: lib.mean(shares.map((share, i) => Math.abs(share - asked[i]))),
        });
      }
      return found;
    });
    const [faded, thin, soft, crisp] = found;
    expect([faded.mean, faded.spread, thin.mean, thin.spread]).toEqual(
      [0.5, 0, 0.3, 0].map((value) => expect.toBeNear(value, 0.015)),
    );
    expect(soft.spread / crisp.spread).toBeNear(0.87, 0.05);
    for (const { miss } of found) expect(miss).toBeLessThan(0.08);
  });

  test("lit, vary.roughness shines as that roughness does", async () => {
    const [same, dry] = await run(async (lib, engine) => {
      const { scene, ground } = lib.createStage(engine, { width: 64 });
      lib.addSun(scene, [0.1, -1, 0.1], 1);
      ground.material = lib.matte(scene);
      const plugin = new lib.GaborMaterialPlugin(ground.material, {
        asset: assets.sand,
        vary: { roughness: { from: "u", range: [0.4, 0.4] } },
      });
      const wet = await lib.capture(scene);
      plugin.vary = { roughness: { from: "u", range: [1, 1] } };
      const dry = lib.meanDifference(await lib.capture(scene), wet);
      ground.material.roughness = 0.4;
      return [lib.difference(await lib.capture(scene), wet), dry];
    });
    expect(same).toBeLessThan(0.1);
    expect(dry).toBeGreaterThan(3);
  });

  test("flat paint ends at its bounds, from afar too", async () => {
    const beyond = await run(async (lib, engine) => {
      const { scene, ground } = lib.createStage(engine, { width: 64, span: 1000, corner: [20, -500] });
      const paint = {
        texture: lib.textureOf({ width: 1, height: 1, data: [255, 0, 0, 255] }, scene),
        bounds: [-10, -100, 10, 100],
      };
      const layers = [
        { asset: lib.greyAsset([]), tint: 0 },
        { asset: lib.greyAsset([]), rule: { cover: 0, paint } },
      ];
      const terrain = (ground.material = Object.assign(new lib.GaborTerrainMaterial("land", layers, scene), {
        unlit: true,
      }));
      const sampler = await terrain.createSamplerAsync();
      return [
        Math.max(...lib.plane(await lib.capture(scene))),
        ...[9, 11].map((x) => sampler.sharesAt({ x, y: 0, z: 0 })[1]),
      ];
    });
    expect(beyond).toEqual([0, 1, 0]);
  });

  test("in a slow pan, a border at the demo's settings flickers at most 1.2 times as much as the layers beside it", async () => {
    const { softness, rule } = DEMO_GRASS;
    const [sand, border, grass] = await run(
      async (lib, engine, [softness, patchSize]) => {
        const stage = lib.createStage(engine, { width: 160, span: 60 });
        const { scene, ground, camera } = stage;
        lib.addSun(scene, [1, -0.6, 0.3]);
        lib.graze(stage, 1.7, 0.5);
        const layers = [
          { asset: assets.sand, scale: 10 },
          { asset: assets.grass, scale: 1.6, bump: 1.5, roughness: 4, softness, tint: 1.3 },
        ];
        const terrain = (ground.material = new lib.GaborTerrainMaterial("land", layers, scene));
        const flickers = [];
        for (const cover of [0, 0.5, 1]) {
          terrain.layers[1].rule = { cover, patchSize };
          const frames = [];
          for (let frame = 0; frame < 3; frame++, camera.rotation.y += 0.0015)
            frames.push(lib.plane(await lib.capture(scene), 1, [0, 20, 160, 140]));
          // Steady motion changes a pixel linearly, so the second difference over three frames measures flicker.
          flickers.push(lib.mean(frames[0].map((first, at) => Math.abs(first - 2 * frames[1][at] + frames[2][at]))));
        }
        return flickers;
      },
      [softness, rule.patchSize],
    );
    expect(border / ((sand + grass) / 2)).toBeLessThan(1.2);
  });
});
