// Tests `convertMaterialsAsync`: a converted scene looks as it did before, but without the repeats.
/* global hills, lookOf, tiled -- set in the page */
import { onBothApis } from "../babylon/on-both-apis.js";
import { describeShared } from "../support/shared.js";

/** Runs in the page. */
function addHelpers(lib) {
  const blobs = lib.noise(64, 1, (x, y) => Math.exp(-((x / 0.05) ** 2) - (y / 0.1) ** 2));
  const rise = (x, y, dx, dy) => (blobs(x + dx, y + dy) - blobs(x - dx, y - dy)) / 2;
  /** Maps of hills that are lighter on top and stretched along one axis. The normals follow OpenGL's convention. */
  window.hills = {
    color: (hue = [1, 0.8, 0.6], contrast = 18) =>
      lib.paint(64, 64, (x, y) => hue.map((part) => part * (150 + contrast * blobs(x, y)))),
    normal: lib.paint(64, 64, (x, y) => {
      const normal = [-rise(x, y, 1, 0), rise(x, y, 0, 1), 1];
      return normal.map((part) => 127.5 + (127 * part) / Math.hypot(...normal));
    }),
  };
  window.tiled = (image, scene, more) => Object.assign(lib.textureOf(image, scene), { uScale: 3, vScale: 3, ...more });
  /**
   * Measures the scene's mean `color`, its `grain` (dominant frequency and direction), and its `relief`. The relief is
   * the strength of the shading along x and along z, signed by how the shading correlates with the colour's gradient.
   */
  window.lookOf = async (scene) => {
    const [sun] = scene.lights;
    const shots = [];
    for (const [x, z] of [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ]) {
      sun.direction.set(x, -1, z).normalize();
      shots.push(await lib.capture(scene));
    }
    const { width } = shots[0];
    const [east, west, north, south] = shots.map((shot) => lib.plane(shot, 0));
    const even = east.map((level, at) => level + west[at] + north[at] + south[at]);
    const slope = (step) => even.map((_, at) => (even[at + step] ?? even[at]) - (even[at - step] ?? even[at]));
    const shading = [east.map((level, at) => level - west[at]), north.map((level, at) => level - south[at])];
    const relief = [1, width].map(
      (step, axis) => Math.sign(lib.correlation(shading[axis], slope(step))) * lib.deviation(shading[axis]),
    );
    return { color: lib.meanColor(shots[0]), relief, grain: lib.grain(even, width) };
  };
}

function expectAlike({ before, after }) {
  // Each copy of the tile has a random brightness. Only a few copies are in view, so the mean colour varies with the
  // seed by up to 3%.
  expect(after.color).toEqual(before.color.map((level) => expect.toBeNear(level, 0.04 * level)));
  expect(after.relief.map((strength, axis) => strength / before.relief[axis])).toEqual(
    [0, 1].map(() => expect.toBeNear(1, 0.2)),
  );
  expect(after.grain.frequency / before.grain.frequency).toBeNear(1, 0.12);
  expect(Math.abs(((after.grain.degrees - before.grain.degrees + 270) % 180) - 90)).toBeLessThan(12);
}

onBothApis(
  (run, api) => {
    beforeAll(() => run(addHelpers));

    const CASES = [
      ["PBRMaterial", { level: 0.6, texture: { wAng: 0.6, uScale: 2, vScale: 3, uOffset: 0.3 } }],
      ["PBRMaterial", { rightHanded: true, flags: { invertNormalMapY: true }, bump: 0.5, secondUvs: true }],
      ["PBRMaterial", { linear: true, tangents: true, flags: { invertNormalMapX: true } }],
      ["StandardMaterial", { level: 0.8, bump: 0.7, flags: { invertNormalMapX: true } }],
      ["OpenPBRMaterial", { level: 0.7, flags: { invertNormalMapX: true, invertNormalMapY: true } }],
    ];
    test.each(api === "webgl2" ? CASES : CASES.slice(0, 1))("a %s looks as it did, with %j", async (...given) => {
      const found = await run(async (lib, engine, [kind, { level = 1, bump = 1, linear, texture, ...how }]) => {
        const { scene, ground } = lib.createStage(engine, { width: 256, rightHanded: how.rightHanded });
        lib.addSun(scene, [0, -1, 0], kind === "StandardMaterial" ? 1 : 3);
        if (how.secondUvs) ground.setVerticesData("uv2", [0, 0, 0, 1, 1, 0, 1, 1]);
        if (how.tangents) ground.setVerticesData("tangent", Array(4).fill([1, 0, 0, 1]).flat());
        const place = { ...texture, coordinatesIndex: Number(how.secondUvs ?? 0) };
        // A linear texture shows less contrast, so double the contrast. In too flat a picture, rounding noise would
        // dominate the measured frequency and direction.
        const color = tiled(hills.color(undefined, linear ? 36 : 18), scene, { ...place, level, gammaSpace: !linear });
        const normal = tiled(hills.normal, scene, { ...place, level: bump });
        const own = {
          PBRMaterial: { albedoTexture: color, bumpTexture: normal, metallic: 0, roughness: 1 },
          StandardMaterial: { diffuseTexture: color, bumpTexture: normal, specularColor: lib.Color3.Black() },
          OpenPBRMaterial: { baseColorTexture: color, geometryNormalTexture: normal, specularWeight: 0 },
        }[kind];
        ground.material = Object.assign(new lib[kind]("hills", scene), own, how.flags);
        const [before, picture] = [await lookOf(scene), await lib.capture(scene)];
        const { reports, undo } = await lib.convertMaterialsAsync([ground.material], { structure: true });
        const [after, textures] = [await lookOf(scene), ground.material.getActiveTextures().length];
        undo();
        return {
          before,
          after,
          textures,
          reason: reports[0].reason,
          undone: lib.difference(await lib.capture(scene), picture),
        };
      }, given);
      expect(found).toMatchObject({ reason: undefined, textures: 0, undone: 0 });
      expectAlike(found);
    });

    test.each(api === "webgl2" ? ["TerrainMaterial", "MixMaterial"] : ["MixMaterial"])(
      "a %s becomes a terrain with the same mix map",
      async (kind) => {
        const found = await run(async (lib, engine, kind) => {
          const { scene, ground } = lib.createStage(engine, { width: 128 });
          new lib.HemisphericLight("sky", lib.Vector3.Up(), scene).specular.setAll(0);
          const corners = [
            [255, 0, 0],
            [0, 255, 0],
            [0, 0, 255],
            [255, 0, 0, kind === "MixMaterial" ? 0 : 255],
          ];
          const mix = lib.textureOf(
            lib.paint(16, 16, (x, y) => corners[(x >> 3) + 2 * (y >> 3)]),
            scene,
          );
          const old = (ground.material = Object.assign(new lib[kind]("land", scene), {
            mixTexture: mix,
            mixTexture1: mix,
          }));
          const hues = [
            [1, 0.3, 0.3],
            [0.3, 1, 0.3],
            [0.3, 0.3, 1],
            [1, 1, 0.3],
          ].slice(0, kind === "MixMaterial" ? 4 : 3);
          hues.forEach(
            (hue, i) => (old[`diffuseTexture${i + 1}`] = tiled(hills.color(hue), scene, { uScale: 4, vScale: 4 })),
          );
          const look = async () => {
            const image = await lib.capture(scene);
            const boxes = [
              [4, 4],
              [68, 4],
              [4, 68],
              [68, 68],
            ].map(([x, y]) => [x, y, 56, 56]);
            return {
              colors: boxes.flatMap((box) => lib.meanColor(image, box)),
              frequency: lib.grain(lib.plane(image, 0, [12, 12, 32, 32]), 32).frequency,
            };
          };
          const before = await look();
          const { reports, undo } = await lib.convertMaterialsAsync(scene, { method: "ellipses" });
          const { terrain } = reports.find(({ material }) => material === old);
          const facts = [
            ground.material === terrain,
            terrain.layers.length - hues.length,
            terrain.layers[1].rule.splat.texture === mix,
          ];
          const after = await look();
          undo();
          return { before, after, facts: [...facts, ground.material === old, scene.materials.includes(terrain)] };
        }, kind);
        expect(found.facts).toEqual([true, 0, true, true, false]);
        expect(found.after.colors).toEqual(found.before.colors.map((level) => expect.toBeNear(level, 6)));
        expect(found.after.frequency / found.before.frequency).toBeNear(1, 0.2);
      },
    );

    if (api !== "webgl2") return;

    if (api === "webgl2")
      test.each(["albedoTexture", "opacityTexture"])("the holes in an %s stay, tested or blended", async (slot) => {
        const [before, after] = await run(async (lib, engine, slot) => {
          const { scene, ground } = lib.createStage(engine, { width: 128 });
          scene.clearColor.set(0, 0, 0, 1);
          const color = hills.color();
          const data = color.data.map((level, at) => (at % 4 < 3 ? level : 255 * (color.data[at - 3] > 155)));
          const material = (ground.material = lib.matte(scene, { unlit: true, albedoTexture: tiled(color, scene) }));
          material[slot] = tiled({ ...color, data }, scene, { hasAlpha: true });
          const look = async () => [
            lib.meanColor(await lib.capture(scene))[0],
            material.needAlphaBlending(),
            material.getActiveTextures().length,
          ];
          const first = await look();
          await lib.convertMaterialsAsync(scene, { accept: "poor" });
          return [first, await look()];
        }, slot);
        expect(after).toEqual([expect.toBeNear(before[0], 8), slot === "opacityTexture", 0]);
      });

    test("a scene goes on drawing, keeps what does not tile, and frees only the textures that nothing uses", async () => {
      const found = await run(async (lib, engine) => {
        const { scene, ground } = lib.createStage(engine, { width: 32 });
        const canvas = new lib.DynamicTexture("painted", 64, scene, true);
        canvas.getContext().putImageData(new ImageData(new Uint8ClampedArray(hills.color().data), 64), 0, 0);
        Object.assign(canvas, { uScale: 3, vScale: 3, wrapU: 1, wrapV: 1 }).update();
        const [shared, sign] = [tiled(hills.color(), scene), tiled(hills.color(), scene, { uScale: 0.3, vScale: 0.3 })];
        Object.entries({ floor: canvas, wall: shared, sign, spared: shared }).forEach(([name, albedoTexture], i) => {
          (i ? ground.clone(name) : ground).material = lib.matte(scene, { name, unlit: true, albedoTexture });
          if (i) scene.getMeshByName(name).position.x += 2 * i;
        });
        await lib.capture(scene);
        const [fractions, reds] = [[], []];
        let conversion;
        void lib
          .convertMaterialsAsync(scene, {
            exclude: ["spared"],
            method: "ellipses",
            onProgress: (fraction) => fractions.push(fraction),
          })
          .then((made) => (conversion = made));
        for (let more = 3; more > 0; more -= Number(Boolean(conversion))) {
          reds.push(lib.meanColor({ width: 32, height: 32, data: await lib.drawAndRead(scene, 32, 32) })[0]);
          await new Promise((resolve) => setTimeout(resolve, 20));
        }
        const freed = conversion.disposeTextures();
        return {
          reasons: Object.fromEntries(
            conversion.reports.map(({ material, reason }) => [material.name, reason ?? "converted"]),
          ),
          left: [freed, ...[canvas, shared, sign].map((texture) => scene.textures.includes(texture))],
          refusal: await Promise.resolve()
            .then(conversion.undo)
            .catch(({ message }) => message),
          fractions,
          reds,
        };
      });
      expect(found.reasons).toEqual({ floor: "converted", wall: "converted", sign: expect.stringMatching("atlas") });
      expect([found.left, found.refusal]).toEqual([[1, false, true, true], expect.stringMatching("disposeTextures")]);
      expect([found.fractions.at(-1), found.fractions]).toEqual([1, found.fractions.toSorted((a, b) => a - b)]);
      for (const red of found.reds) expect(red).toBeNear(150, 5);
    });

    test("an abort takes back what has been converted, and wrong arguments are named", async () => {
      const found = await run(async (lib, engine) => {
        const { scene, ground } = lib.createStage(engine, { width: 32 });
        const materials = [
          [1, 1, 1],
          [1, 0, 1],
        ].map((hue) => lib.matte(scene, { unlit: true, albedoTexture: tiled(hills.color(hue), scene) }));
        materials.forEach((material) => (ground.clone("").material = material));
        const controller = new AbortController();
        const aborted = {
          signal: controller.signal,
          method: "ellipses",
          onReport: () => controller.abort(new Error("enough")),
        };
        const calls = [
          [materials, aborted],
          [{}],
          [scene, { include: ["moss"] }],
          [scene, { kappa: 9 }],
          [scene, { scale: 0 }],
        ];
        const messages = [];
        for (const call of calls)
          messages.push(await lib.convertMaterialsAsync(...call).catch(({ message }) => message));
        return {
          messages,
          areWhole: materials.map(
            (material) => Boolean(material.albedoTexture) && !lib.GaborMaterialPlugin.of(material),
          ),
        };
      });
      expect(found).toEqual({
        messages: [/enough/, /takes a scene/, /no material "moss"/, /kappa/, /scale/].map((cause) =>
          expect.stringMatching(cause),
        ),
        areWhole: [true, true],
      });
    });

    describeShared("the loader and the call decide as the command does", () => {
      test.each([
        ["floor-draco", [[0, 0]]],
        ["floor-meshopt", [[0, 0]]],
        [
          "column-variants",
          [
            [1, 0],
            [1, 0],
          ],
        ],
        ["panel-lamp", [expect.stringMatching("emission map")]],
      ])("on %s", async (name, decisions) => {
        const found = await run(async (lib, engine, name) => {
          const [reports, options] = [[], { method: "rings" }];
          const load = async (EXT_gabor_noise) => {
            const { scene, ground } = lib.createStage(engine, { width: 16 });
            ground.dispose();
            await lib.AppendSceneAsync(`/shared/levels/small/${name}.glb`, scene, {
              pluginOptions: { gltf: { extensionOptions: { EXT_gabor_noise } } },
            });
            return scene;
          };
          await load({ ...options, convert: true, onReport: (report) => reports.push(report) });
          const later = await lib.convertMaterialsAsync(
            (await load({})).materials.filter((material) => material.albedoTexture),
            options,
          );
          return [reports, later.reports].map((all) => all.map(({ wrap, reason }) => wrap ?? reason));
        }, name);
        expect(found).toEqual([decisions, decisions]);
      });
    });
  },
  {},
  new URL("page.js", import.meta.url),
);
