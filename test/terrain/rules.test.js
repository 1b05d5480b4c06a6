import { readFileSync } from "node:fs";
import { onBothApis } from "../babylon/on-both-apis.js";

const library = (name) => JSON.parse(readFileSync(`assets/${name}.gabor.json`, "utf8"));
const SHAPES = ["sand-ripples", "pebbles", "gravel", "cliff"].map(library);

/** Runs in the page. The four layers are black, red, green and blue, so a pixel's colour gives each layer's share. */
function addHelpers(lib, _, shapes) {
  const COLORS = [
    [0, 0, 0],
    [100, 0, 0],
    [0, 100, 0],
    [0, 0, 100],
  ];
  const grey = lib.greyAsset(lib.octaves(3));
  window.assets = { shapes, alike: [grey, grey, grey, grey], flat: Array(4).fill(lib.greyAsset([])) };
  window.paint = ({ scene, ground }, layers, blend = "stack") => {
    const all = layers.map((layer, i) => ({ asset: grey, tint: COLORS[i], ...layer }));
    return (ground.material = Object.assign(new lib.GaborTerrainMaterial("land", all, scene), { unlit: true, blend }));
  };
  window.sharesIn = async (scene) => {
    const image = await lib.capture(scene);
    const upper = [0, 1, 2].map((channel) => lib.plane(image, channel).map((level) => level / 255));
    return [upper[0].map((red, i) => 1 - red - upper[1][i] - upper[2][i]), ...upper];
  };
  window.lift = (mesh, heightAt) => {
    const [positions, normals] = [mesh.getVerticesData("position"), mesh.getVerticesData("normal")];
    for (let at = 0; at < positions.length; at += 3) {
      const [x, z] = [positions[at] + mesh.position.x, positions[at + 2] + mesh.position.z];
      positions[at + 1] = heightAt(x, z);
      const normal = new lib.Vector3(
        heightAt(x - 0.01, z) - heightAt(x + 0.01, z),
        0.02,
        heightAt(x, z - 0.01) - heightAt(x, z + 0.01),
      );
      normal.normalize().toArray(normals, at);
    }
    mesh.setVerticesData("position", positions);
    mesh.setVerticesData("normal", normals);
  };
  window.hills = (x, z) => 2 * Math.sin(0.4 * x) * Math.cos(0.3 * z) + 0.5 * Math.sin(x + z);
}

const near = (wanted, within) => wanted.map((share) => expect.toBeNear(share, within));

onBothApis(
  (run) => {
    beforeAll(() => run(addHelpers, SHAPES));

    test.each([
      ["alike", {}, 1],
      ["flat", {}, 1],
      ["shapes", {}, 4],
      ["shapes", { patchSize: 0.03 }, 8],
    ])("weights are the drawn shares of %s layers with %j, from near by and from afar", async (kind, more, span) => {
      const WEIGHTS = [
        [0, 0.5, 0.5, 0],
        [0.25, 0.25, 0.25, 0.25],
        [0.1, 0.6, 0.1, 0.2],
        [0.7, 0, 0, 0.3],
      ];
      const found = await run(
        async (lib, engine, { kind, more, span, WEIGHTS }) => {
          const stage = lib.createStage(engine, { width: 160, span });
          const texture = lib.textureOf({ width: 1, height: 1, data: [0, 0, 0, 0] }, stage.scene);
          const layers = window.assets[kind].map((asset, i) => ({
            asset,
            rule: { splat: { texture, channel: "rgba"[i] }, ...more },
          }));
          window.paint(stage, layers, "weights");
          const found = [];
          for (const zoom of [1, 64])
            for (const weights of WEIGHTS) {
              texture.update(Uint8Array.from(weights, (weight) => 255 * weight));
              stage.ground.scaling.setAll(zoom);
              const half = (zoom * span) / 2;
              Object.assign(stage.camera, { orthoLeft: -half, orthoRight: half, orthoBottom: -half, orthoTop: half });
              found.push((await window.sharesIn(stage.scene)).map(lib.mean));
            }
          return found;
        },
        { kind, more, span, WEIGHTS },
      );
      expect(found).toEqual([...WEIGHTS, ...WEIGHTS].map((weights) => near(weights, 0.05)));
    });

    test("a first layer without a weight gets the rest, stacking is the default, and hiding a layer compiles nothing", async () => {
      const { found, effects } = await run(async (lib, engine) => {
        const stage = lib.createStage(engine, { width: 128 });
        const texture = lib.textureOf({ width: 1, height: 1, data: [64, 128, 0, 0] }, stage.scene);
        const rules = [{}, { splat: { texture } }, { splat: { texture, channel: "g" } }];
        const terrain = window.paint(
          stage,
          rules.map((rule, seed) => ({ rule, seed })),
        );
        const [found, effects] = [[], new Set()];
        const hide = (index) => () => (terrain.layers[index].enabled = false);
        for (const change of [() => {}, () => (terrain.blend = "weights"), hide(2), hide(0), hide(1)]) {
          change();
          found.push((await window.sharesIn(stage.scene)).slice(0, 3).map(lib.mean));
          effects.add(stage.ground.subMeshes[0].effect);
        }
        return { found, effects: effects.size };
      });
      const wanted = [
        [0.375, 0.125, 0.5],
        [0.25, 0.25, 0.5],
        [0.75, 0.25, 0],
        [0, 1, 0],
        [1, 0, 0],
      ];
      expect([found, effects]).toEqual([wanted.map((shares) => near(shares, 0.05)), 2]);
    });

    test("a narrow border wanders by its patches' size, whatever the layer's scale, and stays ragged from afar", async () => {
      const spreads = await run(async (lib, engine) => {
        const spreads = [];
        for (const [span, patchSize, scale, by] of [
          [64, undefined, 1],
          [64, 1, 1],
          [64, 1, 0.1],
          [64, 0.25, 1],
          [512, 1, 1],
          [64, 2, 1, "splat"],
        ]) {
          const stage = lib.createStage(engine, { width: 128, span, corner: [-span / 2, 0] });
          window.lift(stage.ground, (x) => 0.1 * x);
          const data = Array.from({ length: 4 * 256 }, (_, i) => (i >= 512 ? 255 : 0));
          const splat = {
            texture: Object.assign(lib.textureOf({ width: 256, height: 1, data }, stage.scene), { wrapU: 0 }),
          };
          const rule = by ? { splat } : { height: [0, 99], heightBlend: 0.001 };
          window.paint(stage, [{}, { scale, seed: 1, rule: { ...rule, patchSize } }]);
          const [, shares] = await window.sharesIn(stage.scene);
          const borders = Array.from(
            { length: 128 },
            (_, row) => span * (lib.mean(shares.subarray(128 * row, 128 * row + 128)) - 0.5),
          );
          spreads.push(lib.deviation(borders));
          stage.scene.dispose();
        }
        return spreads;
      });
      const [straight, ragged, finer, small, far, painted] = spreads;
      expect(straight).toBeLessThan(0.05);
      for (const spread of [ragged, far, painted]) expect([spread > 0.5, spread < 3]).toEqual([true, true]);
      expect(finer / ragged).toBeNear(1, 0.05);
      expect(small / ragged).toBeLessThan(0.5);
    });

    test("rules follow curvature, aspect, vertex colour and noise", async () => {
      const found = await run(async (lib, engine) => {
        const stage = lib.createStage(engine, { width: 128, span: 4 * Math.PI, subdivisions: 64 });
        // Along x: a ridge, a slope that faces +x, a gully, a slope that faces −x; twice.
        window.lift(stage.ground, (x) => Math.cos(x));
        const uvs = stage.ground.getVerticesData("uv");
        stage.ground.setVerticesData(
          "color",
          Array.from({ length: 2 * uvs.length }, (_, i) => (i % 4 === 2 ? Number(uvs[2 * (i >> 2)] > 0.3) : 0.5)),
        );
        const noise = { size: 0.4, cover: 0.3 };
        const rules = [
          { curvature: [-Infinity, -0.1] },
          { aspect: [5.5, 1] },
          { aspect: [1, 5.5] },
          { vertexColor: "b" },
          { noise },
        ];
        const terrain = window.paint(stage, [{}, {}]);
        const found = [];
        for (const rule of rules) {
          terrain.layers[1].rule = rule;
          stage.ground.useVertexColors = false;
          const [, shares] = await window.sharesIn(stage.scene);
          found.push(rule.noise ? lib.mean(shares) : [0, 16, 32, 48].map((x) => Math.round(shares[64 * 128 + x]) + 0));
        }
        return found;
      });
      const any = expect.any(Number);
      expect(found).toEqual([[0, any, 1, any], [any, 1, any, 0], [any, 0, any, 1], [0, 0, 0, 1], ...near([0.3], 0.05)]);
    });

    test.each([
      ["stack", [0, 0]],
      ["weights", [21213, -21213]],
    ])(
      "with every rule, %s at %j: chunks meet without a seam, and the CPU has the drawn shares",
      async (blend, corner) => {
        const { seam, errors, means } = await run(
          async (lib, engine, { blend, corner }) => {
            // The view is close enough for the layers' relief to affect the shares, which the CPU has to match too.
            const stage = lib.createStage(engine, { width: 128, span: 8, subdivisions: 32, corner });
            const { scene, ground } = stage;
            const heightAt = (x, z) => window.hills(x - corner[0], z - corner[1]);
            window.lift(ground, heightAt);
            const data = Array.from({ length: 64 }, (_, i) => (i * i * 37) % 256);
            const bounds = [...corner, corner[0] + 8, corner[1] + 8];
            const splat = { texture: lib.textureOf({ width: 4, height: 4, data }, scene), bounds };
            const rules = [
              {},
              { splat, patchSize: 1 },
              { curvature: [-9, -0.1], noise: { size: 3, cover: 0.7 }, patchSize: 1.5 },
              { height: [0.8, 9], slope: [0.2, 2], aspect: [0, 4], splat: { ...splat, channel: "g" }, patchSize: 1 },
            ];
            const more = {
              scale: 100,
              detail: 1,
              offset: [3, 1],
              vary: { contrast: { from: "noise", size: 3, range: [0.5, 1] } },
            };
            const assets = [...window.assets.shapes.slice(1, 3), ...window.assets.alike];
            const terrain = window.paint(
              stage,
              rules.map((rule, i) => ({ asset: assets[i], seed: i, rule, ...more })),
              blend,
            );
            const whole = await window.sharesIn(scene);

            const { sharesAt } = await terrain.createSamplerAsync();
            const errors = whole.map(() => 0);
            for (let i = 0; i < 128 * 128; i += 7) {
              const [x, z] = [corner[0] + ((i % 128) + 0.5) / 16, corner[1] + 8 - ((i >> 7) + 0.5) / 16];
              sharesAt({ x, y: 50, z }).forEach(
                (share, layer) => (errors[layer] += (7 * Math.abs(share - whole[layer][i])) / 128 ** 2),
              );
            }
            ground.dispose();
            for (const i of [0, 1, 2, 3]) {
              const chunk = lib.MeshBuilder.CreateGround("chunk", { width: 4, height: 4, subdivisions: 16 }, scene);
              chunk.position.set(corner[0] + 2 + 4 * (i & 1), 0, corner[1] + 2 + 4 * (i >> 1));
              window.lift(Object.assign(chunk, { material: terrain }), heightAt);
            }
            const parts = await window.sharesIn(scene);
            const beside = (i) => Math.abs((i % 128) - 63.5) < 2 || Math.abs((i >> 7) - 63.5) < 2;
            const seam = lib.mean(
              parts[2].map((share, i) => Math.abs(share - whole[2][i])).filter((_, i) => beside(i)),
            );
            return { seam, errors, means: whole.map(lib.mean) };
          },
          { blend, corner },
        );
        expect(Math.min(...means)).toBeGreaterThan(0.02);
        expect(seam).toBeLessThan(0.002);
        expect(Math.max(...errors)).toBeLessThan(0.025);
      },
    );

    test("the CPU reads a loaded splat map by the mesh's UVs, and follows a change of rule", async () => {
      const found = await run(async (lib, engine) => {
        const stage = lib.createStage(engine, { width: 8, span: 10 });
        const canvas = Object.assign(document.createElement("canvas"), { width: 8, height: 8 });
        Object.assign(canvas.getContext("2d"), { fillStyle: "red" }).fillRect(0, 0, 4, 4);
        const terrain = window.paint(stage, [
          {},
          { rule: { splat: { texture: new lib.Texture(canvas.toDataURL(), stage.scene) } } },
        ]);
        const { sharesAt } = await terrain.createSamplerAsync();
        const corners = () =>
          [
            [2, 8],
            [8, 8],
            [2, 2],
          ].map(([x, z]) => sharesAt({ x, y: 0, z })[1]);
        const before = corners();
        terrain.layers[1].rule = {};
        return [before, corners()];
      });
      expect(found).toEqual([
        [1, 0, 0],
        [1, 1, 1],
      ]);
    });

    test("a layer's roughness and metalness light it as a material's would; the others keep the material's", async () => {
      const differences = await run(async (lib, engine) => {
        const stage = lib.createStage(engine, { width: 16 });
        const { scene, ground } = stage;
        lib.addSun(scene, [0.2, -1, 0], 1);
        const layer = { asset: window.assets.flat[0], tint: 1 };
        const terrain = Object.assign(window.paint(stage, [layer, layer]), { unlit: false, metallic: 0.2 });
        const differences = [];
        for (const own of [
          { roughness: 0.4, metallic: 1 },
          { roughness: 0.5, metallic: undefined },
        ]) {
          ground.material = lib.matte(scene, {
            ...own,
            metallic: own.metallic ?? 0.2,
            albedoColor: lib.Color3.Gray().toLinearSpace(),
          });
          const wanted = await lib.capture(scene);
          ground.material = terrain;
          Object.assign(terrain.layers[1], own);
          differences.push(lib.difference(await lib.capture(scene), wanted));
        }
        return differences;
      });
      for (const levels of differences) expect(levels).toBeLessThan(1);
    });

    test("all of it survives cloning and serializing, and an unknown option is named once", async () => {
      const { copies, warnings, own } = await run(async (lib, engine) => {
        const [warnings, { Warn }] = [[], lib.Logger];
        lib.Logger.Warn = (message) => warnings.push(message);
        const stage = lib.createStage(engine, { width: 8 });
        const rule = { curvature: [0, 1], aspect: [1, 2], vertexColor: "g", noise: { size: 3 }, patchSize: 2 };
        const own = {
          name: "scree",
          enabled: false,
          roughness: 0.5,
          metallic: 0.1,
          offset: [1, 2],
          scale: [2, 3],
          variation: 1,
          detail: 2,
          rule,
        };
        const terrain = window.paint(stage, [{ tiling: 2 }, { ...own, tiling: 3 }], "weights");
        new lib.GaborMaterialPlugin(lib.matte(stage.scene), { asset: window.assets.flat[0], metallic: 1 });
        const parsed = lib.Material.Parse(JSON.parse(JSON.stringify(terrain.serialize())), stage.scene, "");
        const copies = [terrain.clone("twin"), parsed].map(({ blend, layers }) => [
          blend,
          Object.fromEntries(Object.keys(own).map((name) => [name, layers[1][name]])),
        ]);
        lib.Logger.Warn = Warn;
        return { copies, warnings, own };
      });
      expect(copies).toEqual([
        ["weights", own],
        ["weights", own],
      ]);
      expect(warnings).toEqual([expect.stringContaining('"tiling"'), expect.stringContaining('"metallic"')]);
    });
  },
  { useLargeWorldRendering: true },
);
