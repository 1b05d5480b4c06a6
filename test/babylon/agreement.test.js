import { onBothApis } from "./on-both-apis.js";

const ramp = (from, ...range) => ({ from, range });
const SHAPE = { scale: ramp("u", 0.6, 2.4), rotation: ramp("v", -1, 2) };
const LOOK = { contrast: ramp("v", 0.3, 1.5), tint: ramp("u", 1, [1, 0.6, 0.3]) };

const CASES = [
  {},
  { seed: 2 ** 32 - 1, impulses: 16, error: 0.02, contrast: 1.4, tint: [0.8, 1, 0.9] },
  { seed: -7, scale: 0.3, rotation: 0.8 },
  { scale: 0.3, filter: false },
  { mapping: "world", scale: 3, rotation: -2 },
  { mapping: "triplanar", seed: 5 },
  { time: 12.3 },
  { vary: { ...SHAPE, ...LOOK, frequency: ramp("v", 0.7, 1.3), bandwidth: ramp("u", 1, 0.6) } },
  { mode: "cached" },
  { mode: "cached", seed: 2 ** 31, scale: 2.5, rotation: 0.8 },
  { mode: "cached", scale: 0.25 },
  { mode: "cached", mapping: "triplanar" },
  { mode: "cached", vary: { ...SHAPE, ...LOOK } },
  { mapping: "surface", impulses: 32, guide: [1, 0, 1], vary: { scale: SHAPE.scale } },
  { mapping: "solid", impulses: 32, time: 1, scale: 0.7 },
];

onBothApis((run) => {
  test.each(CASES)("GaborMaterial draws what the CPU does, with %j", async (options) => {
    const levels = await run(async (lib, engine, options) => {
      const asset = { ...lib.richAsset(), size: [128, 128] };
      asset.channels[2].bands.push({
        kind: "stretched",
        bandwidth: [0.3, 0.03],
        angle: 1,
        frequency: [0.1, 0],
        amplitude: 0.5,
      });
      const { scene, ground } = lib.createStage(engine, { width: 128 });
      ground.bakeCurrentTransformIntoVertices().material = new lib.GaborMaterial("noise", asset, scene, options);
      return lib.difference(await lib.capture(scene), lib.render(asset, { width: 128, height: 128, ...options }));
    }, options);
    expect(levels).toBeLessThan(1);
  });

  test("GaborProceduralTexture is the CPU's seamless image, and can drive another's parameters", async () => {
    const levels = await run(async (lib, engine) => {
      const [asset, slow] = [lib.richAsset(), lib.stripes([0.01, 0.005], 0.01)];
      const { scene, ground } = lib.createStage(engine);
      const [size, options] = [
        { width: 256, height: 256, seamless: true },
        { seed: 3, rotation: 0.5, scale: 1.3 },
      ];
      const texture = new lib.GaborProceduralTexture("noise", asset, 256, scene, options);
      ground.material = lib.matte(scene, { unlit: true, albedoTexture: texture });
      const plain = lib.difference(await lib.capture(scene), lib.render(asset, { ...size, ...options }));

      const driver = new lib.GaborProceduralTexture("driver", slow, 256, scene);
      texture.vary = { scale: { from: driver, range: [1, 2] } };
      await lib.capture(scene);
      driver.seed = 9;
      await lib.capture(scene);
      const vary = { scale: { from: lib.render(slow, { ...size, seed: 9 }), range: [1, 2] } };
      return [plain, lib.difference(await lib.capture(scene), lib.render(asset, { ...size, ...options, vary }))];
    });
    for (const level of levels) expect(level).toBeLessThan(1);
  });

  test("a diagonal photo, fitted, comes out the same way up as its Texture", async () => {
    const directions = await run(async (lib, engine) => {
      const photo = lib.render(lib.stripes([0.1, 0.06]), { width: 256, height: 256 });
      const asset = lib.analyze(photo);
      const { scene, ground } = lib.createStage(engine);
      const unlit = (albedoTexture) => lib.matte(scene, { unlit: true, albedoTexture });
      const plugged = unlit(null);
      new lib.GaborMaterialPlugin(plugged, { asset });
      const materials = [unlit(lib.textureOf(photo, scene)), new lib.GaborMaterial("noise", asset, scene), plugged];
      const found = [];
      for (ground.material of [...materials, unlit(new lib.GaborProceduralTexture("noise", asset, 256, scene))])
        found.push(lib.grain(lib.plane(await lib.capture(scene)), 256).degrees);
      return found;
    });
    for (const degrees of directions) expect(Math.abs(degrees - 149)).toBeLessThan(4);
  });

  test("height, slope, aspect, curvature, vertex colour and a flow map each drive a parameter", async () => {
    const greys = await run(async (lib, engine) => {
      const { scene, ground, camera } = lib.createStage(engine, { width: 16, span: 0.01 });
      ground.dispose();
      // The camera looks down on a ball of radius 2, at the point where the normal leans 30° towards +z.
      const ball = lib.MeshBuilder.CreateSphere("ball", { diameter: 4, segments: 48 }, scene);
      camera.position.set(0, 50, 1);
      ball.setVerticesData(
        "color",
        Array.from({ length: 4 * ball.getTotalVertices() }, (_, i) => [0.1, 0.8, 0.1, 1][i % 4]),
      );
      ball.useVertexColors = false;
      ball.material = lib.matte(scene, { unlit: true });
      const plugin = new lib.GaborMaterialPlugin(ball.material, { asset: lib.greyAsset([]), mapping: "world" });
      const flow = lib.textureOf({ width: 1, height: 1, data: [0, 0, 0, 255] }, scene);
      const sources = [
        { from: "height", domain: [0, 2] },
        { from: "slope" },
        { from: "aspect" },
        { from: "curvature" },
      ];
      const found = [];
      for (const source of [...sources, { from: "vertexColor", channel: "g" }, { from: flow, channel: "flow" }]) {
        plugin.vary = { tint: { ...source, range: [0, 2] } };
        found.push(lib.meanColor(await lib.capture(scene))[0] / 255);
      }
      return found;
    });
    [Math.sqrt(3) / 2, 1 / 3, 1 / 4, 0.75, 0.8, 5 / 8].forEach((expected, i) =>
      expect(Math.abs(greys[i] - expected)).toBeLessThan(0.02),
    );
  });
});
