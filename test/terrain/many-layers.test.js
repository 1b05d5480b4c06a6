// Tests terrains of up to 32 layers. Each layer has a different flat colour, so a pixel's colour identifies its layer.
/* global terrainOf, shownAlong, sampledAlong -- set in the page */
import { onBothApis } from "../babylon/on-both-apis.js";

/** Runs in the page. The ground is 32 units wide, and rises by one unit for each unit along x. */
function addHelpers(lib) {
  const flat = lib.greyAsset([]);
  const colorOf = (index) => [(index & 3) / 3, ((index >> 2) & 3) / 3, (index >> 4) / 1];
  window.terrainOf = (engine, layerAt, { count = 32, width = 128, colors = colorOf, ...options } = {}) => {
    const { scene, ground } = lib.createStage(engine, { width, height: width / 8, span: 32 });
    const lifted = ground.getVerticesData("position").map((value, i, all) => (i % 3 === 1 ? all[i - 1] + 16 : value));
    ground.setVerticesData("position", lifted);
    const layers = Array.from({ length: count }, (_, index) => ({
      asset: flat,
      softness: 1,
      ...layerAt(index, scene),
    }));
    const terrain = (ground.material = new lib.GaborTerrainMaterial("land", layers, scene, options));
    Object.assign(terrain, { unlit: true, preview: { colors: layers.map((_, index) => colors(index)) } });
    return { scene, ground, terrain };
  };
  const units = [...Array(32).keys()];
  /** For each unit along the ground, the index of the layer shown in its middle, or −1 for a blend. */
  window.shownAlong = async (scene) => {
    const { data } = await lib.capture(scene);
    const isAt = (unit, index) =>
      colorOf(index).every((part, c) => Math.abs(data[4 * (4 * unit + 2) + c] - 255 * part) < 3);
    return units.map((unit) => units.findIndex((index) => isAt(unit, index)));
  };
  window.sampledAlong = async (terrain) => {
    const { sharesAt } = await terrain.createSamplerAsync();
    return units.map((unit) => sharesAt({ x: unit + 0.625, y: 0, z: 2 }).findIndex((share) => share > 0.99));
  };
}

const ALL = [...Array(32).keys()];

onBothApis((run, api) => {
  beforeAll(() => run(addHelpers));

  test("each of 32 layers shows where its rule says, in any order, and the shader is that of nine", async () => {
    const found = await run(async (lib, engine) => {
      const ruled = (index) => ({ rule: { height: [(11 * index) % 32, ((11 * index) % 32) + 1] } });
      const { scene, ground, terrain } = terrainOf(engine, ruled);
      const [shown, sampled] = [await shownAlong(scene), await sampledAlong(terrain)];
      const sizeOfShader = () => ground.subMeshes[0].effect.fragmentSourceCode.length;
      const sizes = [sizeOfShader()];
      terrain.layers = terrain.layers.slice(0, 10);
      await lib.capture(scene);
      return { shown, sampled, sizes: [...sizes, sizeOfShader()] };
    });
    const wanted = ALL.map((unit) => (3 * unit) % 32);
    expect(found).toMatchObject({ shown: wanted, sampled: wanted });
    expect(found.sizes[0]).toBeNear(found.sizes[1], 20);
  });

  test("24 layers share the ground by the weights of six splat maps", async () => {
    const found = await run(async (lib, engine) => {
      const maps = [];
      const splatted = (index, scene) => {
        const data = Array.from({ length: 512 }, (_, at) => 255 * (at >> 4 === (index & ~3) + (at & 3)));
        const texture = (maps[index >> 2] ??= lib.textureOf({ width: 128, height: 1, data }, scene));
        return { rule: { splat: { texture, channel: "rgba"[index & 3] } } };
      };
      const { scene, terrain } = terrainOf(engine, splatted, { count: 24, blend: "weights" });
      return [await shownAlong(scene), await sampledAlong(terrain)].map((all) => all.slice(0, 24));
    });
    expect(found).toEqual([ALL.slice(0, 24), ALL.slice(0, 24)]);
  });

  test("each of 32 layers shows where it is painted, through one sampler, also from a file and a serialized scene", async () => {
    const found = await run(async (lib, engine) => {
      const { scene, ground, terrain } = terrainOf(engine, () => ({}));
      // Each brick of the paint's voxel map is two units wide, and has one layer painted in each half.
      const halves = (x) => ({ [2 * x]: (at) => Number(at < 4), [2 * x + 1]: (at) => Number(at >= 4) });
      const cells = Array.from({ length: 16 * 4 }, (_, i) => [i >> 2, i >> 2, (i & 3) - 1]);
      lib.paintBricks(
        terrain,
        1 / 4,
        cells.map((cell) => [cell, halves(cell[0])]),
      );
      const all = [await shownAlong(scene), await sampledAlong(terrain)];
      const text = await lib.saveGaborMaterialAsync(terrain);
      const serialized = JSON.stringify(terrain.serialize());
      const copies = [
        await lib.loadGaborMaterialAsync(new Blob([text]), scene),
        lib.Material.Parse(terrain.serialize(), scene, ""),
        lib.Material.Parse(JSON.parse(serialized), scene, ""),
      ];
      for (const copy of copies) {
        ground.material = Object.assign(copy, { preview: terrain.preview });
        all.push(await shownAlong(scene));
      }
      terrain.layers = terrain.layers.slice(0, 8).map(({ asset }) => ({ asset }));
      const [many, few] = [text, await lib.saveGaborMaterialAsync(terrain)].map((own) => JSON.parse(own));
      return {
        all,
        versions: [many.version, few.version],
        maps: [many.maps.length, serialized.match(/"base64"/g).length],
      };
    });
    expect(found).toEqual({ all: [ALL, ALL, ALL, ALL, ALL], versions: [2, 1], maps: [1, 1] });
  });

  test("painted shares are drawn as they are, whatever the layers' order, and the rules share the rest", async () => {
    const found = await run(async (lib, engine) => {
      const colors = (index) => [3, 30, 12].map((own) => Number(own === index));
      const { scene, terrain } = terrainOf(engine, (index) => ({ rule: { cover: { 12: 0.8, 20: 1 }[index] ?? 0 } }), {
        colors,
      });
      lib.paintEverywhere(terrain, 1, { 3: () => 0.3, 30: () => 0.2, 20: () => -1 });
      const shares = (await terrain.createSamplerAsync()).sharesAt({ x: 9, y: 0, z: 2 });
      return [
        lib.meanColor(await lib.capture(scene)).map((level) => level / 255),
        [3, 30, 12].map((index) => shares[index]),
      ];
    });
    const wanted = [0.3, 0.2, 0.4].map((share) => expect.toBeNear(share, 0.025));
    expect(found).toEqual([wanted, wanted]);
  });

  test("where more layers meet than are drawn, the weakest fade out without an edge, and the sampler agrees", async () => {
    const found = await run(async (lib, engine) => {
      // The layers fade in and out over wide height ranges, so up to 21 overlap. Layers alternate between black and
      // full red, so that any edge shows clearly.
      const ramp = (index) => ({ opacity: 0.15, rule: { height: [index - 4, index + 4], heightBlend: 14 } });
      const { scene, terrain } = terrainOf(engine, ramp, { width: 1024, colors: (index) => [index & 1, 0, 0] });
      const row = lib.plane(await lib.capture(scene), 0, [0, 0, 1024, 1]);
      const { sharesAt } = await terrain.createSamplerAsync();
      const all = Array.from({ length: 64 }, (_, i) => sharesAt({ x: (16 * i + 0.5) / 32, y: 0, z: 2 }));
      const redOf = (shares) => 255 * shares.reduce((total, share, index) => total + share * (index & 1), 0);
      return {
        step: Math.max(...row.slice(1).map((level, x) => Math.abs(level - row[x]))),
        miss: Math.max(...all.map((shares, i) => Math.abs(redOf(shares) - row[16 * i]))),
        most: Math.max(...all.map((shares) => shares.filter((share) => share > 0).length)),
      };
    });
    expect(found.most).toBe(9);
    // A layer that was dropped without fading would make a step of about 20 levels.
    expect(found.step).toBeLessThan(7);
    expect(found.miss).toBeLessThan(3);
  });

  test("a 33rd layer is refused", async () => {
    await expect(run((lib, engine) => void terrainOf(engine, () => ({}), { count: 33 }))).rejects.toThrow(
      "1 to 32 layers, not 33",
    );
  });

  if (api === "webgl2")
    test("in a uniform block of 16 KB eight layers fit, and 32 are drawn from a texture", async () => {
      const found = await run(async (lib, engine) => {
        const gl = engine._gl;
        const { getParameter } = Object.getPrototypeOf(gl);
        gl.getParameter = (name) => (name === gl.MAX_UNIFORM_BLOCK_SIZE ? 16384 : getParameter.call(gl, name));
        const all = [];
        for (const count of [8, 32]) {
          const { scene, ground } = terrainOf(engine, (index) => ({ rule: { height: [index, index + 1] } }), { count });
          all.push([
            (await shownAlong(scene)).slice(0, count),
            ground.subMeshes[0].effect.defines.includes("GABOR_DATA_TEXTURE"),
          ]);
        }
        delete gl.getParameter;
        return all;
      });
      expect(found).toEqual([
        [ALL.slice(0, 8), false],
        [ALL, true],
      ]);
    });
});
