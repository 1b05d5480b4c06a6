// Tests a terrain's cost on the GPU: texture memory, its sharing between terrains, and the low `quality` for phones.
/* global layers -- set in the page */
import { readFileSync } from "node:fs";
import { LAYERS } from "../../demo/pages/terrain/layers.js";
import { onBothApis } from "../babylon/on-both-apis.js";

const library = (name) => JSON.parse(readFileSync(`assets/${name}.gabor.json`, "utf8"));
const SEVEN = LAYERS.map(({ asset, scale, variation, bump = 1 }) => ({
  asset: library(asset),
  scale,
  variation,
  bump,
}));

onBothApis((run, api) => {
  beforeAll(() => run((lib, _, layers) => void (window.layers = layers), SEVEN));

  test("seven layers take at most 30 MB, which six chunks share, and no picture changes as they come and go", async () => {
    const found = await run(async (lib, engine) => {
      const { scene, ground } = lib.createStage(engine, { width: 64 });
      const megabytes = () =>
        scene.textures
          .filter(({ name }) => name.startsWith("Gabor"))
          .map((texture) => texture.getInternalTexture())
          .reduce((sum, { width, height, depth, format }) => sum + width * height * depth * (format === 7 ? 2 : 4), 0) *
        (4 / 3e6);
      const chunkOf = (indices) => {
        const own = indices.map((index, at) => ({ ...layers[index], rule: at ? { cover: 0.4 } : {} }));
        return new lib.GaborTerrainMaterial("chunk", own, scene);
      };
      const first = (ground.material = chunkOf([0, 6]));
      const [before, alone] = [await lib.capture(scene), megabytes()];
      const others = ["6543210", "123", "321", "45", "2604"].map((digits) => chunkOf([...digits].map(Number)));
      const [among, shared, told] = [await lib.capture(scene), megabytes(), others[0].gpuBytes / 1e6];
      for (const other of others) other.dispose();
      for (let wait = 0; wait < 400 && megabytes() > alone; wait++) await new Promise((go) => setTimeout(go, 50));
      const [after, left] = [await lib.capture(scene), megabytes()];
      first.dispose();
      const changes = [among, after].map((picture) => lib.difference(picture, before));
      return { alone, shared, told, left, none: megabytes(), changes };
    });
    expect(found.shared).toBeLessThan(30);
    expect(found.told).toBeNear(found.shared, 0.2);
    expect([found.left, found.none]).toEqual([found.alone, 0]);
    expect(found.changes).toEqual([0, 0]);
  });

  test("low quality is live and saved, and shows the same layers in the same places, with their shapes", async () => {
    const found = await run(async (lib, engine) => {
      const { scene, ground } = lib.createStage(engine, { width: 128 });
      const rules = [{}, { noise: { size: 0.4, cover: 0.5 }, patchSize: 0.05 }, { cover: 0.3 }];
      const three = [1, 2, 6].map((index, at) => ({ asset: layers[index].asset, scale: 1.5, rule: rules[at] }));
      const terrain = (ground.material = new lib.GaborTerrainMaterial("land", three, scene));
      terrain.unlit = true;
      const both = async () => {
        const pictures = [];
        for (terrain.quality of ["high", "low"]) pictures.push(await lib.capture(scene));
        return pictures;
      };
      terrain.preview = { colors: [0, 1, 2].map((at) => [0, 1, 2].map((channel) => Number(at === channel))) };
      const shares = (await both()).map((picture) => lib.meanColor(picture));
      terrain.layers[2].enabled = false;
      const places = lib.correlation(...(await both()).map((picture) => lib.plane(picture, 1)));
      terrain.preview = { solo: terrain.layers[0].noise };
      const shapes = lib.correlation(...(await both()).map((picture) => lib.plane(picture, 1)));
      const kept = [terrain.clone("copy"), lib.GaborTerrainMaterial.Parse(terrain.serialize(), scene, "")];
      return { shares, places, shapes, kept: kept.map(({ quality }) => quality) };
    });
    expect(found.shares[1]).toEqual(found.shares[0].map((share) => expect.toBeNear(share, 13)));
    expect(found.places).toBeGreaterThan(0.9);
    expect(found.shapes).toBeGreaterThan(0.95);
    expect(found.kept).toEqual(["low", "low"]);
  });

  test.each([{}, { patchSize: 0.01 }])(
    "eight layers over one pixel all show by their opacities, with the rule %j",
    async (rule) => {
      const colors = Array.from({ length: 8 }, (_, index) => [index & 1, (index >> 1) & 1, index >> 2]);
      const found = await run(
        async (lib, engine, { rule, colors }) => {
          const { scene, ground } = lib.createStage(engine, { width: 16 });
          const eight = colors.map((_, seed) => ({ asset: layers[4].asset, seed, rule, opacity: 0.25 }));
          const terrain = (ground.material = new lib.GaborTerrainMaterial("land", eight, scene));
          Object.assign(terrain, { unlit: true, preview: { colors } });
          const means = [];
          for (terrain.quality of ["high", "low"]) means.push(lib.meanColor(await lib.capture(scene)));
          return means;
        },
        { rule, colors },
      );
      const wanted = colors.reduce((below, color) => below.map((part, c) => part + 0.25 * (color[c] - part)));
      for (const mean of found) expect(mean).toEqual(wanted.map((part) => expect.toBeNear(255 * part, 1.5)));
    },
  );

  if (api === "webgl2")
    test("draws the same where a uniform block may have only the 16 KB that WebGL2 guarantees", async () => {
      const found = await run(async (lib, engine) => {
        const { scene, ground } = lib.createStage(engine, { width: 64 });
        const gl = engine._gl;
        const draw = async () => {
          const two = layers.slice(1, 3).map((layer) => ({ ...layer, rule: { cover: 0.5 } }));
          ground.material = Object.assign(new lib.GaborTerrainMaterial("land", two, scene), { unlit: true });
          const picture = await lib.capture(scene);
          const { program } = ground.subMeshes[0].effect.getPipelineContext();
          const sizes = Array.from({ length: gl.getProgramParameter(program, gl.ACTIVE_UNIFORM_BLOCKS) }, (_, block) =>
            gl.getActiveUniformBlockParameter(program, block, gl.UNIFORM_BLOCK_DATA_SIZE),
          );
          return { picture, bytes: Math.max(...sizes) };
        };
        const roomy = await draw();
        const { getParameter } = Object.getPrototypeOf(gl);
        gl.getParameter = (name) => (name === gl.MAX_UNIFORM_BLOCK_SIZE ? 16384 : getParameter.call(gl, name));
        const tight = await draw().finally(() => delete gl.getParameter);
        return { bytes: tight.bytes, change: lib.difference(roomy.picture, tight.picture) };
      });
      expect(found.bytes).toBeLessThanOrEqual(16384);
      expect(found.change).toBeLessThan(0.1);
    });
});
