import { onBothApis } from "./on-both-apis.js";

onBothApis((run) => {
  describe.each(["PBRMaterial", "StandardMaterial", "OpenPBRMaterial"])("on a %s", (type) => {
    test("colour, normals, roughness and occlusion light as the same maps do as textures", async () => {
      const { levels, withoutMaps } = await run(async (lib, engine, type) => {
        const asset = { ...lib.richAsset(), size: [64, 64] };
        const options = { scale: 2, rotation: 0.7, mode: type === "StandardMaterial" ? "direct" : "cached" };
        const { scene, ground } = lib.createStage(engine, { width: 64 });
        lib.addSun(scene, [0.5, -1, 0.3], type === "StandardMaterial" ? 0.7 : 2);
        const make = () =>
          Object.assign(new lib[type]("lit", scene), {
            metallic: 0,
            roughness: 1,
            specularRoughness: 1,
            specularPower: 8,
          });
        ground.material = make();
        new lib.GaborMaterialPlugin(ground.material, { asset, ...options });
        const noise = await lib.capture(scene);

        const { sample } = lib.createSampler(asset, options);
        const samples = Array.from({ length: 64 * 64 }, (_, i) => sample((i % 64) + 0.5, (i >> 6) + 0.5));
        const map = (read) =>
          lib.textureOf(
            {
              width: 64,
              height: 64,
              data: samples.flatMap((s) => [...read(s), 1].slice(0, 4).map((v) => Math.round(255 * v))),
            },
            scene,
          );
        const data = (read) => Object.assign(map(read), { gammaSpace: false });
        const color = map((s) => s.color);
        // In Babylon, a normal map's red and green point in the directions opposite to u and v.
        const normal = data(({ slope: [x, y] }) => [x, -y, 1].map((part) => 0.5 + part / 2 / Math.hypot(x, y, 1)));
        const [rough, occlusion] = [data((s) => Array(3).fill(s.roughness)), data((s) => Array(3).fill(s.occlusion))];
        const gloss = data((s) => Array(4).fill(1 - s.roughness));
        const maps = {
          PBRMaterial: {
            albedoTexture: color,
            bumpTexture: normal,
            microSurfaceTexture: rough,
            ambientTexture: occlusion,
          },
          StandardMaterial: {
            diffuseTexture: color,
            bumpTexture: normal,
            specularTexture: gloss,
            useGlossinessFromSpecularMapAlpha: true,
            ambientTexture: occlusion,
          },
          OpenPBRMaterial: {
            baseColorTexture: color,
            geometryNormalTexture: normal,
            specularRoughnessTexture: rough,
            ambientOcclusionTexture: occlusion,
          },
        }[type];
        ground.material = Object.assign(make(), maps);
        const levels = lib.difference(await lib.capture(scene), noise);
        ground.material = Object.assign(make(), Object.fromEntries(Object.entries(maps).slice(0, 1)));
        return { levels, withoutMaps: lib.meanDifference(await lib.capture(scene), noise) };
      }, type);
      expect(levels).toBeLessThan(1);
      expect(withoutMaps).toBeGreaterThan(8);
    });
  });

  test("shadows, fog, environment light, instances, thin instances and skinning work as without it", async () => {
    const { levels, spread } = await run(async (lib, engine) => {
      const stage = lib.createStage(engine, { width: 96, span: 8 });
      const { scene, ground } = stage;
      Object.assign(scene, { fogMode: lib.Scene.FOGMODE_EXP, fogDensity: 0.004 });
      const faces = Array.from({ length: 6 }, (_, face) => new Uint8Array(64).fill(30 * face + 40));
      scene.environmentTexture = new lib.RawCubeTexture(scene, faces, 4);
      const box = (x, z) => {
        const mesh = lib.MeshBuilder.CreateBox("box", {}, scene);
        mesh.position.set(x, 1, z);
        return mesh;
      };
      const [instanced, thin, skinned] = [box(1, 1), box(4, 1), box(1, 5)];
      instanced.createInstance("instance").position.set(2.5, 1, 3);
      thin.thinInstanceAdd([lib.Matrix.Identity(), lib.Matrix.Translation(2, 0, 2)]);
      skinned.skeleton = new lib.Skeleton("skeleton", "skeleton", scene);
      new lib.Bone("bone", skinned.skeleton).position = new lib.Vector3(3, 0, 1);
      skinned.setVerticesData("matricesIndices", new Float32Array(96));
      skinned.setVerticesData(
        "matricesWeights",
        new Float32Array(96).map((_, i) => (i % 4 ? 0 : 1)),
      );
      const shadows = new lib.ShadowGenerator(128, lib.addSun(scene));
      for (const mesh of [instanced, thin, skinned]) shadows.addShadowCaster(mesh);
      ground.receiveShadows = true;

      const withMaterial = (material) => {
        for (const mesh of [ground, instanced, thin, skinned]) mesh.material = material;
        return lib.capture(scene).then(() => lib.capture(scene));
      };
      const plain = await withMaterial(
        lib.matte(scene, { albedoColor: new lib.Color3(0.5, 0.5, 0.5).toLinearSpace() }),
      );
      const material = lib.matte(scene);
      new lib.GaborMaterialPlugin(material, {
        asset: lib.greyAsset(lib.octaves(2)),
        contrast: 0,
        mapping: "triplanar",
        bump: 1,
      });
      const levels = [lib.difference(await withMaterial(material), plain)];
      ground.isVisible = scene.fogEnabled = false;
      const unlit = await withMaterial(
        lib.matte(scene, { unlit: true, albedoColor: new lib.Color3(0.5, 0.5, 0.5).toLinearSpace() }),
      );
      levels.push(lib.difference(await withMaterial(new lib.GaborMaterial("noise", lib.greyAsset([]), scene)), unlit));
      return { levels, spread: lib.deviation(lib.plane(plain)) };
    });
    for (const level of levels) expect(level).toBeLessThan(0.5);
    expect(spread).toBeGreaterThan(5);
  });

  test("where floats are too coarse to count lattice cells, a frame still ends, with the noise's mean", async () => {
    const colors = await run(async (lib, engine) => {
      const { scene, ground } = lib.createStage(engine, { width: 64 });
      const asset = lib.greyAsset([
        ...lib.octaves(1),
        { kind: "ring", bandwidth: 0.3, frequency: 0.2, amplitude: 0.5 },
      ]);
      ground.material = new lib.GaborMaterial("noise", asset, scene, { scale: 4e-6, filter: false });
      return lib.meanColor(await lib.capture(scene));
    });
    for (const level of colors) expect(Math.abs(level - 127.5)).toBeLessThan(3);
  });

  describe.each(["direct", "cached"])("in %s mode", (mode) => {
    test("world-mapped meshes meet without a seam", async () => {
      const levels = await run(async (lib, engine, mode) => {
        const { scene, ground } = lib.createStage(engine, { width: 64, span: 0.25 });
        const material = (ground.material = new lib.GaborMaterial("noise", lib.richAsset(), scene, {
          mode,
          mapping: "world",
        }));
        const whole = await lib.capture(scene);
        ground.dispose();
        for (const side of [0, 1]) {
          const half = lib.MeshBuilder.CreateGround("half", { width: 0.125, height: 1 + side }, scene);
          half.position.x = 0.0625 + side / 8;
          half.rotation.y = side * Math.PI;
          half.material = material;
        }
        return lib.difference(await lib.capture(scene), whole);
      }, mode);
      expect(levels).toBeLessThan(0.05);
    });

    test("triplanar blending keeps the contrast where all three planes meet", async () => {
      const spread = await run(async (lib, engine, mode) => {
        const { scene, ground } = lib.createStage(engine);
        ground.material = new lib.GaborMaterial("noise", lib.greyAsset(lib.octaves(2)), scene, {
          mode,
          mapping: "triplanar",
          scale: 3,
        });
        ground.setVerticesData("position", [-1, 2, -1, 1, 0, -1, -1, 0, 1, 1, -2, 1]);
        ground.setVerticesData("normal", Array(12).fill(1));
        ground.material.backFaceCulling = false;
        return lib.deviation(lib.plane(await lib.capture(scene)));
      }, mode);
      expect(spread / 25.5).toBeNear(1, 0.05);
    });

    test("normals turn with the mapping: light falls on the same side of each bump", async () => {
      const matches = await run(async (lib, engine, mode) => {
        const { scene, ground } = lib.createStage(engine, { width: 64 });
        const asset = lib.greyAsset(lib.octaves(3).slice(1), { size: [64, 64] });
        const [sun, found] = [lib.addSun(scene), []];
        const material = (ground.material = new lib.GaborMaterial("noise", asset, scene, {
          mode,
          scale: 2.5,
          bump: 1,
        }));
        ground.rotation.y = Math.PI / 2;
        for (material.mapping of ["uv", "world", "triplanar", ...(mode === "direct" ? ["surface", "solid"] : [])]) {
          material.rotation = found.length;
          material.lit = false;
          const heights = lib.plane(await lib.capture(scene));
          material.lit = true;
          sun.direction.set(1, -1, 1);
          const light = lib.plane(await lib.capture(scene)).map((value, i) => value / heights[i]);
          // The light comes from the screen's bottom left, so it brightens slopes that rise to the right and upwards.
          const inside = [...heights.keys()].filter((i) => i > 64 && i < 63 * 64 && i % 64 > 0 && i % 64 < 63);
          const rise = inside.map((i) => heights[i + 1] - heights[i - 1] + heights[i - 64] - heights[i + 64]);
          found.push(
            lib.correlation(
              rise,
              inside.map((i) => light[i]),
            ),
          );
        }
        return found;
      }, mode);
      for (const match of matches) expect(match).toBeGreaterThan(0.9);
    });

    test("a grazing view is closer to a 16× supersampled one than the unfiltered view is", async () => {
      const [filtered, unfiltered] = await run(async (lib, engine, mode) => {
        const stage = lib.createStage(engine, { width: 512, span: 20, subdivisions: 100 });
        const material = new lib.GaborMaterial("noise", lib.richAsset(), stage.scene, {
          mode,
          mapping: "world",
          filter: false,
        });
        stage.ground.material = material;
        lib.graze(stage, 0.4, 0.45);
        const reference = lib.shrink(await lib.capture(stage.scene), 4);
        engine.setSize(128, 128);
        const found = [];
        for (material.filter of [true, false])
          found.push(lib.meanDifference(await lib.capture(stage.scene), reference));
        return found;
      }, mode);
      expect(filtered).toBeLessThan(0.6 * unfiltered);
    });
  });
});
