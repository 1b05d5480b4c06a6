// Tests how tiles are built and cached as terrains are created and disposed of, and when the page is visited again.
/* global stones, built, visit, stored, editStore -- set in the page */
import { analyze } from "../../src/core.js";
import { onBothApis } from "../babylon/on-both-apis.js";
import { stoneMaps } from "../support/shapes.js";

const STONES = analyze(stoneMaps(128, 16), { layout: "free" });

/** Runs in the page. `built` lists the tiles that workers build, and `stones` makes assets that differ only by name. */
function addHelpers(lib, engine, asset) {
  window.stones = (name) => ({ ...asset, name });
  if (!window.built) {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, transfer) {
      if (message[0] === "buildShapePlan") window.built.push(message[1][0].name);
      postMessage.call(this, message, transfer);
    };
  }
  window.built = [];
  /**
   * Draws a terrain in a new scene, then disposes of the scene. That frees its tiles from memory, as a reload would.
   */
  window.visit = async (names, options) => {
    const { scene, ground } = lib.createStage(engine, { width: 32 });
    built.length = 0;
    const layers = names.map((name) => ({ asset: stones(name), rule: { cover: 0.5 }, ...options }));
    ground.material = Object.assign(new lib.GaborTerrainMaterial("land", layers, scene), { unlit: true });
    await scene.whenReadyAsync();
    const picture = await lib.capture(scene);
    await new Promise((resolve) => setTimeout(resolve, 400));
    // Reading the IndexedDB tile cache also waits for all pending writes to the cache.
    const keys = await stored();
    scene.dispose();
    return { picture, built: built.toSorted().join(""), keys };
  };
  const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  window.editStore = async (edit) => {
    const db = await done(indexedDB.open("babylon-gabor-tiles"));
    return edit(db.transaction("tiles", "readwrite").objectStore("tiles"), done).finally(() => db.close());
  };
  window.stored = async () => {
    const keysNow = () => editStore((tiles, done) => done(tiles.getAllKeys()));
    let [before, keys] = [[], await keysNow()];
    while (before.join() !== keys.join()) [before, keys] = [keys, await keysNow()];
    return keys.filter((key) => key !== "index");
  };
}

onBothApis((run, api) => {
  beforeAll(() => run(addHelpers, STONES));

  test("five terrains that come in turn upload each slice once, and those that leave give their room back", async () => {
    const found = await run(async (lib, engine) => {
      const { scene, ground } = lib.createStage(engine, { width: 32 });
      const [terrains, uploads, pictures] = [[], [], []];
      const draw = async (terrain) => lib.capture(Object.assign(ground, { material: terrain }).getScene());
      for (let i = 0; i < 5; i++) {
        const asset = stones(`biome ${i}`);
        const terrain = Object.assign(new lib.GaborTerrainMaterial("land", [{ asset, seed: i }], scene), {
          unlit: true,
        });
        uploads.push(await lib.countUploads(() => terrain.stack.whenBuilt()));
        pictures.push(await draw(terrains[terrains.push(terrain) - 1]));
      }
      const bytes = terrains[0].gpuBytes;
      for (const terrain of terrains.splice(1, 2)) terrain.dispose();
      for (let wait = 0; wait < 400 && terrains[0].gpuBytes > 0.61 * bytes; wait++)
        await new Promise((resolve) => setTimeout(resolve, 10));
      const changes = [];
      for (const [at, index] of [0, 3, 4].entries())
        changes.push(lib.difference(await draw(terrains[at]), pictures[index]));
      return { uploads: uploads.map((own) => own / uploads[0]), changes, left: terrains[0].gpuBytes / bytes };
    });
    expect(found).toEqual({
      uploads: Array(5).fill(expect.toBeNear(1, 0.01)),
      changes: [0, 0, 0],
      left: expect.toBeNear(0.6, 0.01),
    });
  });

  if (api === "webgpu") return;

  describe("the cache of tiles", () => {
    beforeEach(() =>
      run((lib) => Object.assign(lib.GaborTileCache, { enabled: true, maxBytes: 2 ** 27 }).clearAsync()),
    );

    test("a second visit builds only what is new, and draws the same", async () => {
      const found = await run(async (lib) => {
        const all = [
          await visit(["a", "b"]),
          await visit(["a", "b"]),
          await visit(["b", "c"]),
          await visit(["a"], { scale: 3 }),
        ];
        return { built: all.map(({ built }) => built), change: lib.difference(all[0].picture, all[1].picture) };
      });
      expect(found).toEqual({ built: ["ab", "", "c", ""], change: 0 });
    });

    test("it can be cleared and switched off, and keeps the tiles that were used last within its bound", async () => {
      const found = await run(async (lib) => {
        const cache = lib.GaborTileCache;
        await visit(["a"]);
        const index = await editStore((tiles, done) => done(tiles.get("index")));
        cache.maxBytes = 2.5 * Object.values(index)[0].bytes;
        const all = [];
        for (const name of "bacab") all.push(await visit([name]));
        cache.enabled = false;
        all.push(await visit(["a", "d"]));
        await cache.clearAsync();
        return {
          built: all.map(({ built }) => built),
          counts: [...all.map(({ keys }) => keys.length), (await stored()).length],
        };
      });
      expect(found).toEqual({ built: ["b", "", "c", "", "b", "ad"], counts: [2, 2, 2, 2, 2, 2, 0] });
    });

    test("a damaged, full or forbidden store costs only time", async () => {
      const found = await run(async (lib) => {
        const first = await visit(["a", "b"]);
        await editStore(async (tiles, done) => {
          const entry = await done(tiles.get(first.keys[0]));
          entry.result.texels.bytes[5000] ^= 64;
          tiles.put(entry, first.keys[0]);
          tiles.put("nonsense", first.keys[1]);
          await done(tiles.put(7, "index"));
        });
        const all = [await visit(["a", "b"]), await visit(["a", "b"])];
        await lib.GaborTileCache.clearAsync();
        for (const [name, error] of [
          ["put", "QuotaExceededError"],
          ["count", "SecurityError"],
        ]) {
          const own = IDBObjectStore.prototype[name];
          IDBObjectStore.prototype[name] = () => {
            throw new DOMException("Refused", error);
          };
          all.push(await visit(["a", "b"]).finally(() => (IDBObjectStore.prototype[name] = own)));
        }
        return all.map(({ built, picture }) => [built, lib.difference(picture, first.picture)]);
      });
      expect(found).toEqual([
        ["ab", 0],
        ["", 0],
        ["ab", 0],
        ["ab", 0],
      ]);
    });
  });
});
