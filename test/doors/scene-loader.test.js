/* global lib */
import { grainPng } from "../import/samples.js";
import { openPage } from "../support/browser.js";
import { APIS, ASSET, ASSET_TEXT, BAD_FILES, BAD_ROUTES } from "./files.js";

const LEVEL = JSON.stringify({ lights: [{ name: "lamp", id: "lamp", type: 0, position: [1, 2, 3] }] });
let site;
const inPage = (...call) => site.page.evaluate(...call);

beforeAll(async () => {
  const photo = await grainPng(64);
  const routes = {
    ...BAD_ROUTES,
    "/sand.gabor.json": ASSET_TEXT,
    "/3f9a.json": Buffer.from(`\ufeff${ASSET_TEXT}`, "utf16le"),
    "/Fine Grain.PNG": photo,
    "/cut.png": photo.subarray(0, 999),
    "/level.json": LEVEL,
    "/level.babylon": LEVEL,
  };
  site = await openPage(new URL("page.js", import.meta.url), { routes });
  await inPage(() => {
    lib.registerGaborLoaders();
    lib.registerGaborLoaders();
    /** The difference between a material's picture and the CPU's picture of its asset. */
    window.check = async ({ scene, ground }, material, asset, options) => {
      ground.material = Object.assign(material, { unlit: true });
      const expected = lib.render(asset, { width: 256, height: 256, mode: "cached", ...options });
      return lib.difference(await lib.capture(scene), expected);
    };
  });
});
afterAll(() => site?.close());
afterEach(() => expect(site.problems.splice(0).filter((text) => !/404/.test(text))).toEqual([]));

describe.each(APIS)("%s", (api) => {
  test("each of the four loaders, and a task, gives a material that draws the asset with its options", async () => {
    const found = await inPage(
      async ([api, asset]) => {
        const [url, gabor] = ["/sand.gabor.json?v=1.2", { seed: 5, contrast: 0.8 }];
        const options = { pluginOptions: { gabor } };
        const doors = {
          container: async (scene) => {
            const container = await lib.LoadAssetContainerAsync(url, scene, options);
            if (scene.getMaterialByName("sand")) throw new Error("The container's material is already in the scene");
            container.addAllToScene();
          },
          append: (scene) => lib.AppendSceneAsync(url, scene, options),
          mesh: async (scene) => {
            const [mesh] = (await lib.ImportMeshAsync(url, scene, options)).meshes;
            mesh.setEnabled(mesh.material.name !== "sand");
          },
          task: async (scene) => {
            const manager = Object.assign(new lib.AssetsManager(scene), { useDefaultLoadingScreen: false });
            lib.addGaborTask(manager, "sand", url, gabor).onSuccess = (task) => task.material;
            await manager.loadAsync();
          },
          scene: async (scene) => {
            const loaded = await lib.LoadSceneAsync(url, scene.getEngine(), options);
            lib.Material.Parse(JSON.parse(JSON.stringify(loaded.materials[0].serialize())), scene, "");
          },
        };
        const found = {};
        for (const [name, door] of Object.entries(doors)) {
          const stage = await lib.stage(api);
          await door(stage.scene);
          found[name] = await window.check(stage, stage.scene.getMaterialByName("sand"), asset, gabor);
        }
        return found;
      },
      [api, ASSET],
    );
    expect(Object.keys(found)).toHaveLength(5);
    expect(Object.entries(found).filter(([, apart]) => !(apart < 1.5))).toEqual([]);
  });

  test("an image is fitted, with rising progress, and looks like itself", async () => {
    const { name, size, progress, color } = await inPage(async (api) => {
      const { scene, ground } = await lib.stage(api, { width: 48 });
      const progress = [];
      const { materials } = await lib.LoadAssetContainerAsync("/Fine Grain.PNG", scene, {
        onProgress: ({ loaded, total }) => progress.push(loaded / total),
        pluginOptions: { gabor: { crop: { x: 0, y: 0, width: 48, height: 48 }, cache: false } },
      });
      ground.material = Object.assign(materials[0], { unlit: true });
      const { size } = materials[0].pluginManager.getPlugin("Gabor").asset;
      return { name: materials[0].name, size, progress, color: lib.meanColor(await lib.capture(scene)) };
    }, api);
    expect([name, size]).toEqual(["Fine Grain", [48, 48]]);
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect([new Set(progress).size > 2, progress.at(-1)]).toEqual([true, 1]);
    [170, 144, 100].forEach((level, c) => expect(Math.abs(color[c] - level)).toBeLessThan(5));
  });
});

test("files, bytes, data URLs and renamed assets load too, and a container frees all that it made", async () => {
  const { names, left } = await inPage(async (text) => {
    const { scene } = await lib.stage("webgl2");
    const photo = await (await fetch("/Fine Grain.PNG")).blob();
    const sources = [
      [new File([text], "dune.gabor.json")],
      [new File([photo], "été.png")],
      [new TextEncoder().encode(text), { pluginExtension: ".gabor.json" }],
      [`data:${text}`],
      ["3f9a.json", { rootUrl: "/" }],
    ];
    const names = [];
    for (const [source, options] of sources) {
      const container = await lib.LoadAssetContainerAsync(source, scene, options);
      names.push(container.materials[0].name);
      container.dispose();
    }
    return { names, left: scene.textures.filter(({ name }) => name.startsWith("Gabor")).length };
  }, ASSET_TEXT);
  expect(names).toEqual(["dune", "été", "rich", "rich", "3f9a"]);
  expect(left).toBe(0);
});

test("a bad file or option rejects with its cause, reaches a task's onError, and adds nothing", async () => {
  const bad = { ...BAD_FILES, "/cut.png": /PNG file is cut off/, "/missing.jpg": /404/ };
  const found = await inPage(async (urls) => {
    const { scene } = await lib.stage("webgl2");
    const loads = [];
    for (const url of urls) loads.push(await lib.failureOf(lib.AppendSceneAsync(url, scene)));
    const manager = Object.assign(new lib.AssetsManager(scene), { useDefaultLoadingScreen: false });
    const tasks = [];
    urls.forEach((url, i) => (lib.addGaborTask(manager, url, url).onError = (_, message) => (tasks[i] = message)));
    await manager.loadAsync().catch(() => {});
    const withOptions = (gabor) =>
      lib.failureOf(lib.ImportMeshAsync("/sand.gabor.json", scene, { pluginOptions: { gabor } }));
    const options = [await withOptions({ scale: -1 }), await withOptions({ signal: AbortSignal.abort() })];
    return {
      loads,
      tasks,
      options,
      added:
        scene.materials.filter((material) => material.getClassName() === "PBRMaterial").length +
        scene.meshes.length -
        1,
    };
  }, Object.keys(bad));
  const messages = Object.values(bad).map(expect.stringMatching);
  const options = [/option scale is wrong/, /abort/].map(expect.stringMatching);
  expect(found).toEqual({ loads: messages, tasks: messages, options, added: 0 });
});

test("a saved scene is still a scene, even as a .json that holds an asset", async () => {
  const found = await inPage(async (asset) => {
    const stage = await lib.stage("webgl2");
    for (const url of ["/level.json", "/level.babylon"]) await lib.AppendSceneAsync(url, stage.scene);
    const lamps = stage.scene.lights.length;
    await lib.AppendSceneAsync("/sand.gabor.json", stage.scene);
    const file = new File([JSON.stringify(lib.SceneSerializer.Serialize(stage.scene))], "saved.json");
    const next = await lib.stage("webgl2");
    const { materials, lights } = await lib.LoadAssetContainerAsync(file, next.scene);
    const sand = materials.find(({ name }) => name === "sand");
    const drawn = (await window.check(next, sand, asset)) < 1.5;
    return [lamps, lights.length, next.scene.loadingPluginName, drawn];
  }, ASSET);
  expect(found).toEqual([2, 2, "babylon.js", true]);
  expect(site.requests.filter((path) => path === "/level.json")).toHaveLength(1);
});

test("of a scene dropped with its textures, FilesInput still opens the scene", async () => {
  const opened = await inPage(async () => {
    const { engine, scene } = await lib.stage("webgl2");
    const files = ["level.babylon", "wall.png"].map((name) => new File(["{}"], name));
    return new Promise((resolve) => {
      const onReload = (file) => resolve(file.name);
      new lib.FilesInput(engine, scene, null, null, null, null, null, onReload, null).loadFiles({ target: { files } });
    });
  });
  expect(opened).toBe("level.babylon");
});

test("every class is registered for parsing, though the page names none", async () => {
  const names = ["Block", "Material", "MaterialPlugin", "PlacementPlugin", "ProceduralTexture", "TerrainMaterial"];
  expect(await inPage((names) => names.filter((name) => !lib.GetClass(`BABYLON.Gabor${name}`)), names)).toEqual([]);
});

test("another loader of .json keeps its files and its options", async () => {
  const found = await inPage(async () => {
    const { scene } = await lib.stage("webgl2");
    const seen = [];
    const createPlugin = ({ maps }) => ({ name: "maps", loadAsync: async (_, text) => seen.push(maps.tag, text) });
    lib.RegisterSceneLoaderPlugin({ name: "maps", extensions: ".json", createPlugin });
    lib.registerGaborLoaders();
    await lib.AppendSceneAsync("/level.json", scene, { pluginOptions: { maps: { tag: 7 } } });
    await lib.AppendSceneAsync("/sand.gabor.json", scene);
    return [...seen, scene.materials.at(-1).name];
  });
  expect(found).toEqual([7, LEVEL, "sand"]);
});
