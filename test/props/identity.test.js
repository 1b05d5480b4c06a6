// Tests which pattern a prop gets under `perInstance`: across streaming, saving and levels of detail, and when the game
// chooses the pattern.
/* global row -- set in the page */
import { onBothApis } from "../babylon/on-both-apis.js";

/**
 * Runs in the page. `row` makes a scene with four positions for square meshes, and `patterns` reads a strip of pixels
 * at each position.
 */
function addHelpers(lib, engine) {
  window.row = (kind = "plugin") => {
    const { scene, ground } = lib.createStage(engine, { width: 128, height: 32, span: 4 });
    ground.dispose();
    const [asset, options] = [lib.stripes([0.1, 0.05]), { perInstance: true, scale: 8, mode: "direct", impulses: 8 }];
    const material =
      kind === "plugin" ? lib.matte(scene, { unlit: true }) : new lib.GaborMaterial("noise", asset, scene, options);
    if (kind === "plugin") new lib.GaborMaterialPlugin(material, { asset, ...options });
    const at = (place, prop) => (prop.position.set(place + 0.5, 0, 0.5), prop);
    const make = (name, place = 9) =>
      at(place, Object.assign(lib.MeshBuilder.CreateGround(name, { width: 1, height: 1 }, scene), { material }));
    const patterns = async (shown = scene) => {
      // Draw three frames: Babylon only finds out while drawing which shader a LOD or a mirrored instance needs.
      let image;
      for (let frame = 0; frame < 3; frame++) image = await lib.capture(shown);
      return [0, 1, 2, 3].map((place) => [...lib.plane(image, 1, [32 * place + 8, 16, 16, 1])]);
    };
    const reload = () =>
      lib.LoadSceneAsync(`data:${JSON.stringify(lib.SceneSerializer.Serialize(scene))}`, engine, {
        pluginExtension: ".babylon",
      });
    return { scene, at, make, patterns, reload };
  };
}

/** Names each distinct pattern by a letter, in order of first appearance. A position with no mesh becomes a dot. */
function spell(rows) {
  const known = [];
  const letterOf = (levels) => {
    if (Math.max(...levels) === Math.min(...levels)) return ".";
    const isSame = (other) => other.every((level, i) => Math.abs(level - levels[i]) <= 2);
    if (!known.some(isSame)) known.push(levels);
    return "abcdefghijklmnop"[known.findIndex(isSame)];
  };
  return rows.map((patterns) => patterns.map(letterOf).join(""));
}

onBothApis((run) => {
  beforeAll(() => run(addHelpers));

  test.each(["meshes", "instances"])("%s that are disposed and made again have their old patterns", async (kind) => {
    const rows = await run(async (lib, engine, kind) => {
      const { at, make, patterns } = row();
      let source = make("source");
      const names = ["crate", "barrel", "crate", "chest"];
      const prop = (place) =>
        kind === "meshes" ? make(names[place], place) : at(place, source.createInstance(names[place]));
      const props = [0, 1, 2, 3].map(prop);
      const rows = [await patterns()];
      for (const place of [0, 1]) props[place].dispose();
      rows.push(await patterns());
      for (const place of [1, 0]) props[place] = prop(place);
      rows.push(await patterns());
      for (const each of [source, ...props]) each.dispose();
      source = make("source");
      [3, 0, 2, 1].forEach(prop);
      return [...rows, await patterns()];
    }, kind);
    expect(spell(rows)).toEqual(["abcd", "..cd", "abcd", "abcd"]);
  });

  test.each(["meshes", "instances"])("%s keep their patterns in a scene that is saved without one", async (kind) => {
    const { rows, metadata } = await run(async (lib, engine, kind) => {
      const { at, make, patterns, reload } = row();
      const source = make("source");
      const props = [0, 1, 2, 3].map((place) =>
        kind === "meshes" ? make("crate", place) : at(place, source.createInstance("crate")),
      );
      props[2].metadata = { loot: 3 };
      lib.setGaborPattern(props[3], 77);
      const before = await patterns();
      props[0].dispose();
      const loaded = await reload();
      const metadata = [props[2].metadata, loaded.meshes.flatMap((mesh) => mesh.metadata?.loot ?? [])];
      return { rows: [before, await patterns(loaded)], metadata };
    }, kind);
    expect(spell(rows)).toEqual(["abcd", ".bcd"]);
    expect(metadata).toEqual([{ loot: 3 }, [3]]);
  });

  test.each([
    ["plugin", "before"],
    ["plugin", "after"],
    ["GaborMaterial", "after"],
  ])("with the %s, instances keep their patterns at a level of detail added %s the first frame", async (...given) => {
    const rows = await run(async (lib, engine, [kind, when]) => {
      const { at, make, patterns } = row(kind);
      const source = make("crate", 0);
      for (const place of [1, 2, 3]) at(place, source.createInstance("crate"));
      const rows = when === "after" ? [await patterns()] : [];
      const coarse = make("coarse");
      source.addLODLevel(0.01, coarse);
      rows.push(await patterns());
      const isUsed = source.instances[0]._currentLOD === coarse;
      source.removeLODLevel(coarse);
      return isUsed && [...rows, await patterns()];
    }, given);
    expect(new Set(spell(rows))).toEqual(new Set(["abcd"]));
  });

  test("a mirrored instance, which Babylon draws alone, keeps its pattern", async () => {
    const rows = await run(async () => {
      const { at, make, patterns } = row();
      const source = make("crate", 0);
      source.material.backFaceCulling = false;
      const instance = at(1, source.createInstance("crate"));
      const before = await patterns();
      instance.scaling.y = -1;
      return [before, await patterns()];
    });
    expect(spell(rows)).toEqual(["ab..", "ab.."]);
  });

  test.each(["plugin", "GaborMaterial"])(
    "with the %s, a chosen number gives one pattern on a mesh, an instance and a thin instance",
    async (kind) => {
      const rows = await run(async (lib, engine, kind) => {
        const { at, make, patterns, reload } = row(kind);
        const [mesh, instance, thin] = [make("a", 0), at(1, make("b").createInstance("c")), make("d", 2)];
        thin.thinInstanceAdd([lib.Matrix.Translation(1, 0, 0), lib.Matrix.Identity()]);
        const rows = [await patterns()];
        thin.material.freeze();
        for (const number of [-5, 2 ** 40]) {
          lib.setGaborPattern(mesh, number);
          lib.setGaborPattern(instance, number);
          lib.setGaborPattern(thin, number, 1);
          rows.push(await patterns());
        }
        for (let more = 0; more < 40; more++) thin.thinInstanceAdd(lib.Matrix.Translation(20, 0, 0));
        return [...rows, await patterns(), await patterns(await reload())];
      }, kind);
      expect(spell(rows)).toEqual(["abcd", "eeed", "fffd", "fffd", "fffd"]);
    },
  );

  test("setGaborPattern says what is wrong with its arguments", async () => {
    const messages = await run((lib) => {
      const crate = row().make("crate");
      return [
        [{}, 1],
        [crate, 0.5],
        [crate, 1, 0],
      ].map((given) => {
        try {
          return lib.setGaborPattern(...given);
        } catch (error) {
          return error.message;
        }
      });
    });
    expect(messages).toEqual(
      [/a mesh or an instance/, /whole number, not 0.5/, /"crate" has 0 thin instances/].map((cause) =>
        expect.stringMatching(cause),
      ),
    );
  });
});
