import { LISTED_GRIDS } from "../../src/babylon/gpu/parameters/declarations.js";
import { NOISE_DEFAULTS } from "../../src/synthesis/options.js";
import { buildPlan } from "../../src/synthesis/plan/plan.js";
import { planRequest } from "../../src/synthesis/plan/request.js";
import { onBothApis } from "../babylon/on-both-apis.js";
import { greyAsset, octaves } from "../support/assets.js";
import { richOf, ring, SCALES } from "./bands.js";

const ASSETS = { ring: richOf("ring"), wavelet: richOf("wavelet"), mixed: richOf("wavelet") };
ASSETS.mixed.channels[0].bands = [...octaves(2), ring(0.05, 0.2, 0.5), { ...SCALES.ring[1], stream: 7 }];
for (const asset of Object.values(ASSETS)) {
  asset.size = [96, 96];
  delete asset.outputs.occlusion;
}

const cases = (...list) => ["ring", "wavelet"].flatMap((kind) => list.map((options) => [kind, options]));

onBothApis(
  (run) => {
    test.each([
      ...cases(
        { seed: 2 ** 32 - 1 },
        { scale: 0.3, rotation: 0.8, error: 0.02 },
        { time: 12.3 },
        { mapping: "solid", impulses: 32, time: 1, scale: 0.7 },
      ),
      ["mixed", {}],
    ])("%s noise is what the CPU draws, with %j", async (kind, options) => {
      const { levels, defines } = await run(
        async (lib, engine, { asset, options }) => {
          const { scene, ground } = lib.createStage(engine, { width: 96 });
          ground.bakeCurrentTransformIntoVertices().material = new lib.GaborMaterial("noise", asset, scene, options);
          const image = await lib.capture(scene);
          const { defines } = ground.subMeshes[0].effect ?? ground.material.getEffect();
          return { levels: lib.difference(image, lib.render(asset, { width: 96, height: 96, ...options })), defines };
        },
        { asset: ASSETS[kind], options },
      );
      expect(levels).toBeLessThan(1);
      const held = ["KERNELS", "RINGS", "WAVELETS"].filter((name) => defines.includes(`GABOR_${name}`));
      expect(held).toEqual({ ring: ["RINGS"], wavelet: ["WAVELETS"], mixed: ["KERNELS", "RINGS", "WAVELETS"] }[kind]);
    });

    test.each([16, 64, 256])("more grids than the parameters list are drawn, with %d impulses", async (impulses) => {
      const bands = Array.from({ length: 14 }, (_, i) => ({
        ...{ kind: "stretched", bandwidth: [0.03, 0.08], angle: 0.22 * i },
        ...{ frequency: [0.1 * Math.cos(i), 0.1 * Math.sin(i)], amplitude: 0.27 },
      }));
      const asset = greyAsset(bands, { size: [96, 96] });
      expect(buildPlan(asset, planRequest(asset, { ...NOISE_DEFAULTS, impulses })).gridCount).toBeGreaterThan(
        LISTED_GRIDS,
      );
      const levels = await run(
        async (lib, engine, { asset, impulses }) => {
          const { scene, ground } = lib.createStage(engine, { width: 96 });
          ground.material = new lib.GaborMaterial("noise", asset, scene, { impulses });
          return lib.difference(await lib.capture(scene), lib.render(asset, { width: 96, height: 96, impulses }));
        },
        { asset, impulses },
      );
      expect(levels).toBeLessThan(1);
    });

    test("two layers of a terrain keep their own tables, 30 km from the origin", async () => {
      const levels = await run(
        async (lib, engine, assets) => {
          const corner = [21213.25, -21213.5];
          const { scene, ground } = lib.createStage(engine, { width: 128, span: 1 / 8, corner });
          const layers = assets.map((asset) => ({
            asset: { ...asset, size: [1024, 1024] },
            mode: "direct",
            mapping: "world",
          }));
          layers[1].rule = { height: [5, 100] };
          ground.material = Object.assign(new lib.GaborTerrainMaterial("land", layers, scene), { unlit: true });
          const origin = [corner[0] * 1024, (1 - corner[1]) * 1024 - 128];
          const levels = [];
          for (const { asset } of layers) {
            levels.push(
              lib.difference(await lib.capture(scene), lib.render(asset, { width: 128, height: 128, origin })),
            );
            ground.position.y += 20;
          }
          return levels;
        },
        [ASSETS.ring, ASSETS.wavelet],
      );
      for (const level of levels) expect(level).toBeLessThan(1);
    });

    test.each(cases({ scale: 0.6 }, { mapping: "solid", impulses: 32 }))(
      "%s noise tilts normals by the CPU's slope, with %j",
      async (kind, options) => {
        const agreement = await run(
          async (lib, engine, { asset, options }) => {
            const { scene, ground } = lib.createStage(engine, { width: 48, span: 1 });
            asset.size = [48, 48];
            for (const name of ["red", "green", "blue"]) asset.outputs[name] = { mean: 0.6, weights: [0, 0, 0, 0] };
            asset.outputs.height.weights = [0.1, 0, 0, 0.1];
            const material = new lib.StandardMaterial("lit", scene);
            material.specularColor.set(0, 0, 0);
            ground.bakeCurrentTransformIntoVertices().material = material;
            new lib.GaborMaterialPlugin(material, { asset, mode: "direct", bump: 1, ...options });
            lib.addSun(scene, [1, -1, 1], 1);
            const { sample } = lib.createSampler(asset, options);
            const lit = lib.plane(await lib.capture(scene));
            const expected = lit.map((_, i) => {
              const [x, y] = sample((i % 48) + 0.5, Math.floor(i / 48) + 0.5).slope;
              return (255 * 0.6 * (1 + x - y)) / Math.hypot(1, x, y) / Math.sqrt(3);
            });
            return { correlation: lib.correlation(lit, expected), ratio: lib.deviation(lit) / lib.deviation(expected) };
          },
          { asset: ASSETS[kind], options },
        );
        expect(agreement.correlation).toBeGreaterThan(0.995);
        expect(agreement.ratio).toBeNear(1, 0.05);
      },
    );
  },
  { useLargeWorldRendering: true },
);
