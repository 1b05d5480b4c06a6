// Tests patterns on meshes that move, wrap round on themselves, have hundreds of instances, are spherical, or lie far
// from the origin.
/* global assets, redWhere, fromTheSide, disagreement -- set in the page */
import { onBothApis } from "../babylon/on-both-apis.js";
import { ASSETS } from "./assets.js";

/** Runs in the page. */
function addHelpers(lib, _, assets) {
  window.assets = assets;
  /** A black terrain, with a red second layer wherever `rule` applies. */
  window.redWhere = (scene, rule, options, more = {}) => {
    const layers = [
      { asset: assets.grey, tint: 0, ...more },
      { asset: assets.stones, tint: [100, 0, 0], rule, ...more },
    ];
    return Object.assign(new lib.GaborTerrainMaterial("land", layers, scene, options), { unlit: true });
  };
  /** Looks at the stage from the side, along z. */
  window.fromTheSide = ({ camera, ground }) => {
    camera.position.copyFrom(ground.position).z -= 50;
    camera.rotation.x = 0;
    camera.upVector.set(0, 1, 0);
    ground.setEnabled(false);
  };
  /**
   * The mean difference between each pixel's red and the second layer's share on the CPU, which is sampled at
   * `pointAt(x, y)`.
   */
  window.disagreement = async (scene, terrain, pointAt) => {
    const [image, sampler, misses] = [await lib.capture(scene), await terrain.createSamplerAsync(), []];
    for (let y = 2; y < image.height; y += 9)
      for (let x = 2; x < image.width; x += 9) {
        const point = pointAt((x + 0.5) / image.width, 1 - (y + 0.5) / image.height);
        if (point) misses.push(Math.abs(image.data[4 * (y * image.width + x)] / 255 - sampler.sharesAt(point)[1]));
      }
    return lib.mean(misses);
  };
}

onBothApis((run) => {
  beforeAll(() => run(addHelpers, ASSETS));

  describe("object space", () => {
    test("a lit terrain that is moved and turned with its camera and its light keeps its pixels; in the world it does not", async () => {
      const [object, world] = await run(async (lib, engine) => {
        const { scene, ground, camera } = lib.createStage(engine, { width: 128, span: 2.4, corner: [-1.2, -1.2] });
        const boulder = lib.MeshBuilder.CreateSphere("boulder", { diameter: 2, segments: 12 }, scene);
        boulder.scaling.set(1.1, 0.8, 0.9);
        const splat = {
          texture: lib.textureOf({ width: 2, height: 1, data: [90, 0, 0, 255, 255, 0, 0, 255] }, scene),
          bounds: [-1, -1, 1, 1],
        };
        const vary = {
          tint: { from: "noise", size: 0.7, range: [0.6, 1] },
          contrast: { from: "height", range: [0.5, 1] },
        };
        const layers = [
          { asset: assets.stones, variation: 1, vary },
          { asset: assets.rich, bump: 1, rule: { slope: [0, 1.1], patchSize: 0.1, noise: { size: 0.6 }, splat } },
        ];
        const terrain = (boulder.material = new lib.GaborTerrainMaterial("land", layers, scene));
        ground.isVisible = false;
        boulder.parent = camera.parent = lib.addSun(scene).parent = ground;
        const found = [];
        for (terrain.space of ["object", "world"]) {
          ground.position.setAll(0);
          ground.rotation.setAll(0);
          const before = await lib.capture(scene);
          ground.position.set(7.3, -2.1, 4.4);
          ground.rotation.set(0.7, 2.1, -1.2);
          found.push(lib.difference(await lib.capture(scene), before));
        }
        return found;
      });
      expect(object).toBeLessThan(0.1);
      expect(world).toBeGreaterThan(3);
    });

    test("the pattern has its size in the world, and follows a skin and an instance", async () => {
      const levels = await run(async (lib, engine) => {
        const { scene, ground, camera } = lib.createStage(engine, { width: 128, span: 1, corner: [-0.5, -0.5] });
        const material = (ground.material = new lib.GaborMaterial("prop", assets.stones, scene, {
          mapping: "triplanar",
          space: "object",
        }));
        const before = await lib.capture(scene);
        const changes = [];
        const look = async () => changes.push(lib.difference(await lib.capture(scene), before));
        ground.scaling.set(3, 1, 2);
        await look();
        const twin = ground.createInstance("twin");
        twin.position.x = camera.position.x = 20;
        await look();
        twin.dispose();
        const count = ground.getTotalVertices();
        ground.skeleton = new lib.Skeleton("bones", "bones", scene);
        const bone = new lib.Bone("bone", ground.skeleton, null, lib.Matrix.Identity());
        ground.setVerticesData("matricesIndices", Array(4 * count).fill(0));
        ground.setVerticesData("matricesWeights", Array(count).fill([1, 0, 0, 0]).flat());
        ground.alwaysSelectAsActiveMesh = true;
        bone.position = new lib.Vector3(2, 0, 0);
        camera.position.x = 6;
        material.markDirty(true);
        await look();
        return changes;
      });
      for (const level of levels) expect(level).toBeLessThan(0.1);
    });

    test.each(["world", "object"])(
      "in %s space, noise rules and patches are as wide as high on a wall, and the sampler agrees",
      async (space) => {
        const { ratios, miss } = await run(async (lib, engine, space) => {
          const stage = lib.createStage(engine, { width: 256, span: 8, corner: [-4, -4] });
          fromTheSide(stage);
          const wall = lib.MeshBuilder.CreateBox("wall", { size: 8 }, stage.scene);
          const terrain = (wall.material = redWhere(stage.scene, {}, { space }, { asset: lib.greyAsset([]) }));
          const ratios = [];
          for (terrain.layers[1].rule of [{ cover: 0.5, patchSize: 0.4 }, { noise: { size: 0.7 } }]) {
            const red = lib.plane(await lib.capture(stage.scene), 0);
            const [across, down] = [2, 512].map((step) =>
              lib.mean(red.map((value, at) => Math.abs(value - red[(at + step) % red.length]))),
            );
            ratios.push(across / down);
          }
          const miss =
            space === "object"
              ? await disagreement(stage.scene, terrain, (u, v) => ({ x: 8 * u - 4, y: 8 * v - 4, z: -4.01 }))
              : 0;
          return { ratios, miss };
        }, space);
        for (const ratio of ratios) expect(ratio).toBeNear(1, 0.15);
        expect(miss).toBeLessThan(0.06);
      },
    );
  });

  test.each([
    ["rich", { wrap: [0.5, 0.75], variation: 1, offset: [0.3, 0.1] }],
    ["rich", { wrap: [0.5, 0], mode: "cached", rotation: 0.5 }],
    ["stones", { wrap: [0.6, 0.5], scale: 0.8, rotation: 0.4 }],
    ["paving", { wrap: [0.6, 0.7], scale: 1.1 }],
    ["brick", { wrap: [0.5, 0], scale: 1.2, offset: [0.2, 0.1] }],
  ])("%s closes as on the CPU, with %j", async (name, options) => {
    const levels = await run(
      async (lib, engine, [name, options]) => {
        const [width, height] = assets[name].size;
        const { scene, ground } = lib.createStage(engine, { width, height });
        ground.material = new lib.GaborMaterial("tube", assets[name], scene, options);
        return lib.difference(await lib.capture(scene), lib.render(assets[name], { width, height, ...options }));
      },
      [name, options],
    );
    expect(levels).toBeLessThan(1);
  });

  describe("perInstance", () => {
    test.each(["meshes", "instances", "thin instances"])(
      "two %s differ, and each keeps its picture when they change places",
      async (kind) => {
        const { apart, kept, alone, calls } = await run(async (lib, engine, kind) => {
          const { scene, ground } = lib.createStage(engine, { width: 128, height: 64, span: 2 });
          ground.dispose();
          const crate = lib.MeshBuilder.CreateGround("crate", { width: 1, height: 1 }, scene);
          crate.material = lib.matte(scene, { unlit: true });
          new lib.GaborMaterialPlugin(crate.material, {
            asset: assets.stones,
            mapping: "triplanar",
            space: "object",
            perInstance: true,
            variation: 1,
          });
          crate.material.freeze();
          const crates =
            kind === "meshes"
              ? [crate, crate.clone("crate")]
              : kind === "instances"
                ? [0, 1].map(() => crate.createInstance("crate"))
                : [];
          crate.isVisible = kind !== "instances";
          const placedAt = async (...xs) => {
            crates.forEach((one, i) => one.position.set(xs[i], 0, 0.5));
            if (crates.length === 0)
              crate.thinInstanceSetBuffer(
                "matrix",
                Float32Array.from(xs.flatMap((x) => [...lib.Matrix.Translation(x, 0, 0.5).m])),
              );
            const image = await lib.capture(scene);
            return [0, 64].map((left) => ({ data: lib.plane(image, 1, [left, 0, 64, 64]) }));
          };
          const unlike = (a, b) => lib.mean(a.data.map((value, at) => Math.abs(value - b.data[at])));
          const [first, second] = await placedAt(0.5, 1.5);
          const drawn = engine._drawCalls.current;
          scene.render();
          const calls = engine._drawCalls.current - drawn;
          const swapped = await placedAt(1.5, 0.5);
          const [stays] = await placedAt(100, 0.5);
          return {
            apart: unlike(first, second),
            kept: unlike(first, swapped[1]) + unlike(second, swapped[0]),
            alone: unlike(second, stays),
            calls,
          };
        }, kind);
        expect(apart).toBeGreaterThan(10);
        expect(kept + alone).toBeLessThan(0.2);
        expect(calls).toBe(kind === "meshes" ? 2 : 1);
      },
    );

    test.each(["rich", "stones", "paving"])("panels of %s differ and still meet", async (name) => {
      const { apart, seams, most } = await run(async (lib, engine, name) => {
        const { scene, ground } = lib.createStage(engine, { width: 512, span: 2 });
        ground.dispose();
        const panel = lib.MeshBuilder.CreateGround("panel", { width: 1, height: 1 }, scene);
        panel.material = new lib.GaborMaterial("panel", assets[name], scene, {
          wrap: [1, 1],
          perInstance: true,
          scale: 0.9,
        });
        [panel, ...[1, 2, 3].map(() => panel.createInstance("panel"))].forEach((one, i) =>
          one.position.set(0.5 + (i & 1), 0, 0.5 + (i >> 1)),
        );
        const image = await lib.capture(scene);
        const unlike = (...boxes) => {
          const [first, second] = boxes.map((box) => lib.plane(image, 1, box));
          return lib.mean(first.map((value, at) => Math.abs(value - second[at])));
        };
        const steps = [0, 1].map((axis) =>
          Array.from({ length: 511 }, (_, at) =>
            unlike(...[at, at + 1].map((line) => (axis ? [0, line, 512, 1] : [line, 0, 1, 512]))),
          ),
        );
        const [seams, most] = [steps.map((all) => all[255]), steps.map((all) => Math.max(...all.toSpliced(255, 1)))];
        return { apart: unlike([0, 0, 256, 256], [256, 0, 256, 256]), seams, most };
      }, name);
      expect(apart).toBeGreaterThan(3);
      seams.forEach((step, axis) => expect(step).toBeLessThanOrEqual(1.05 * most[axis]));
    });

    test("the sampler knows each instance's pattern, and its slope under an uneven scale", async () => {
      const misses = await run(async (lib, engine) => {
        const { scene, ground } = lib.createStage(engine, { width: 256, height: 128, span: 4, corner: [-2, -1] });
        ground.dispose();
        const hill = lib.MeshBuilder.CreateSphere("hill", { diameter: 2, segments: 24 }, scene);
        const terrain = (hill.material = redWhere(scene, { slope: [0.5, 2] }, { perInstance: true }, { scale: 4 }));
        hill.position.x = -1;
        const flat = hill.createInstance("flat");
        flat.position.x = 1;
        flat.scaling.y = 0.3;
        const above = (u, v) =>
          Math.hypot(((4 * u) % 2) - 1, 2 * v - 1) < 0.9 ? { x: 4 * u - 2, y: 5, z: 2 * v - 1 } : undefined;
        const bySlope = await disagreement(scene, terrain, above);
        terrain.layers[1].rule = { noise: { size: 0.5 }, patchSize: 0.5 };
        const byNoise = await disagreement(scene, terrain, above);
        [hill, flat].forEach((mesh, index) => lib.setGaborPattern(mesh, 1000 + index));
        return [bySlope, byNoise, await disagreement(scene, terrain, above)];
      });
      for (const miss of misses) expect(miss).toBeLessThan(0.05);
    });
  });

  test("a sphere has no slope once up is radial, and the rules follow displaceGround on it", async () => {
    const found = await run(async (lib, engine) => {
      const stage = lib.createStage(engine, { width: 192, span: 12, corner: [24, -6] });
      const { scene } = stage;
      fromTheSide(stage);
      scene.clearColor.set(0, 0, 0, 1);
      const planet = lib.MeshBuilder.CreateSphere("planet", { diameter: 10, segments: 48 }, scene);
      planet.position.x = 30;
      const terrain = (planet.material = redWhere(scene, { slope: [0.3, 2] }, {}, { asset: lib.greyAsset([]) }));
      const red = async () => lib.mean(lib.plane(await lib.capture(scene), 0, [48, 48, 96, 96])) / 255;
      const upright = await red();
      terrain.up = "radial";
      const radial = await red();
      const heightAt = lib.displaceGround(planet, lib.greyAsset([lib.gaborBand(1 / 64, [0.02, 0.01, 1])]), {
        up: "radial",
        height: 2,
        scale: 30,
        offset: [0.1, 0],
      });
      const [positions, normals, own] = [planet.getVerticesData("position"), planet.getVerticesData("normal"), []];
      const points = Array.from({ length: 200 }, (_, i) => lib.Vector3.FromArray(positions, 75 * i));
      const lifts = points.map((point) => Math.abs(point.length() - 5 - heightAt(point.scale(3).add(planet.position))));
      lib.VertexData.ComputeNormals(positions, planet.getIndices(), own);
      const turns = points
        .slice(20, -20)
        .map((_, i) => lib.Vector3.Distance(...[normals, own].map((all) => lib.Vector3.FromArray(all, 75 * (i + 20)))));
      const tilts = points.map((point, i) =>
        lib.Vector3.Distance(point.normalizeToNew(), lib.Vector3.FromArray(normals, 75 * i)),
      );
      const onPlanet = (u, v) =>
        scene.pickWithRay(new lib.Ray(new lib.Vector3(24 + 12 * u, 12 * v - 6, -20), lib.Vector3.Forward()))
          .pickedPoint;
      const misses = [];
      for (terrain.layers[1].rule of [{ height: [6, 9], heightBlend: 0.1 }, { aspect: [0, 2] }])
        misses.push(await disagreement(scene, terrain, onPlanet), await red());
      return { upright, radial, lift: Math.max(...lifts), turn: lib.mean(turns) / lib.mean(tilts), misses };
    });
    expect(found.upright).toBeGreaterThan(0.95);
    expect(found.radial).toBe(0);
    expect(found.lift).toBeLessThan(1e-3);
    expect(found.turn).toBeLessThan(0.3);
    const [byHeight, high, byAspect, facing] = found.misses;
    expect(Math.max(byHeight, byAspect)).toBeLessThan(0.05);
    // The aspect rule spans 2 radians out of 2π, so it covers 0.32 of all slopes.
    expect([high, facing]).toEqual([expect.toBeNear(0.385, 0.04), expect.toBeNear(0.32, 0.05)]);
  });

  test("a shifted origin changes no pixel and no share, at 1000 km too", async () => {
    const { levels, shares, moved } = await run(async (lib, engine) => {
      const { scene, ground, camera } = lib.createStage(engine, { width: 128, span: 5, corner: [-2.5, -2.5] });
      ground.dispose();
      const rock = lib.MeshBuilder.CreateSphere("rock", { diameter: 5, segments: 8 }, scene);
      const far = [1e6 + 0.37, -1e6 + 0.11, -1e6 - 0.73];
      const texture = lib.textureOf({ width: 2, height: 1, data: [150, 0, 0, 255, 255, 0, 0, 255] }, scene);
      const splat = { texture, bounds: [far[0] - 3, far[2] - 3, far[0] + 3, far[2] + 3] };
      const layers = [
        {
          asset: assets.stones,
          variation: 1,
          detail: 1,
          scale: 3,
          vary: { tint: { from: "noise", size: 0.9, range: [0.5, 1] } },
        },
        {
          asset: assets.rich,
          scale: 2,
          rule: { height: [far[1], far[1] + 2], patchSize: 0.3, noise: { size: 1.3 }, splat },
        },
      ];
      const terrain = (rock.material = Object.assign(
        new lib.GaborTerrainMaterial("land", layers, scene, { worldOffset: far }),
        { unlit: true },
      ));
      const sampler = await terrain.createSamplerAsync();
      const ask = () =>
        Array.from({ length: 40 }, (_, i) => sampler.sharesAt(rock.position.add(new lib.Vector3(0.05 * i, 9, 1)))[1]);
      const [before, asked] = [await lib.capture(scene), ask()];
      const shift = new lib.Vector3(16.25, -8.5, 40.125);
      for (const { position } of [rock, camera]) position.subtractInPlace(shift);
      const moved = lib.meanDifference(await lib.capture(scene), before);
      terrain.worldOffset = shift.add(lib.Vector3.FromArray(far)).asArray();
      return {
        levels: lib.difference(await lib.capture(scene), before),
        shares: Math.max(...ask().map((share, i) => Math.abs(share - asked[i]))),
        moved,
      };
    });
    expect(levels).toBeLessThan(0.02);
    expect(shares).toBeLessThan(1e-3);
    expect(moved).toBeGreaterThan(3);
  });

  test("the options are cloned, serialized and saved, and a layer refuses those of the whole terrain", async () => {
    const options = { space: "object", up: "radial", worldOffset: [1, 2, 3], perInstance: true };
    const { copies, messages } = await run(async (lib, engine, options) => {
      const { scene } = lib.createStage(engine);
      const terrain = new lib.GaborTerrainMaterial(
        "land",
        [{ asset: assets.grey, mapping: "uv", wrap: [2, 0] }],
        scene,
        options,
      );
      const single = new lib.GaborMaterial("prop", assets.grey, scene, { ...options, wrap: [2, 0] });
      const copies = [];
      for (const material of [terrain, single])
        for (const copy of [
          material.clone("clone"),
          lib.Material.Parse(JSON.parse(JSON.stringify(material.serialize())), scene, ""),
          await lib.loadGaborMaterialAsync(new Blob([await lib.saveGaborMaterialAsync(material)]), scene),
        ])
          copies.push({
            ...Object.fromEntries(Object.keys(options).map((name) => [name, copy[name]])),
            wrap: (copy.layers?.[0] ?? copy).wrap,
          });
      const messages = [() => (terrain.layers[0].space = "object"), () => (terrain.up = "z")].map((change) => {
        try {
          return change();
        } catch (error) {
          return error.message;
        }
      });
      return { copies, messages };
    }, options);
    expect(copies).toEqual(Array(6).fill({ ...options, wrap: [2, 0] }));
    expect(messages).toEqual([
      expect.stringContaining("set terrain.space"),
      expect.stringContaining("option up is wrong"),
    ]);
  });
});
