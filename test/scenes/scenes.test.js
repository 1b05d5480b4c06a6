import { onBothApis } from "../babylon/on-both-apis.js";

onBothApis(
  (run, api) => {
    test.each([false, true])("level ground without normals is level; right-handed: %s", async (rightHanded) => {
      const colors = await run(async (lib, engine, rightHanded) => {
        const { scene, ground } = lib.createStage(engine, { width: 16, rightHanded });
        for (const kind of ["normal", "uv"]) ground.removeVerticesData(kind);
        const asset = lib.greyAsset(lib.octaves(1));
        const options = {
          mapping: "world",
          vary: {
            tint: {
              from: "slope",
              range: [
                [0, 1, 0],
                [1, 0, 0],
              ],
            },
          },
        };
        const layers = [
          { asset, tint: [0, 1, 0] },
          { asset, tint: [1, 0, 0], rule: { slope: [0.6, 4] } },
        ];
        const found = [];
        for (ground.material of [
          Object.assign(new lib.GaborTerrainMaterial("land", layers, scene), { unlit: true }),
          new lib.GaborMaterial("m", asset, scene, options),
          lib.showing(new lib.GaborBlock("b", asset, options).color, scene),
        ])
          found.push(lib.meanColor(await lib.capture(scene)).map((level) => Math.round(level / 128)));
        return found;
      }, rightHanded);
      expect(colors).toEqual(Array(3).fill([0, 1, 0]));
    });

    test("a block through an ImageProcessingBlock keeps its colour under an HDR pipeline", async () => {
      const levels = await run(async (lib, engine) => {
        const { scene, ground, camera } = lib.createStage(engine, { width: 32 });
        const processing = new lib.ImageProcessingBlock("processing");
        new lib.GaborBlock("b", lib.richAsset(), { scale: 8 }).color.connectTo(processing.color);
        ground.material = lib.showing(processing.rgb, scene);
        const before = await lib.capture(scene);
        new lib.DefaultRenderingPipeline("p", true, scene, [camera]);
        await lib.capture(scene);
        return lib.difference(await lib.capture(scene), before);
      });
      expect(levels).toBeLessThan(1);
    });

    test("after displaceGround, a ground's heights and curvature are the new ones", async () => {
      const { heights, wanted, bends } = await run(async (lib, engine) => {
        const { scene, ground } = lib.createStage(engine, { width: 16, subdivisions: 8 });
        const asset = lib.greyAsset(lib.octaves(2));
        const vary = { contrast: { from: "curvature", range: [0, 1] } };
        ground.material = new lib.GaborMaterial("m", asset, scene, { vary });
        await lib.capture(scene);
        const before = ground.getHeightAtCoordinates(0.25, 0.5);
        const heightAt = lib.displaceGround(ground, asset, { height: 2, scale: 20 });
        const bends = lib.deviation(ground.getVerticesData("gaborCurvature"));
        return { heights: [before, ground.getHeightAtCoordinates(0.25, 0.5)], wanted: heightAt(0.25, 0.5), bends };
      });
      expect(heights).toEqual([expect.toBeNear(0, 0.005), expect.toBeNear(wanted, 5e-5)]);
      expect(bends).toBeGreaterThan(0.5);
    });

    test("magnified, the light on direct noise is the sampler's", async () => {
      const alike = await run(async (lib, engine) => {
        const { scene, ground } = lib.createStage(engine, { width: 64 });
        const ring = { kind: "ring", bandwidth: 0.2, frequency: 0.1, amplitude: 0.7 };
        const asset = lib.greyAsset([lib.gaborBand(0.3, [0.02, 0, 0.7]), ring], { size: [64, 64], deviation: 0.01 });
        lib.addSun(scene, [-1, -1, 0]);
        ground.material = new lib.GaborMaterial("m", asset, scene, { scale: 8, bump: 0.5, lit: true });
        const { sample } = lib.createSampler(asset, { scale: 8 });
        const shown = lib.plane(await lib.capture(scene));
        const wanted = shown.map((_, i) => {
          const { color, slope } = sample((i % 64) + 0.5, (i >> 6) + 0.5);
          return (
            color[1] * (0.25 + (0.75 * Math.SQRT1_2 * (1 - slope[0] / 2)) / Math.hypot(1, slope[0] / 2, slope[1] / 2))
          );
        });
        return lib.correlation(shown, wanted);
      });
      expect(alike).toBeGreaterThan(0.997);
    });

    if (api === "webgpu")
      test.each([0, 1])("under snapshot rendering in mode %i, every change shows", async (mode) => {
        const aparts = await run(async (lib, engine, mode) => {
          const { scene, ground } = lib.createStage(engine, { width: 64 });
          const [first, second] = [lib.richAsset(), lib.stripes([0.1, 0])].map((asset) => ({
            ...asset,
            size: [64, 64],
          }));
          ground.material = new lib.GaborMaterial("m", first, scene, { mode: "cached" });
          await lib.capture(scene);
          Object.assign(engine, { snapshotRenderingMode: mode, snapshotRendering: true });
          const found = [];
          try {
            for (const change of [{}, { asset: second }, { seed: 3 }, { mode: "direct" }]) {
              Object.assign(ground.material, change);
              let picture;
              for (let frame = 0; frame < 4; frame++) picture = await lib.captureCanvas(scene);
              const { asset, seed, mode } = ground.material;
              found.push(lib.difference(picture, lib.render(asset, { width: 64, height: 64, seed, mode })));
            }
          } finally {
            engine.snapshotRendering = false;
          }
          return found;
        }, mode);
        expect(aparts.filter((levels) => !(levels < 1))).toEqual([]);
      });

    if (api === "webgl2") {
      test("without uniform buffers, eight layers stay within WebGL2's 224 vectors, and are live", async () => {
        const { vectors, aparts } = await run(async (lib, engine) => {
          const own = await lib.createEngine("webgl2");
          own.disableUniformBuffers = true;
          const pictures = [];
          let material;
          for (const each of [engine, own]) {
            const { scene, ground } = lib.createStage(each, { width: 64 });
            lib.addSun(scene);
            const splat = { texture: lib.textureOf({ width: 1, height: 1, data: [90, 0, 0, 255] }, scene) };
            const layers = Array.from({ length: 8 }, (_, seed) => ({
              asset: lib.richAsset(),
              seed,
              scale: 4,
              rule: { splat },
            }));
            ground.material = material = new lib.GaborTerrainMaterial("land", layers, scene);
            pictures.push(await lib.capture(scene));
            material.layers[7].tint = [1, 0, 0];
            pictures.push(await lib.capture(scene));
          }
          const [gl, { program }] = [own._gl, material.getEffect().getPipelineContext()];
          const uniforms = Array.from({ length: gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS) }, (_, i) =>
            gl.getActiveUniform(program, i),
          );
          const vectors = uniforms.reduce((all, { size, type }) => all + size * (type === gl.FLOAT_MAT4 ? 4 : 1), 0);
          own.dispose();
          return {
            vectors,
            aparts: [
              [0, 2],
              [1, 3],
              [2, 3],
            ].map(([a, b]) => (a === 2 ? lib.meanDifference : lib.difference)(pictures[a], pictures[b])),
          };
        });
        expect(vectors).toBeLessThanOrEqual(224);
        expect(aparts.map((levels) => levels > 0.1)).toEqual([false, false, true]);
      });

      test("under multiview, each eye of GaborMaterial has its own matrix, as a texture's has", async () => {
        const found = await run(async (lib, engine) => {
          const { scene, ground, camera } = lib.createStage(engine, { width: 32 });
          if (!engine.getCaps().multiview) return "This browser has no multiview";
          const asset = { ...lib.richAsset(), size: [32, 32] };
          const target = new lib.MultiviewRenderTarget(scene, { width: 32, height: 32 });
          const right = new lib.FreeCamera("right", camera.position.add(new lib.Vector3(0.25, 0, 0)), scene);
          for (const name of ["mode", "orthoLeft", "orthoRight", "orthoTop", "orthoBottom", "rotation", "upVector"])
            right[name] = camera[name];
          Object.assign(camera, {
            outputRenderTarget: target,
            _renderingMultiview: true,
            _rigCameras: [camera, right],
          });
          ground.material = new lib.GaborMaterial("m", asset, scene);
          await lib.whenDrawable(scene);
          for (let frame = 0; frame < 2; frame++) scene.render();
          const gl = engine._gl;
          gl.bindFramebuffer(gl.READ_FRAMEBUFFER, gl.createFramebuffer());
          const eyes = [0, 1].map((eye) => {
            gl.framebufferTextureLayer(
              gl.READ_FRAMEBUFFER,
              gl.COLOR_ATTACHMENT0,
              target.renderTarget._colorTextureArray,
              0,
              eye,
            );
            const image = { width: 32, height: 32, data: new Uint8Array(4096) };
            gl.readPixels(0, 0, 32, 32, gl.RGBA, gl.UNSIGNED_BYTE, image.data);
            return image;
          });
          gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
          camera._rigCameras = [];
          return lib.correlation(lib.plane(eyes[0], 1, [8, 0, 24, 32]), lib.plane(eyes[1], 1, [0, 0, 24, 32]));
        });
        expect(found).toBeGreaterThan(0.99);
      });
    }
  },
  {},
  new URL("page.js", import.meta.url),
);
