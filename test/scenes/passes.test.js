// An asset must show in every render pass in which a texture shows.
import { readFileSync } from "node:fs";
import { analyze, createSampler, parseGabor } from "../../src/core.js";
import { OLDEST, onBothApis } from "../babylon/on-both-apis.js";
import { mean } from "../support/measure.js";
import { cutOutMaps } from "../support/shapes.js";

const SIDE = 48;
const asset = analyze(cutOutMaps(96), { structure: true });
/** The asset is magnified, so that textures made from the CPU's picture lose no detail. */
const OPTIONS = { asset, scale: 3, bump: 0.5, mapping: "uv", mode: "cached" };

function imagesOf({ asset, bump, ...options }) {
  const { sample } = createSampler(asset, { ...options, footprint: 0 });
  const image = (read) => {
    const data = [];
    for (let y = 0; y < SIDE; y++)
      for (let x = 0; x < SIDE; x++) {
        const values = read(sample(((x + 0.5) * asset.size[0]) / SIDE, ((y + 0.5) * asset.size[1]) / SIDE));
        data.push(...[...values, 1].slice(0, 4).map((value) => Math.round(255 * value)));
      }
    return { width: SIDE, height: SIDE, data };
  };
  const unit = (vector) => vector.map((part) => 0.5 + part / 2 / Math.hypot(...vector));
  return {
    albedo: image(({ color, opacity }) => [...color, opacity]),
    emission: image(({ emission }) => emission),
    packed: image(({ occlusion, roughness, metalness }) => [occlusion, roughness, metalness]),
    normal: image(({ slope: [x, y] }) => unit([bump * x, -bump * y, 1])),
  };
}
const IMAGES = imagesOf(OPTIONS);

const BOTH = ["PBR", "terrain"];
const CASES = {
  "alpha test": [...BOTH, "Standard", "OpenPBR", "GaborMaterial"],
  "a higher cutoff and a lower alpha": ["PBR"],
  "alpha blending": ["PBR", "Standard", "GaborMaterial"],
  "depth pre-pass": [...BOTH, "Standard"],
  "shadow map": [...BOTH, "GaborMaterial"],
  "cascaded shadow map": BOTH,
  "soft transparent shadow": ["PBR"],
  "depth renderer": BOTH,
  "glow layer": BOTH,
  "highlight layer": ["PBR"],
  outline: ["PBR"],
  "geometry buffer's normals": BOTH,
  "geometry buffer's normals in the world": ["PBR"],
  "geometry buffer's reflectivity": BOTH,
};

const libraryAsset = (name) => parseGabor(readFileSync(new URL(`../../assets/${name}.gabor.json`, import.meta.url)));

function testPasses(run, cases) {
  test.each(cases)("%s: an asset on a %s looks like its textures", async (pass, host) => {
    const [apart, effect] = await run(
      async (lib, engine, inputs) => {
        const [own, twin, plain] = await lib.drawPass(engine, ...inputs);
        return [lib.meanDifference(own, twin), lib.meanDifference(twin, plain)];
      },
      [pass, host, OPTIONS, IMAGES],
    );
    expect(effect).toBeGreaterThan(4);
    // Allow a small difference, since a pixel on an edge may fall on either side.
    expect(apart).toBeLessThan(effect / 40);
  });
}

const PAGE = new URL("passes-page.js", import.meta.url);

describe("with the oldest Babylon.js", () => {
  const passes = ["soft transparent shadow", "glow layer", "geometry buffer's reflectivity"];
  onBothApis(
    (run) =>
      testPasses(
        run,
        passes.map((pass) => [pass, "PBR"]),
      ),
    {},
    PAGE,
    OLDEST,
  );
});

onBothApis(
  (run) => {
    testPasses(
      run,
      Object.entries(CASES).flatMap(([pass, hosts]) => hosts.map((host) => [pass, host])),
    );

    test("a shadow follows the pattern of each instance, a texture transform, and later changes", async () => {
      const found = await run(async (lib, engine, options) => {
        const { scene, ground, withMaterial } = lib.shadowStage(engine, 48);
        const material = lib.matte(scene, { unlit: true });
        const plugin = new lib.GaborMaterialPlugin(material, { ...options, perInstance: true });
        new lib.GaborPlacementPlugin(material, { set: 1, u: [0, 1, 0.3], v: [-1, 0, 0] });
        ground.setVerticesData(
          "uv2",
          ground.getVerticesData("uv").map((value) => 0.8 * value),
        );
        const { generator, solid, shadow } = withMaterial(material);
        generator.addShadowCaster(ground.createInstance("instance"));
        ground.position.x += 5;
        const steps = [
          () => {},
          () => (plugin.seed = 5),
          () => Object.assign(plugin, { mapping: "triplanar", space: "object" }),
          () => (material.transparencyMode = 0),
          () => (material.transparencyMode = 1),
          () => plugin.dispose(),
        ];
        const results = [];
        for (const step of steps) {
          step();
          const [seen, cast] = [await solid(), await shadow()];
          results.push({ solid: lib.mean(seen), apart: lib.mean(seen.map((one, at) => Math.abs(one - cast[at]))) });
        }
        return results;
      }, OPTIONS);
      expect(found.map(({ solid }) => solid === 1)).toEqual([false, false, false, true, false, true]);
      expect(found.filter(({ apart }) => apart > 0.04)).toEqual([]);
    });

    test("a shadow generator with a shader of the game's own gets a warning", async () => {
      const warnings = await run(async (lib, engine, options) => {
        const { scene, withMaterial } = lib.shadowStage(engine, 16);
        const { generator, shadow } = withMaterial(new lib.GaborMaterialPlugin(lib.matte(scene), options)._material);
        await shadow();
        const [store, { Warn }, warnings] = [lib.ShaderStore.GetShadersStore(Number(engine.isWebGPU)), lib.Logger, []];
        Object.assign(store, {
          ownVertexShader: store.shadowMapVertexShader,
          ownPixelShader: store.shadowMapPixelShader,
        });
        generator.customShaderOptions = { shaderName: "own", defines: ["#define OWN"] };
        lib.Logger.Warn = (message) => warnings.push(message);
        await shadow();
        lib.Logger.Warn = Warn;
        return warnings;
      }, OPTIONS);
      expect(warnings[0]).toMatch(/"own" is not Babylon's, so "matte" casts a shadow without its holes/);
    });

    test.each(["high", "low"])(
      "a terrain's layer shows the ground through its holes, at %s quality",
      async (quality) => {
        const { levels, shares, holes } = await run(
          async (lib, engine, [options, quality]) => {
            const { scene, ground } = lib.createStage(engine, { width: 32 });
            const flat = (mean) => ({ mean, weights: options.asset.channels.map(() => 0) });
            const outputs = { red: flat(0), green: flat(0), blue: flat(0) };
            const soil = { asset: { ...options.asset, structure: undefined, outputs } };
            const layers = [soil, { ...options, tint: 100, scale: 4 }];
            ground.material = new lib.GaborTerrainMaterial("land", layers, scene, { quality });
            Object.assign(ground.material, { unlit: true, emissiveIntensity: 0, transparencyMode: 1 });
            const picture = await lib.capture(scene);
            const { sharesAt } = await ground.material.createSamplerAsync();
            const levels = [...lib.plane(picture, 2)].map((level) => level / 255);
            const shares = levels.map(
              (_, at) => sharesAt({ x: ((at % 32) + 0.5) / 32, y: 0, z: 1 - ((at >> 5) + 0.5) / 32 })[1],
            );
            scene.clearColor.set(1, 0, 0, 1);
            return { levels, shares, holes: lib.meanDifference(picture, await lib.capture(scene)) };
          },
          [OPTIONS, quality],
        );
        expect(holes).toBe(0);
        expect(mean(shares)).toBeGreaterThan(0.2);
        expect(mean(shares)).toBeLessThan(0.8);
        expect(mean(levels.map((level, at) => Math.abs(level - shares[at])))).toBeLessThan(0.04);
      },
    );

    test("the block has an output for the opacity, and a procedural texture has it as alpha", async () => {
      const { shown, alphas } = await run(async (lib, engine, { asset, ...options }) => {
        const { scene, ground } = lib.createStage(engine, { width: 48 });
        const [block, merger] = [new lib.GaborBlock("b", asset, options), new lib.ColorMergerBlock("grey")];
        for (const part of "rgb") block.opacity.connectTo(merger[part]);
        ground.material = lib.showing(merger.rgb, scene);
        const shown = [...lib.plane(await lib.capture(scene))];
        const texture = new lib.GaborProceduralTexture("t", asset, 96, scene);
        await new Promise((resolve) => texture.executeWhenReady(resolve));
        await lib.capture(scene);
        return { shown, alphas: [...(await texture.readPixels())].filter((_, at) => at % 4 === 3) };
      }, OPTIONS);
      expect(mean(shown.map((level, at) => Math.abs(level - IMAGES.albedo.data[4 * at + 3])))).toBeLessThan(2);
      expect(Math.abs(mean(alphas) / 255 - asset.outputs.opacity.mean)).toBeLessThan(0.08);
    });

    test("a skinned mesh has its pattern's size in the world, however its positions are quantized", async () => {
      const [apart, contrast] = await run(async (lib, engine, options) => {
        const pictures = [];
        for (const steps of [1, 16383]) {
          const { scene, ground } = lib.createStage(engine, { width: 32 });
          ground.setVerticesData(
            "position",
            ground.getVerticesData("position").map((value) => value * steps),
          );
          ground.skeleton = new lib.Skeleton("s", "s", scene);
          const [rest, bind] = [lib.Matrix.Identity(), lib.Matrix.Scaling(steps, steps, steps)];
          new lib.Bone("b", ground.skeleton, null, rest, rest, bind);
          ground.setVerticesData("matricesIndices", Array(16).fill(0));
          ground.setVerticesData("matricesWeights", Array(4).fill([1, 0, 0, 0]).flat());
          ground.material = lib.matte(scene, { unlit: true });
          new lib.GaborMaterialPlugin(ground.material, { ...options, mapping: "triplanar", space: "object" });
          pictures.push(await lib.capture(scene));
        }
        return [lib.meanDifference(...pictures), lib.deviation(lib.plane(pictures[1]))];
      }, OPTIONS);
      expect(apart).toBeLessThan(1);
      expect(contrast).toBeGreaterThan(15);
    });

    // At an opacity cutoff of 0.4, the source photos have a coverage of 0.087 and 0.440.
    test.each([
      ["chain-link", 0.087],
      ["fallen-leaves", 0.44],
    ])("the library's %s keeps its coverage at every distance", async (name, wanted) => {
      const shares = await run(async (lib, engine, asset) => {
        const found = [];
        for (const shrink of [1, 2, 3, 5, 16, 256]) found.push(await lib.coverageOf(engine, { asset }, shrink));
        found.push(await lib.coverageOf(engine, { asset }, 16, { transparencyMode: 3 }));
        found.push(await lib.coverageOf(engine, { asset, structure: false }, 16));
        return found;
      }, libraryAsset(name));
      for (const share of shares) expect(Math.abs(share - wanted)).toBeLessThan(Math.min(0.05, wanted / 4));
    });
  },
  { stencil: true },
  PAGE,
);
