// Tests the limits of the weakest GPUs, the bugs of some GPUs, and how many bytes a frame uploads.
import { traceLine } from "../../translator/index.js";
import { onBothApis } from "../babylon/on-both-apis.js";

onBothApis(
  (run, api) => {
    beforeAll(() =>
      run(async () => {
        const read = async (name) => (await fetch(`/project/test/compatibility/fixtures/${name}.gabor.json`)).json();
        window.assets = { noise: await read("gabor"), shapes: await read("shapes") };
      }),
    );

    test("with 30 materials and a terrain, a moving camera uploads under 8 KB a frame", async () => {
      const perFrame = await run(async (lib, engine) => {
        const { noise, shapes } = window.assets;
        const { scene, ground, camera } = lib.createStage(engine, { width: 32, span: 8 });
        lib.addSun(scene);
        const vary = { tint: { from: "distance", domain: [0, 100], range: [0.5, 1] } };
        ground.material = new lib.GaborTerrainMaterial(
          "land",
          [{ asset: shapes }, { asset: shapes, rule: { height: [1, 2] } }],
          scene,
        );
        for (let i = 0; i < 30; i++) {
          const box = Object.assign(lib.MeshBuilder.CreateBox("box", {}, scene), { material: lib.matte(scene) });
          box.position.set(1 + (i % 6), 1, 1 + i / 6);
          new lib.GaborMaterialPlugin(box.material, { asset: noise, seed: i, vary });
        }
        const frames = async (count) => {
          for (let frame = 0; frame < count; frame++, camera.position.x += 0.01) await lib.capture(scene);
        };
        await frames(3);
        return (await lib.countUploads(() => frames(4))) / 4;
      });
      expect(perFrame).toBeGreaterThan(0);
      expect(perFrame).toBeLessThan(8000);
    });

    test("a GaborMaterial and a GaborBlock upload no parameters in a still scene", async () => {
      const found = await run(async (lib, engine) => {
        const { scene, ground } = lib.createStage(engine, { width: 16 });
        const { noise } = window.assets;
        const bytes = [];
        for (ground.material of [
          new lib.GaborMaterial("m", noise, scene),
          lib.showing(new lib.GaborBlock("b", noise).color, scene),
        ]) {
          for (let frame = 0; frame < 3; frame++) await lib.capture(scene);
          bytes.push(await lib.countUploads(() => lib.capture(scene)));
        }
        return bytes;
      });
      for (const bytes of found) expect(bytes).toBeLessThan(600);
    });

    test("what is changed in place is still followed", async () => {
      const found = await run(async (lib, engine) => {
        const { scene, ground } = lib.createStage(engine, { width: 16 });
        const map = lib.textureOf({ width: 2, height: 1, data: [0, 0, 0, 255, 255, 0, 0, 255] }, scene);
        const options = { tint: [1, 1, 1], vary: { tint: { from: map, range: [0.5, 1] } } };
        const material = (ground.material = new lib.GaborMaterial("m", window.assets.noise, scene, options));
        const changes = [
          () => (material.tint[0] = 0.5),
          () => (material.vary.tint.range[0] = 0),
          () => (material.vary.tint.domain = [0, 0.2]),
          () => (map.uOffset = 0.5),
        ];
        const pictures = [await lib.capture(scene)];
        for (const change of changes) pictures.push((change(), await lib.capture(scene)));
        return changes.map((_, i) => lib.meanDifference(pictures[i], pictures[i + 1]));
      });
      for (const levels of found) expect(levels).toBeGreaterThan(3);
    });

    test("four blocks in one graph fit the least limits of WebGL2", async () => {
      const found = await run(async (lib, engine) => {
        const { scene, ground } = lib.createStage(engine, { width: 32 });
        const merger = new lib.ColorMergerBlock("merger");
        const [red, green, ...others] = [0, 1, 2, 3].map(
          (seed) => new lib.GaborBlock("b", window.assets.shapes, { seed }).height,
        );
        const sum = new lib.AddBlock("sum");
        others.forEach((height, i) => height.connectTo(sum.inputs[i]));
        [red, green, sum.output].forEach((height, i) => height.connectTo(merger["rgb"[i]]));
        ground.material = lib.showing(merger.rgb, scene);
        const picture = await lib.capture(scene);
        const alike = lib.correlation(lib.plane(picture, 0), lib.plane(picture, 1));
        const [gl, { program }] = [engine._gl, ground.subMeshes[0].effect.getPipelineContext()];
        if (!gl) return { alike };
        const uniforms = Array.from({ length: gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS) }, (_, i) =>
          gl.getActiveUniform(program, i),
        );
        const loose = uniforms.filter(({ name }) => gl.getUniformLocation(program, name));
        const vectors = loose.reduce((total, { size, type }) => total + size * (type === gl.FLOAT_MAT4 ? 4 : 1), 0);
        const samplers = loose.filter(({ type }) => type === gl.SAMPLER_2D || type === gl.SAMPLER_2D_ARRAY).length;
        return {
          alike,
          fits: [vectors <= 224, samplers <= 16, gl.getProgramParameter(program, gl.ACTIVE_UNIFORM_BLOCKS) <= 12],
        };
      });
      expect(found).toEqual({ alike: expect.toBeNear(0, 0.4), ...(api === "webgl2" && { fits: [true, true, true] }) });
    });

    test("beside so many lights that no uniform block is left, the parameters lie in a texture", async () => {
      const found = await run(async (lib, engine) => {
        const { scene, ground } = lib.createStage(engine, { width: 32 });
        ground.material = Object.assign(new lib.StandardMaterial("m", scene), { maxSimultaneousLights: 7 });
        new lib.GaborMaterialPlugin(ground.material, { asset: window.assets.shapes });
        lib.addSun(scene, [0, -1, 0], 0.8);
        const before = await lib.capture(scene);
        for (let i = 0; i < 6; i++) new lib.PointLight("dark", lib.Vector3.Up(), scene).intensity = 0;
        await lib.capture(scene);
        return [
          lib.difference(before, await lib.capture(scene)),
          ground.subMeshes[0].effect.defines.includes("GABOR_DATA_TEXTURE"),
        ];
      });
      expect(found).toEqual([expect.toBeNear(0, 0.2), true]);
    });

    test("a line of a shader as the browser gets it leads to its source", async () => {
      const source = await run(async (lib, engine) => {
        const { scene, ground } = lib.createStage(engine, { width: 16 });
        ground.material = new lib.GaborMaterial("m", window.assets.shapes, scene);
        await lib.capture(scene);
        return ground.subMeshes[0].effect.fragmentSourceCode;
      });
      const line = source.split("\n").find((text) => text.includes("0x7feb352du"));
      expect(traceLine(line)).toEqual([expect.stringMatching(/^shaders\/common\.glsl:\d+$/)]);
    });

    if (api === "webgl2")
      test("with Adreno's structs of 16 bits, noise, shapes and terrain draw as without", async () => {
        const found = await run(async (lib) => {
          const { noise, shapes } = window.assets;
          const makers = {
            noise: (scene) => new lib.GaborMaterial("m", noise, scene, { mapping: "world" }),
            shapes: (scene) =>
              new lib.GaborMaterialPlugin(lib.matte(scene), { asset: shapes, mapping: "triplanar" })._material,
            terrain: (scene) =>
              new lib.GaborTerrainMaterial(
                "m",
                [{ asset: noise }, { asset: shapes, rule: { noise: { size: 0.5 }, patchSize: 0.1 } }],
                scene,
              ),
            // A control: the emulated bug must visibly break a shader that does keep its position in a struct.
            control: (scene) => {
              const material = lib.matte(scene);
              material.customShaderNameResolve = (name, uniforms, buffers, samplers, defines, attributes, options) => {
                options.processFinalCode = (_, code) =>
                  code.replace(
                    /(glFragColor|gl_FragColor)=finalColor;/,
                    "struct Place{vec3 at;};$1=vec4(fract(Place(vPositionW).at),1.);",
                  );
                return name;
              };
              return material;
            },
          };
          const engines = [window.engine, await lib.createEngine("webgl2")];
          const sources = lib.emulateAdreno(engines[1]._gl);
          const levels = {};
          for (const [name, make] of Object.entries(makers)) {
            const pictures = [];
            for (const engine of engines) {
              const { scene, ground } = lib.createStage(engine, { width: 64, corner: [300, 200] });
              lib.addSun(scene);
              ground.material = make(scene);
              pictures.push(await lib.capture(scene));
              scene.dispose();
            }
            levels[name] = lib.difference(...pictures);
          }
          engines[1].dispose();
          return { ...levels, ours: sources.flatMap((source) => source.match(/struct\s+gabor\w*/gi) ?? []) };
        });
        const same = expect.toBeNear(0, 0.5);
        expect(found).toEqual({ noise: same, shapes: same, terrain: same, control: expect.any(Number), ours: [] });
        expect(found.control).toBeGreaterThan(10);
      });

    if (api === "webgpu")
      describe("at WebGPU's default limits", () => {
        /** Draws the crowded scene with `more` extra varyings, each of which comes from a clip plane. */
        const drawCrowded = (more) =>
          run(async (lib, engine, count) => {
            const messages = [];
            const { Warn, Error } = lib.Logger;
            lib.Logger.Warn = lib.Logger.Error = (message) => messages.push(message);
            const scene = lib.crowdedScene(engine, (material) => {
              const options = { asset: window.assets.shapes, mapping: "triplanar", space: "object", perInstance: true };
              new lib.GaborMaterialPlugin(material, options);
              for (const name of ["clipPlane", "clipPlane2", "clipPlane3"].slice(0, count))
                material[name] = lib.planeAbove();
            });
            await lib.capture(scene);
            const picture = await lib.capture(scene);
            Object.assign(lib.Logger, { Warn, Error });
            const [box, ground] = [
              [22, 44, 12, 12],
              [44, 88, 8, 6],
            ];
            return {
              allowed: engine.currentLimits.maxInterStageShaderVariables,
              hasBox: lib.deviation(lib.plane(picture, 0, box)) > 5,
              hasGround: lib.meanColor(picture, ground)[1] > 200,
              messages,
            };
          }, more);

        test.each([0, 1])("the crowded scene draws, with %i more varyings", async (more) =>
          expect(await drawCrowded(more)).toEqual({ allowed: 16, hasBox: true, hasGround: true, messages: [] }),
        );

        test("where a textured material takes the last varying, ours draws with flat normals and says so", async () =>
          expect(await drawCrowded(2)).toMatchObject({
            hasBox: true,
            hasGround: true,
            messages: [expect.stringMatching(/needs 17 .* flat normals/)],
          }));

        test("past that, the error names the limit, and the rest of the frame is drawn", async () =>
          expect(await drawCrowded(3)).toMatchObject({
            hasBox: false,
            hasGround: true,
            messages: [
              expect.stringMatching(
                /needs 18 of WebGPU's maxInterStageShaderVariables.* allows 16.*"box" is not drawn/,
              ),
            ],
          }));

        test("so does the error for a ninth vertex buffer", async () => {
          const found = await run(async (lib, engine) => {
            const { scene, ground } = lib.createStage(engine, { width: 16 });
            const [messages, { Error }] = [[], lib.Logger];
            lib.Logger.Error = (message) => messages.push(message);
            ground.skeleton = new lib.Skeleton("bones", "bones", scene);
            new lib.Bone("bone", ground.skeleton);
            for (const kind of [
              "matricesIndices",
              "matricesWeights",
              "matricesIndicesExtra",
              "matricesWeightsExtra",
              "color",
            ])
              ground.setVerticesData(kind, new Float32Array(16));
            ground.numBoneInfluencers = 8;
            ground.material = lib.matte(scene);
            new lib.GaborMaterialPlugin(ground.material, {
              asset: window.assets.shapes,
              vary: { tint: { from: "curvature", range: [0, 1] } },
            });
            await lib.capture(scene);
            lib.Logger.Error = Error;
            return messages;
          });
          expect(found).toEqual([expect.stringMatching(/needs 9 of WebGPU's maxVertexBuffers/)]);
        });
      });
  },
  {},
  new URL("limits-page.js", import.meta.url),
);
