import { onBothApis } from "./on-both-apis.js";

/** Runs in the page. Gives a stage's ground an unlit terrain whose layers are the same noise in different tints. */
function paint(lib, { scene, ground }, layers) {
  const asset = lib.greyAsset(lib.octaves(3));
  ground.material = new lib.GaborTerrainMaterial(
    "land",
    layers.map((layer, seed) => ({ asset, seed, ...layer })),
    scene,
  );
  return Object.assign(ground.material, { unlit: true });
}

onBothApis((run) => {
  beforeAll(() => run(`() => void (window.paint = ${paint})`));

  test("eight layers each show where their rule holds, through three samplers", async () => {
    const { levels, samplers } = await run(async (lib, engine) => {
      const stage = lib.createStage(engine, { width: 256, height: 32 });
      const { scene, ground } = stage;
      // The ground climbs from 0 to 8 along x. The splat map's green is full on the right half only.
      ground.setVerticesData(
        "position",
        ground.getVerticesData("position").map((v, i, all) => (i % 3 === 1 ? 8 * all[i - 1] + 4 : v)),
      );
      const texture = lib.textureOf(
        { width: 32, height: 1, data: Array.from({ length: 128 }, (_, i) => (i >= 64 && i % 4 === 1 ? 255 : 0)) },
        scene,
      );
      const layers = Array.from({ length: 8 }, (_, i) => ({
        tint: 0.3 + i / 5,
        mode: i === 2 ? "direct" : "cached",
        rule: { height: [i, i + 1] },
      }));
      layers[5].rule = {
        height: [-Infinity, 6],
        heightBlend: 0.1,
        splat: { texture, channel: "g", bounds: [0, 0, 1, 1] },
      };
      layers[7].rule = { height: [0, 8], slope: [1, 2] };
      paint(lib, stage, layers);
      const image = await lib.capture(scene);
      const levels = [0, 1, 2, 3, 5, 5, 6, 0].map((layer, column) => {
        const rectangle = [32 * column + 20, 0, 8, 32];
        const alone = lib.render(ground.material.layers[layer].asset, {
          width: 256,
          height: 32,
          origin: [0, 224],
          seed: layer,
          ...layers[layer],
        });
        return lib.mean(
          lib.plane(alone, 1, rectangle).map((value, i) => Math.abs(value - lib.plane(image, 1, rectangle)[i])),
        );
      });
      const code = ground.subMeshes[0].effect.fragmentSourceCode;
      return { levels, samplers: code.match(/sampler2D\w* gabor|gabor\w+ ?: texture_/g).length };
    });
    for (const level of levels) expect(level).toBeLessThan(1);
    expect(samplers).toBe(3);
  });

  test("its layers can be reordered, and the plain Inspector's sliders follow them", async () => {
    const found = await run(async (lib, engine) => {
      const stage = lib.createStage(engine, { width: 32 });
      const material = paint(lib, stage, [{ tint: [1, 0, 0] }, { tint: [0, 0, 1] }]);
      const before = lib.meanColor(await lib.capture(stage.scene));
      material.layers = material.layers.toReversed();
      const sliders = material.inspectableCustomProperties.filter(({ label }) => label.endsWith("seed"));
      const seeds = sliders.map(({ propertyName }) => material[propertyName]);
      return { seeds, reds: [before, lib.meanColor(await lib.capture(stage.scene))].map(([red]) => red > 0) };
    });
    expect(found).toEqual({ seeds: [1, 0], reds: [false, true] });
  });

  test("a border is broken up by the noise, not faded, and has the same mean from afar", async () => {
    const { pure, near, far } = await run(async (lib, engine) => {
      const stage = lib.createStage(engine);
      const rule = { height: [0.25, 9], heightBlend: 1 };
      const material = paint(lib, stage, [{ tint: [1, 0, 0] }, { tint: [0, 0, 1], rule }]);
      const shares = async () => {
        const image = await lib.capture(stage.scene);
        const [red, blue] = [lib.plane(image, 0), lib.plane(image, 2)];
        return blue.map((value, i) => value / (value + red[i]));
      };
      for (const layer of material.layers) layer.contrast = 0;
      const close = await shares();
      for (const layer of material.layers) layer.scale = 1 / 200;
      return {
        pure: lib.mean(close.map((share) => Number(share < 0.1 || share > 0.9))),
        near: lib.mean(close),
        far: lib.mean(await shares()),
      };
    });
    expect(pure).toBeGreaterThan(0.8);
    expect(Math.abs(near - 0.25)).toBeLessThan(0.04);
    expect(Math.abs(far - 0.25)).toBeLessThan(0.04);
  });

  test("a cliff gets its own layer, as fine as on level ground", async () => {
    const [level, cliff] = await run(async (lib, engine) => {
      const stage = lib.createStage(engine);
      paint(lib, stage, [{}, { tint: [1, 1, 0], rule: { slope: [1, Math.PI / 2] } }]);
      const look = async () => {
        const image = await lib.capture(stage.scene);
        return { blue: lib.meanColor(image)[2], frequency: lib.grain(lib.plane(image), 256).frequency };
      };
      const level = await look();
      stage.ground.rotation.x = -Math.PI / 2;
      stage.camera.position.set(0.5, 0, -5);
      stage.camera.rotation.x = 0;
      return [level, await look()];
    });
    expect([level.blue > 100, cliff.blue]).toEqual([true, 0]);
    expect(cliff.frequency / level.frequency).toBeNear(1, 0.05);
  });

  test("displaced chunks have the sampler's height and true normals, add up, and meet without a seam", async () => {
    const result = await run(async (lib, engine) => {
      const { scene, ground } = lib.createStage(engine, { width: 64, span: 2, subdivisions: 64 });
      const [hills, options] = [lib.greyAsset(lib.octaves(2)), { scale: 60, height: 0.4, seed: 2 }];
      const material = paint(lib, { scene, ground }, [
        {},
        { tint: 0.4, rule: { height: [0.2, 9], heightBlend: 0.05 } },
      ]);
      material.unlit = false;
      lib.addSun(scene);
      const heightAt = lib.displaceGround(ground, hills, options);
      const whole = await lib.capture(scene);

      const [positions, normals] = [ground.getVerticesData("position"), ground.getVerticesData("normal")];
      const { sample } = lib.createSampler(hills, options);
      let [heightError, slopeError] = [0, 0];
      for (let at = 0; at < positions.length; at += 3 * 37) {
        const [x, y, z] = [positions[at] + 1, positions[at + 1], positions[at + 2] + 1];
        heightError = Math.max(
          heightError,
          Math.abs(y - heightAt(x, z)),
          Math.abs(y - 0.4 * sample(256 * x, 256 * (1 - z)).value),
        );
        const slopes = [heightAt(x + 1e-4, z) - heightAt(x - 1e-4, z), heightAt(x, z + 1e-4) - heightAt(x, z - 1e-4)];
        slopes.forEach(
          (rise, axis) =>
            (slopeError = Math.max(slopeError, Math.abs(rise / 2e-4 + normals[at + 2 * axis] / normals[at + 1]))),
        );
      }
      ground.dispose();
      const first = lib.MeshBuilder.CreateGround("chunk", { subdivisions: 32 }, scene);
      [first, first.clone(), first.clone(), first.clone()].forEach((chunk, i) => {
        chunk.position.set(0.5 + (i & 1), 0, 0.5 + (i >> 1));
        chunk.material = material;
        for (const height of [0.1, 0.3]) lib.displaceGround(chunk, hills, { ...options, height });
      });
      return {
        heightError,
        slopeError,
        seam: lib.difference(await lib.capture(scene), whole),
        spread: lib.deviation(lib.plane(whole)),
      };
    });
    expect(result.heightError).toBeLessThan(1e-5);
    expect(result.slopeError).toBeLessThan(0.01);
    expect(result.seam).toBeLessThan(0.1);
    expect(result.spread).toBeGreaterThan(10);
  });
});
