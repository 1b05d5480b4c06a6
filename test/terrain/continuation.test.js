import { readFileSync } from "node:fs";
import { createSampler, parseGabor, render } from "../../src/core.js";
import { onBothApis } from "../babylon/on-both-apis.js";
import { greyAsset, octaves, richAsset, stripes } from "../support/assets.js";
import {
  correlation,
  degreesApart,
  deviation,
  difference,
  grain,
  mean,
  meanColor,
  plane,
  shrink,
} from "../support/measure.js";

const library = (name) => parseGabor(readFileSync(`assets/${name}.gabor.json`));
const drawn = (asset, options) => render(asset, { width: 128, height: 128, mode: "cached", ...options });
const ASSETS = [
  ["rich", richAsset()],
  ...["sand", "wood", "snow", "gravel", "grass-blades"].map((name) => [name, library(name)]),
];
const finest = (image) => {
  const values = plane(image);
  return mean(values.subarray(1).map((value, i) => ((i + 1) % image.width ? Math.abs(value - values[i]) : 0)));
};

describe.each(ASSETS)("%s", (_, asset) => {
  test("with variation has patches from afar, and keeps its mean colour", () => {
    const far = { width: 256, height: 256, scale: 1 / 128 };
    const [plain, varied] = [drawn(asset, far), drawn(asset, { ...far, variation: 1 })];
    expect(deviation(plane(shrink(varied, 4)))).toBeGreaterThan(4);
    meanColor(varied).forEach((level, c) => expect(Math.abs(level - meanColor(plain)[c])).toBeLessThan(3));
  });

  test("with detail has twice the finest differences at 8×, and is the same at 1:1", () => {
    const [plain, detailed] = [drawn(asset, { scale: 8 }), drawn(asset, { scale: 8, detail: 1 })];
    expect(finest(detailed) / finest(plain)).toBeGreaterThan(2);
    expect(difference(shrink(detailed, 16), shrink(plain, 16))).toBeLessThan(0.1 * deviation(plane(plain)));
    expect(difference(drawn(asset, { detail: 1 }), drawn(asset))).toBe(0);
  });
});

describe("variation", () => {
  const grey = greyAsset(octaves(3));
  /** The brightness of a picture that is `photos` photos wide. Contrast is 0, so only the variation shows. */
  const span = (photos, options) => plane(drawn(grey, { scale: 0.5 / photos, contrast: 0, variation: 1, ...options }));

  test("is about a tenth of the brightness, with patches at 10, 100 and 1000 photos", () => {
    expect(deviation(span(4096, { filter: false })) / 127.5).toBeNear(0.1, 0.012);
    // A pixel is a fifth as wide as a patch of `size` photos, so smaller patches are filtered away.
    for (const size of [10, 100, 1000]) expect(deviation(span((128 * size) / 5))).toBeGreaterThan(2);
  });

  test("does not repeat with its map, and changes with the seed", () => {
    const at = (photos, seed) => span(32, { origin: [4 * photos, 4000], seed });
    expect(Math.abs(mean([1, 2, 3, 4, 5, 6].map((i) => correlation(at(640 * i), at(640 * i + 128)))))).toBeLessThan(
      0.3,
    );
    expect(Math.abs(correlation(at(0), at(0, 1)))).toBeLessThan(0.3);
  });

  test("keeps a grey asset grey, and changes the hue of one that has hues", () => {
    const tints = (asset) => {
      const image = drawn(asset, { scale: 1 / 512, variation: 1 });
      return [plane(image, 0), plane(image, 2)];
    };
    expect(correlation(...tints(grey))).toBeNear(1, 5e-7);
    expect(correlation(...tints(richAsset()))).toBeLessThan(0.95);
  });
});

describe("detail", () => {
  test("has the asset's direction", () => {
    const asset = stripes([0.15, 0.15]);
    const [plain, detailed] = [0, 1].map((detail) => plane(drawn(asset, { scale: 8, detail })));
    expect(
      degreesApart(
        grain(
          detailed.map((value, i) => value - plain[i]),
          128,
        ).degrees,
        grain(plain, 128).degrees,
      ),
    ).toBeLessThan(15);
  });

  test("roughens the relief where a sample is finer than a pixel", () => {
    const roughness = (detail, footprint) => {
      const { sample } = createSampler(richAsset(), { detail, footprint, mode: "cached" });
      return deviation(
        Array.from({ length: 200 }, (_, i) => sample(7 * i, 3).slope[0] - sample(7 * i + 0.125, 3).slope[0]),
      );
    };
    expect(roughness(1, 1 / 8) / roughness(0, 1 / 8)).toBeGreaterThan(2);
    expect(roughness(1, 1)).toBeNear(roughness(0, 1), 5e-10);
  });
});

describe.each([ASSETS[0], ASSETS[4]])("placing %s", (_, asset) => {
  test("an offset adds to the UVs", () => {
    const origin = [0.25 * asset.size[0], -0.5 * asset.size[1]];
    expect(
      difference(drawn(asset, { offset: [0.25, 0.5], variation: 1 }), drawn(asset, { origin, variation: 1 })),
    ).toBe(0);
  });

  test("a pair of scales stretches the photo's own axes, and its slopes", () => {
    const [plain, stretched] = [1, [4, 1]].map((scale) =>
      createSampler(asset, { scale, rotation: Math.PI / 2, footprint: 0 }),
    );
    const [from, to] = [plain.sample(30.3, 20.1), stretched.sample(30.3, 80.4)];
    expect([to.value, to.slope[0] / 2, 2 * to.slope[1]]).toEqual(
      [from.value, ...from.slope].map((part) => expect.toBeNear(part, 5e-7)),
    );
  });
});

test("the source noise spreads evenly over a range, in patches of its size", () => {
  const flat = greyAsset([]);
  const shares = (field, options) =>
    plane(drawn(flat, { vary: { tint: { from: "noise", range: [0, 2], ...field } }, ...options })).map(
      (level) => level / 255,
    );
  const fine = shares({ size: 1 / 32 });
  for (const share of [0.2, 0.5, 0.8]) expect(mean(fine.map((value) => value < share))).toBeNear(share, 0.05);
  expect(grain(fine, 128).frequency / grain(shares({ size: 1 / 16 }), 128).frequency).toBeNear(2, 0.25);
  expect(Math.abs(correlation(fine, shares({ size: 1 / 32, seed: 1 })))).toBeLessThan(0.15);
  expect(deviation(shares({ size: 1e-3 }))).toBeNear(0, 5e-10);
});

onBothApis(
  (run) => {
    const noise = { from: "noise", size: 0.02, seed: 3 };
    const ALL = { variation: 1.5, detail: 1, offset: [0.3, -7.2], rotation: 0.4, seed: 5 };
    test.each([
      ["rich", { ...ALL, scale: 8 }],
      ["rich", { ...ALL, scale: 1 / 32, mapping: "triplanar" }],
      ["rich", { ...ALL, scale: [6, 3], mode: "direct" }],
      ["rich", { ...ALL, scale: 4, mapping: "solid", mode: "direct" }],
      ["rich", { vary: { tint: { ...noise, range: [0.5, 1] }, contrast: { ...noise, size: 0.1, range: [0, 2] } } }],
      ["gravel", { ...ALL, scale: [8, 4] }],
      ["grass-blades", { ...ALL, scale: 8, mapping: "triplanar" }, [21213.25, -21213.5]],
      [
        "grass-blades",
        { variation: 1, scale: 1 / 128, mapping: "world", vary: { tint: { ...noise, size: 1, range: [0.5, 1] } } },
        [21213.25, -21213.5],
      ],
    ])("the GPU draws %s as the CPU does, with %j at %j", async (name, options, corner = [0, 0]) => {
      const levels = await run(
        async (lib, engine, { asset, options, corner }) => {
          const [width, height] = asset.size;
          const { scene, ground } = lib.createStage(engine, { width: 96, span: 96 / width, corner });
          ground.setVerticesData(
            "uv",
            ground.getVerticesData("uv").map((along, i) => (along * 96) / asset.size[i & 1]),
          );
          // The solid mapping uses the mesh's local coordinates, so bake the ground's position into its vertices.
          if (options.mapping === "solid") ground.bakeCurrentTransformIntoVertices();
          ground.material = lib.matte(scene, { unlit: true });
          const { mode } = new lib.GaborMaterialPlugin(ground.material, { asset, ...options });
          const origin = [corner[0] * width, (1 - corner[1]) * height - 96];
          return lib.difference(
            await lib.capture(scene),
            lib.render(asset, { width: 96, height: 96, origin, ...options, mode }),
          );
        },
        { asset: new Map(ASSETS).get(name), options, corner },
      );
      expect(levels).toBeLessThan(1.5);
    });

    test("a procedural texture with all of it is the CPU's, and seamless", async () => {
      const { levels, seam } = await run(async (lib, engine, all) => {
        const [asset, options] = [
          { ...lib.richAsset(), size: [96, 96] },
          { ...all, scale: 4, variation: 5 },
        ];
        const { scene, ground } = lib.createStage(engine, { width: 96 });
        const albedoTexture = new lib.GaborProceduralTexture("t", asset, 96, scene, options);
        ground.material = lib.matte(scene, { unlit: true, albedoTexture });
        const image = await lib.capture(scene);
        const step = (from, to) =>
          lib.deviation(
            lib.plane(image, 1, [from, 0, 1, 96]).map((value, y) => value - image.data[4 * (96 * y + to) + 1]),
          );
        return {
          levels: lib.difference(image, lib.render(asset, { width: 96, height: 96, seamless: true, ...options })),
          seam: step(95, 0) / step(40, 41),
        };
      }, ALL);
      expect(levels).toBeLessThan(1.5);
      expect(seam).toBeLessThan(1.5);
    });

    test.each(["uv", "triplanar"])(
      "light follows the CPU's slope of the detail, with the %s mapping",
      async (mapping) => {
        const match = await run(async (lib, engine, mapping) => {
          const rich = lib.richAsset();
          const asset = {
            ...rich,
            size: [96, 96],
            outputs: { ...rich.outputs, red: { mean: 0.5, weights: [0, 0, 0, 0] }, roughness: undefined },
          };
          const options = { scale: 8, detail: 3, rotation: 1, mapping, mode: "cached" };
          const { scene, ground } = lib.createStage(engine, { width: 96 });
          lib.addSun(scene, [-1, -1, 0], 2);
          new lib.GaborMaterialPlugin((ground.material = lib.matte(scene)), { asset, ...options, bump: 0.15 });
          const light = lib.plane(await lib.capture(scene), 0);
          const { sample } = lib.createSampler(asset, options);
          return -lib.correlation(
            light,
            light.map((_, i) => sample((i % 96) + 0.5, Math.floor(i / 96) + 0.5).slope[0]),
          );
        }, mapping);
        expect(match).toBeGreaterThan(0.95);
      },
    );

    test("vary follows the distance from the camera, and sliders through zero compile once", async () => {
      const { greys, effects } = await run(async (lib, engine) => {
        const { scene, ground, camera } = lib.createStage(engine, { width: 8, corner: [30000, 0] });
        const vary = { tint: { from: "distance", range: [0, 2] } };
        const plugin = new lib.GaborMaterialPlugin((ground.material = lib.matte(scene, { unlit: true })), {
          asset: lib.greyAsset([]),
          vary,
          detail: 1,
          variation: 1e-3,
        });
        const [greys, effects] = [[], new Set()];
        for (const y of [25, 75]) {
          camera.position.y = y;
          greys.push(lib.meanColor(await lib.capture(scene))[0] / 255);
          effects.add(ground.subMeshes[0].effect);
          plugin.detail = plugin.variation = 0;
        }
        return { greys, effects: effects.size };
      });
      expect([...greys, effects]).toEqual([expect.toBeNear(0.25, 0.0099), expect.toBeNear(0.75, 0.0099), 1]);
    });
  },
  { useLargeWorldRendering: true },
);
