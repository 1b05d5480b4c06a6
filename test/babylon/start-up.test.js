// Tests that tiles are built in the background. bench/start-up.js measures how long that takes.
import { analyze } from "../../src/core.js";
import { stoneMaps } from "../support/shapes.js";
import { onBothApis } from "./on-both-apis.js";

const STONES = [1, 2, 3].map((seed) =>
  analyze(stoneMaps(128, 16, seed).albedo, { structure: true, name: `stones ${seed}` }),
);

/**
 * Runs in the page. `jobs` lists the jobs posted to workers. If the promise `gate` is set, jobs for full-resolution
 * tiles are held back until it resolves. `frame` draws without waiting for the scene to be ready.
 */
function prepare(lib, _engine, stones) {
  // These tests count and hold back builds, which a tile cached by an earlier test would skip.
  lib.GaborTileCache.enabled = false;
  Object.assign(window, { stones, jobs: [] });
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message) {
    const request = message[1][1];
    window.jobs.push(request?.isCoarse ? "coarse tile" : message[0]);
    const isWholeTile = message[0] === "buildShapePlan" && !request.isCoarse;
    if (isWholeTile && window.gate) window.gate.then(() => postMessage.call(this, message));
    else postMessage.call(this, message);
  };
  window.frame = async (scene) => {
    const data = await lib.drawAndRead(scene, 64, 64);
    await new Promise((resolve) => setTimeout(resolve));
    return { data };
  };
  window.unlit = (engine, options) => {
    const { scene, ground } = lib.createStage(engine, { width: 64 });
    ground.material = lib.matte(scene, { unlit: true });
    return { scene, ground, plugin: new lib.GaborMaterialPlugin(ground.material, options) };
  };
}

/* global stones, jobs, frame, unlit */
onBothApis((run, api) => {
  if (api === "webgl2") beforeAll(() => run(prepare, STONES));

  test("a material is not ready until its tile is there, and whenReadyAsync waits for it", async () => {
    const found = await run(async (lib, engine) => {
      const { scene, ground } = unlit(engine, { asset: stones[0], scale: 2 });
      const atOnce = [ground.material.isReady(ground), scene.textures.some(({ name }) => name.startsWith("Gabor"))];
      await scene.whenReadyAsync();
      const first = await frame(scene);
      return {
        atOnce,
        change: lib.difference(first, await lib.capture(scene).then(() => frame(scene))),
        spread: lib.deviation(first.data.filter((_, at) => at % 4 === 0)),
      };
    });
    expect(found).toMatchObject({ atOnce: [false, false], change: 0 });
    expect(found.spread).toBeGreaterThan(10);
  });

  test.each(["other shapes", "noise, which needs another shader"])(
    "every frame is the old picture or the new one, with %s",
    async (kind) => {
      const { frames, change } = await run(async (lib, engine, isNoise) => {
        const { scene, plugin } = unlit(engine, { asset: stones[0] });
        await scene.whenReadyAsync();
        const [old, shots] = [await frame(scene), []];
        Object.assign(plugin, { asset: isNoise ? lib.richAsset() : stones[1], tint: 0.5 });
        do shots.push(await frame(scene));
        while (!scene.isReady());
        const now = await frame(scene);
        const frames = shots.map((shot) => [old, now].findIndex((one) => lib.difference(one, shot) === 0));
        return { frames, change: lib.meanDifference(old, now) };
      }, kind !== "other shapes");
      expect(frames.join("")).toMatch(/^0+1*$/);
      expect(change).toBeGreaterThan(10);
    },
  );

  test("of assets that are assigned in a row the last is drawn, and the others leave nothing behind", async () => {
    const found = await run(async (lib, engine) => {
      const wanted = await lib.capture(unlit(engine, { asset: stones[2] }).scene);
      const { scene, plugin, ground } = unlit(engine, { asset: stones[0] });
      for (const asset of [lib.richAsset(), stones[1], stones[0], stones[2]]) {
        await new Promise((resolve) => setTimeout(resolve, 5));
        plugin.asset = asset;
      }
      const change = lib.difference(await lib.capture(scene), wanted);
      const ours = () => scene.textures.map(({ name }) => name).filter((name) => name.startsWith("Gabor"));
      const kept = ours();
      plugin.asset = stones[1];
      await null;
      ground.material.dispose();
      const isLoading = scene.getWaitingItemsCount();
      await plugin.stack.whenBuilt();
      return { change, kept, isLoading, left: ours() };
    });
    expect(found).toEqual({ change: 0, kept: ["Gabor shapes", "Gabor pieces", "Gabor table"], isLoading: 0, left: [] });
  });

  test("a procedural texture of shapes is ready when its tile is, and one of noise needs no worker", async () => {
    const found = await run(async (lib, engine) => {
      const { scene } = lib.createStage(engine, { width: 16 });
      const spreads = [];
      for (const asset of [lib.richAsset(), stones[1]]) {
        jobs.length = 0;
        const texture = new lib.GaborProceduralTexture("once", asset, 64, scene);
        await new Promise((resolve) => texture.executeWhenReady(resolve));
        engine.beginFrame();
        texture.render();
        engine.endFrame();
        const reds = (await texture.readPixels()).filter((_, at) => at % 4 === 0);
        spreads.push([lib.deviation(reds) > 3, jobs.length > 0]);
      }
      return spreads;
    });
    expect(found).toEqual([
      [true, false],
      [true, true],
    ]);
  });

  test("a terrain shows a coarse picture in the camera's frames, and all who ask wait for the final one", async () => {
    const found = await run(async (lib, engine) => {
      let open;
      window.gate = new Promise((resolve) => (open = resolve));
      const { scene, ground } = lib.createStage(engine, { width: 64 });
      const layers = [{ asset: { ...stones[0], name: `coarse ${engine.isWebGPU}` }, scale: 2 }];
      ground.material = Object.assign(new lib.GaborTerrainMaterial("land", layers, scene), { unlit: true });
      const probe = new lib.RenderTargetTexture("probe", 16, scene);
      probe.renderList = [ground];
      scene.customRenderTargets.push(probe);
      const passes = new Set();
      ground.onBeforeDrawObservable.add(() => passes.add(engine.currentRenderPassId));
      let [coarse, isReady] = [undefined, false];
      const ready = scene.whenReadyAsync().then(() => (isReady = true));
      for (const started = performance.now(); passes.size === 0 && performance.now() - started < 60_000;)
        coarse = await frame(scene);
      await frame(scene);
      const early = { isReady, ofMaterial: ground.isReady(true), inProbe: passes.has(probe.renderPassId) };
      open();
      window.gate = undefined;
      await ready;
      const final = await frame(scene);
      const [before, after] = [coarse, final].map(({ data }) => data.filter((_, at) => at % 4 === 1));
      const means = [before, after].map((values) => values.reduce((a, b) => a + b) / values.length);
      const names = scene.textures.map(({ name }) => name).filter((name) => name.startsWith("Gabor"));
      const [change, spreads] = [lib.difference(coarse, final), [before, after].map(lib.deviation)];
      scene.dispose();
      return { early, names, change, means, spreads };
    });
    expect(found.early).toEqual({ isReady: false, ofMaterial: false, inProbe: false });
    expect(found.names).toEqual(["Gabor shapes", "Gabor pieces", "Gabor table"]);
    expect(found.change).toBeGreaterThan(0);
    expect(Math.abs(found.means[0] - found.means[1])).toBeLessThan(3);
    expect(found.spreads[0] / found.spreads[1]).toBeGreaterThan(0.7);
  });

  if (api !== "webgl2") return;

  test("coarse tiles are built only for a camera that draws, and then ahead of the whole ones that still wait", async () => {
    const [unseen, seenLate] = await run(async (lib, engine) => {
      const tiles = () => jobs.filter((job) => job === "coarse tile" || job === "buildShapePlan");
      const found = [];
      for (const isSeen of [false, true]) {
        let open;
        [window.gate, jobs.length] = [new Promise((resolve) => (open = resolve)), 0];
        const { scene, ground } = lib.createStage(engine, { width: 16 });
        // Use six layers, so that there are more tiles to build than the pool can have workers.
        const layers = [0, 1, 2, 3, 4, 5].map((i) => ({ asset: { ...stones[0], name: `late ${isSeen} ${i}` } }));
        ground.material = new lib.GaborTerrainMaterial("land", layers, scene);
        while (jobs.length === 0) await new Promise((resolve) => setTimeout(resolve, 5));
        if (isSeen) await frame(scene);
        open();
        await scene.whenReadyAsync();
        found.push(tiles());
        scene.dispose();
      }
      window.gate = undefined;
      return found;
    });
    expect(unseen).toEqual(Array(6).fill("buildShapePlan"));
    expect(seenLate).toHaveLength(12);
    expect(seenLate.filter((job) => job === "coarse tile")).toHaveLength(6);
    expect(seenLate.slice(-2)).toEqual(["buildShapePlan", "buildShapePlan"]);
  });

  test("adding, hiding, moving or changing a layer builds that layer at most", async () => {
    const counts = await run(async (lib, engine) => {
      const { scene, ground } = lib.createStage(engine, { width: 16 });
      const terrain = (ground.material = new lib.GaborTerrainMaterial("land", [{ asset: stones[0] }], scene));
      const changes = [
        () => undefined,
        () => (terrain.layers = [...terrain.layers, { asset: stones[1], rule: { cover: 0.5 } }]),
        () => (terrain.layers[1].enabled = false),
        () => (terrain.layers = terrain.layers.toReversed()),
        () => (terrain.layers[0].asset = stones[2]),
      ];
      const found = [];
      for (const change of changes) {
        jobs.length = 0;
        change();
        await lib.capture(scene);
        found.push([jobs.filter((job) => job !== "mipmapsOf").length, jobs.length > 0]);
      }
      return found;
    });
    expect(counts).toEqual([
      [1, true],
      [1, true],
      [0, false],
      [0, false],
      [1, true],
    ]);
  });

  test("seed, tint and time make no keys and no defines", async () => {
    const found = await run(async (lib, engine) => {
      const { scene, plugin } = unlit(engine, { asset: lib.richAsset(), time: 1 });
      const terrain = new lib.GaborTerrainMaterial("land", [{ asset: stones[0] }, { asset: stones[0] }], scene);
      const first = await lib.capture(scene);
      const stacks = [plugin.stack, terrain.pluginManager.getPlugin("GaborTerrain").stack];
      const state = () => stacks.flatMap(({ defines, shown }) => [defines, shown]);
      const [before, { stringify }] = [state(), JSON];
      let keys = 0;
      JSON.stringify = (...all) => (keys++, stringify(...all));
      Object.assign(plugin, { seed: 5, tint: 0.5, time: 2 });
      Object.assign(terrain.layers[1], { seed: 5, tint: 0.5 });
      JSON.stringify = stringify;
      return [
        keys,
        state().every((part, i) => part === before[i]),
        lib.meanDifference(await lib.capture(scene), first) > 10,
      ];
    });
    expect(found).toEqual([0, true, true]);
  });

  test("without workers the picture is the same", async () => {
    const found = await run(async (lib, engine) => {
      const shoot = async (asset) => {
        const { scene } = unlit(engine, { asset });
        const shot = await lib.capture(scene);
        scene.dispose();
        return shot;
      };
      const shots = [await shoot(stones[0]), await shoot(lib.richAsset())];
      [lib.pool.isRefused, jobs.length] = [true, 0];
      const again = [await shoot(stones[0]), await shoot(lib.richAsset())];
      lib.pool.isRefused = false;
      return [jobs.length, ...shots.map((shot, i) => lib.difference(shot, again[i]))];
    });
    expect(found).toEqual([0, 0, 0]);
  });

  test("shapes that cannot be decoded are reported by name, and the noise is drawn", async () => {
    const { errors, change } = await run(async (lib, engine) => {
      const structure = { ...stones[0].structure, data: stones[0].structure.data.slice(0, 400) };
      const asset = { ...stones[0], structure: { ...structure, checksum: lib.checksumOf(structure) } };
      const [errors, { Error: report }] = [[], lib.Logger];
      lib.Logger.Error = (message) => errors.push(message);
      const shot = await lib.capture(unlit(engine, { asset }).scene);
      lib.Logger.Error = report;
      return {
        errors,
        change: lib.difference(shot, await lib.capture(unlit(engine, { asset, structure: false }).scene)),
      };
    });
    expect(errors).toEqual([expect.stringMatching(/"stones 1" is drawn without its shapes.*ends too early/)]);
    expect(change).toBe(0);
  });
});
