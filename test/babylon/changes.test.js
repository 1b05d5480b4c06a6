// While a material is being rebuilt after a change, every frame must show either the old picture or the new one.
import { analyze } from "../../src/core.js";
import { stoneMaps } from "../support/shapes.js";
import { onBothApis } from "./on-both-apis.js";

/**
 * Runs in the page. After `holdShaders(engine)`, new shaders report that they are still linking, until the test calls
 * the function that `holdShaders` returned.
 */
function prepare(lib, _engine, stones) {
  window.stones = stones;
  window.frame = async (scene) => {
    await new Promise((resolve) => setTimeout(resolve, 5));
    return { data: await lib.drawAndRead(scene, 32, 32) };
  };
  window.holdShaders = (engine) => {
    const known = new Set(engine.scenes[0].meshes.map((mesh) => mesh.subMeshes[0]._drawWrappers.at(-1).effect));
    const { isReady } = lib.Effect.prototype;
    lib.Effect.prototype.isReady = function () {
      return known.has(this) && isReady.call(this);
    };
    return () => (lib.Effect.prototype.isReady = isReady);
  };
  window.dress = (kind, { scene, ground }, asset) => {
    const options = { mode: "cached" };
    if (kind === "GaborMaterial") return (ground.material = new lib.GaborMaterial("m", asset, scene, options));
    if (kind === "plugin")
      return new lib.GaborMaterialPlugin((ground.material = lib.matte(scene, { unlit: true })), { asset });
    const block = new lib.GaborBlock("b", asset);
    return Promise.resolve(lib.showing(block.color, scene)).then((material) => ((ground.material = material), block));
  };
  window.ours = (scene) => scene.textures.map(({ name }) => name).filter((name) => name.startsWith("Gabor"));
}

/* global stones, frame, holdShaders, dress, ours */
onBothApis((run, api) => {
  if (api === "webgl2") beforeAll(() => run(prepare, analyze(stoneMaps(128, 16).albedo, { structure: true })));

  describe.each(["GaborMaterial", "plugin", "block"])("with a %s", (kind) => {
    test.each(["in view", "out of sight"])("a mesh %s keeps its picture while a shader links", async (where) => {
      const found = await run(
        async (lib, engine, [kind, isHidden]) => {
          const stage = lib.createStage(engine, { width: 32 });
          const { scene, ground } = stage;
          const noise = await dress(kind, stage, lib.richAsset());
          await lib.capture(scene);
          const [old, release] = [await frame(scene), holdShaders(engine)];
          if (isHidden) ground.position.x += 100;
          noise.asset = stones;
          for (let after = 0; after < 3; after += Number(scene.getWaitingItemsCount() === 0)) await frame(scene);
          if (isHidden) ground.position.x -= 100;
          const meanwhile = [lib.difference(await frame(scene), old), lib.difference(await frame(scene), old)];
          if (isHidden) ground.position.x += 100;
          release();
          for (let count = 0; count < 200 && ours(scene).includes("Gabor tiles"); count++) await frame(scene);
          const left = ours(scene);
          if (isHidden) ground.position.x -= 100;
          const now = await frame(scene);
          await dress(kind, stage, stones);
          await lib.capture(scene);
          return { meanwhile, left, now: lib.difference(now, await frame(scene)) };
        },
        [kind, where !== "in view"],
      );
      expect(found).toEqual({ meanwhile: [0, 0], left: ["Gabor shapes", "Gabor pieces", "Gabor table"], now: 0 });
    });

    test("a mesh that was out of the scene during a change comes back with the new picture", async () => {
      const levels = await run(async (lib, engine, kind) => {
        const stage = lib.createStage(engine, { width: 32 });
        const noise = await dress(kind, stage, lib.richAsset());
        await lib.capture(stage.scene);
        stage.scene.removeMesh(stage.ground);
        noise.asset = stones;
        await lib.capture(stage.scene);
        stage.scene.addMesh(stage.ground);
        const picture = await lib.capture(stage.scene);
        await dress(kind, stage, stones);
        return lib.difference(picture, await lib.capture(stage.scene));
      }, kind);
      expect(levels).toBe(0);
    });
  });

  test("under order-independent transparency, a new asset shows", async () => {
    const { change, levels } = await run(async (lib, engine) => {
      const stage = lib.createStage(engine, { width: 32 });
      stage.scene.useOrderIndependentTransparency = true;
      const settled = async () => {
        stage.ground.material.alpha = 0.8;
        for (let count = 0; count < 4; count++) await lib.capture(stage.scene);
        return frame(stage.scene);
      };
      const plugin = dress("plugin", stage, lib.richAsset());
      const old = await settled();
      plugin.asset = stones;
      const now = await settled();
      dress("plugin", stage, stones);
      return { change: lib.meanDifference(now, old), levels: lib.difference(now, await settled()) };
    });
    expect(change).toBeGreaterThan(10);
    expect(levels).toBe(0);
  });

  test.each([
    ["PBRMaterial", 1],
    ["StandardMaterial", 2],
    ["OpenPBRMaterial", 3],
  ])("each hook that matches nothing in a %s is named once, with Babylon's version", async (kind, hooks) => {
    const { errors, version } = await run(async (lib, engine, kind) => {
      const { scene, ground } = lib.createStage(engine, { width: 8 });
      const [material, errors, { Error: log }] = [(ground.material = new lib[kind]("m", scene)), [], lib.Logger];
      // Simulates a later version of Babylon that has renamed a shader injection point.
      material.customShaderNameResolve = (name, _uniforms, _buffers, _samplers, defines) => {
        defines.RENAMED = true;
        defines.rebuild();
        return name;
      };
      new lib.GaborMaterialPlugin(material, { asset: lib.stripes([0.1, 0]) });
      const inject = material.pluginManager._injectCustomCode;
      const rename = (_stage, code) => code.replace("CUSTOM_FRAGMENT_BEFORE_LIGHTS", "CUSTOM_ELSEWHERE");
      material.pluginManager._injectCustomCode = (event) => inject(event, rename);
      [material.onError, lib.Logger.Error] = [(_effect, message) => errors.push(message), () => undefined];
      await lib.capture(scene);
      lib.Logger.Error = log;
      return { errors, version: engine.constructor.Version };
    }, kind);
    const named = expect.stringMatching(`CUSTOM_FRAGMENT_BEFORE_LIGHTS.*${kind} in Babylon.js ${version}`);
    expect(errors).toEqual(Array(hooks).fill(named));
    expect(new Set(errors).size).toBe(hooks);
  });
});
