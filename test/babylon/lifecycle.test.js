import { onBothApis } from "./on-both-apis.js";

/**
 * Runs in the page. Puts the asset on the ground as a material, terrain, plugin or texture, depending on `kind`.
 * Returns the object on which options such as `seed` can be set.
 */
function dress(lib, { scene, ground }, kind, asset, options) {
  if (kind === "material") return (ground.material = new lib.GaborMaterial("noise", asset, scene, options));
  if (kind === "terrain") {
    const splat = { texture: lib.textureOf({ width: 2, height: 1, data: [255, 0, 0, 255, 0, 0, 0, 255] }, scene) };
    const top = { asset: lib.stripes([0.1, 0]), rule: { height: [-5, Infinity], splat } };
    ground.material = Object.assign(new lib.GaborTerrainMaterial("noise", [{ asset, ...options }, top], scene), {
      unlit: true,
    });
    return ground.material.layers[0];
  }
  ground.material = lib.matte(scene, { unlit: true });
  if (kind === "plugin") return new lib.GaborMaterialPlugin(ground.material, { asset, ...options });
  return (ground.material.albedoTexture = new lib.GaborProceduralTexture("noise", asset, 64, scene, options));
}

onBothApis((run, api) => {
  beforeAll(() => run(`() => void (window.dress = ${dress})`));

  describe.each(["material", "texture", "plugin", "terrain"])("a %s", (kind) => {
    test("follows its properties, frozen or not, without compiling a shader", async () => {
      const { changes, compiled, restored } = await run(async (lib, engine, kind) => {
        // Shaders cached by earlier tests would hide a new compilation.
        engine.releaseEffects();
        const stage = lib.createStage(engine, { width: 64, span: 0.25 });
        const noise = dress(lib, stage, kind, lib.richAsset(), { scale: 4 });
        const first = await lib.capture(stage.scene);
        stage.ground.material.freeze();
        const effects = Object.keys(engine._compiledEffects).length;
        const other = lib.richAsset();
        other.channels[0].bands.shift();
        other.outputs.red.mean = 0.2;
        const direct = noise.mode === "direct" ? { impulses: 16 } : {};
        const found = [];
        for (const [name, value] of Object.entries({
          seed: 4,
          scale: 2,
          rotation: 1,
          contrast: 0.2,
          tint: 0.5,
          asset: other,
          ...direct,
        })) {
          const before = noise[name];
          noise[name] = value;
          found.push(lib.difference(await lib.capture(stage.scene), first));
          noise[name] = before;
        }
        const compiled = Object.keys(engine._compiledEffects).length - effects;
        noise.vary = { contrast: { from: "u", range: [0, 0] } };
        found.push(lib.difference(await lib.capture(stage.scene), first));
        noise.vary.contrast.range.fill(1);
        if (kind === "texture") noise.vary = { ...noise.vary };
        return { changes: found, compiled, restored: lib.difference(await lib.capture(stage.scene), first) };
      }, kind);
      for (const change of changes) expect(change).toBeGreaterThan(3);
      expect(compiled).toBe(0);
      expect(restored).toBeLessThan(0.01);
    });

    test("clones, serializes and parses to the same picture, and leaks nothing", async () => {
      const result = await run(async (lib, engine, kind) => {
        const stage = lib.createStage(engine, { width: 64 });
        const { scene, ground } = stage;
        const painted = lib.textureOf({ width: 1, height: 2, data: [40, 0, 0, 255, 220, 0, 0, 255] }, scene);
        const vary = { contrast: { from: painted, range: [0, 2] } };
        const noise = dress(lib, stage, kind, lib.richAsset(), {
          seed: 8,
          scale: 4,
          rotation: 1,
          tint: new lib.Color3(1, 0.8, 1),
          vary,
        });
        const [first, original] = [await lib.capture(scene), ground.material];
        const saved = JSON.stringify(lib.SceneSerializer.Serialize(scene));
        const ours = () => scene.textures.filter((texture) => texture.name.startsWith("Gabor")).length;
        const before = ours();

        ground.material = original.clone("clone");
        // A cloned material shares the original's procedural textures, so clone the texture too.
        if (kind === "texture") ground.material.albedoTexture = noise.clone();
        const shared = ours() === before;
        noise.seed = 99;
        const cloned = lib.difference(await lib.capture(scene), first);
        if (kind === "texture") noise.dispose();
        original.dispose();
        const orphaned = lib.difference(await lib.capture(scene), first);
        ground.material.dispose(false, true);
        const left = ours();

        const loaded = await lib.LoadSceneAsync(`data:${saved}`, engine, { pluginExtension: ".babylon" });
        // Babylon does not save this setting of the camera.
        loaded.activeCamera.updateUpVectorFromRotation = true;
        return { shared, left, differences: [cloned, orphaned, lib.difference(await lib.capture(loaded), first)] };
      }, kind);
      expect(result).toEqual({ shared: true, left: 0, differences: [0, 0, 0] });
    });
  });

  test("a wrong value throws, and changes nothing", async () => {
    const { messages, change, materials } = await run(async (lib, engine) => {
      const stage = lib.createStage(engine, { width: 32 });
      const [{ scene }, asset] = [stage, lib.richAsset()];
      const plugin = dress(lib, stage, "plugin", asset, {});
      const first = await lib.capture(scene);
      const attempts = [
        () => (plugin.scale = -1),
        () => (plugin.asset = { ...asset, size: "large" }),
        () => (plugin.asset = "sand.gabor.json"),
        () => (plugin.vary = { bandwidth: { from: "u", range: [1, 2] } }),
        () => (plugin.vary = { scale: { from: { width: 1, height: 1, data: [] }, range: [1, 2] } }),
        () => new lib.GaborMaterialPlugin(stage.ground.material, { asset }),
        () => new lib.GaborProceduralTexture("t", asset, 0, scene),
        () => new lib.GaborProceduralTexture("t", asset, 64, scene, { mapping: "world" }),
        () => new lib.GaborTerrainMaterial("t", Array(33).fill({ asset }), scene),
        () => new lib.GaborTerrainMaterial("t", [{ asset, rule: { height: [2, 1] } }], scene),
      ];
      const messages = attempts.map((attempt) => {
        try {
          return `no error: ${attempt()}`;
        } catch (error) {
          return error.message;
        }
      });
      const materials = scene.materials.filter((material) => material.name === "t").length;
      return { messages, materials, change: lib.difference(await lib.capture(scene), first) };
    });
    const causes = [
      /option scale/,
      /size/,
      /loadGaborAsync/,
      /direct mode/,
      /Babylon texture/,
      /already has/,
      /option size/,
      /no mesh/,
      /1 to 32/,
      /rule\.height/,
    ];
    causes.forEach((cause, i) => expect(messages[i]).toMatch(cause));
    expect([change, materials]).toEqual([0, 0]);
  });

  test("a disposed plugin leaves its material as it was, ready for another", async () => {
    const differences = await run(async (lib, engine) => {
      const { scene, ground } = lib.createStage(engine, { width: 32 });
      ground.material = lib.matte(scene, { unlit: true });
      const bare = await lib.capture(scene);
      const plugin = new lib.GaborMaterialPlugin(ground.material, { asset: lib.richAsset() });
      const dressed = await lib.capture(scene);
      plugin.dispose();
      const undressed = await lib.capture(scene);
      new lib.GaborMaterialPlugin(ground.material, { asset: lib.richAsset() });
      return [
        lib.meanDifference(bare, dressed),
        lib.difference(bare, undressed),
        lib.difference(dressed, await lib.capture(scene)),
      ];
    });
    expect(differences[0]).toBeGreaterThan(50);
    expect(differences.slice(1)).toEqual([0, 0]);
  });

  test("all of them survive a lost context", async () => {
    const differences = await run(async (lib, _, api) => {
      const engine = await lib.createEngine(api);
      const stages = ["material", "texture", "plugin", "terrain"].map((kind) => {
        const stage = lib.createStage(engine, { width: 64 });
        dress(lib, stage, kind, lib.richAsset(), { scale: 4 });
        return stage;
      });
      const before = [];
      for (const { scene } of stages) before.push(await lib.capture(scene));
      await lib.loseContext(engine);
      const found = [];
      for (const { scene } of stages) found.push(lib.difference(await lib.capture(scene), before.shift()));
      engine.dispose();
      return found;
    }, api);
    expect(differences).toEqual([0, 0, 0, 0]);
  });
});
