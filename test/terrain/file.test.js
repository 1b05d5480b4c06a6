import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { onBothApis } from "../babylon/on-both-apis.js";

const FIXTURE = readFileSync("test/compatibility/fixtures/land.gabor-material.json", "utf8");
const PAINTED = readFileSync("test/compatibility/fixtures/painted.gabor-material.json", "utf8");
const PANEL = readFileSync("test/compatibility/fixtures/panel.gabor-material.json", "utf8");

onBothApis((run, api) => {
  test.each(["PBRMaterial", "StandardMaterial", "GaborMaterial"])(
    "a %s is saved whole, and says what is left out",
    async (kind) => {
      const { levels, leftOut, name } = await run(async (lib, engine, kind) => {
        const { scene, ground } = lib.createStage(engine, { width: 32 });
        lib.addSun(scene);
        const canvas = Object.assign(document.createElement("canvas"), { width: 8, height: 8 });
        Object.assign(canvas.getContext("2d"), { fillStyle: "red" }).fillRect(0, 0, 4, 4);
        const from = Object.assign(new lib.Texture(canvas.toDataURL(), scene), { uScale: 2 });
        const [asset, options] = [
          lib.richAsset(),
          { tint: new lib.Color3(1, 0.5, 0.8), rotation: 1, vary: { tint: { from, range: [0.4, 1] } } },
        ];
        const material =
          kind === "GaborMaterial"
            ? new lib.GaborMaterial("m", asset, scene, { ...options, lit: true })
            : new lib[kind]("m", scene);
        if (kind !== "GaborMaterial") new lib.GaborMaterialPlugin(material, { asset, ...options });
        Object.assign(material, {
          alpha: 0.9,
          metallic: 0.3,
          roughness: 0.6,
          emissiveColor: new lib.Color3(0, 0.2, 0),
        });
        Object.assign(material.clearCoat ?? {}, { isEnabled: kind === "PBRMaterial" });
        ground.material = material;
        const before = await lib.capture(scene);
        material.bumpTexture = from;
        let leftOut = [];
        const text = await lib.saveGaborMaterialAsync(material, (names) => (leftOut = names));
        ground.material = await lib.loadGaborMaterialAsync(new Blob([text]), scene);
        return {
          levels: lib.difference(await lib.capture(scene), before),
          leftOut,
          name: ground.material.getClassName(),
        };
      }, kind);
      expect({ levels, leftOut, name }).toEqual({
        levels: 0,
        leftOut: kind === "GaborMaterial" ? [] : ["bumpTexture"],
        name: kind,
      });
    },
  );

  test("an OpenPBRMaterial keeps its own properties, and names its own textures", async () => {
    const found = await run(async (lib, engine) => {
      const { scene, ground } = lib.createStage(engine, { width: 32 });
      lib.addSun(scene);
      const material = (ground.material = Object.assign(new lib.OpenPBRMaterial("m", scene), {
        baseColor: new lib.Color3(1, 0.4, 0.2),
        specularRoughness: 0.8,
        baseMetalness: 0.5,
        coatWeight: 0.7,
        emissionColor: new lib.Color3(0, 0.1, 0.3),
      }));
      new lib.GaborMaterialPlugin(material, { asset: lib.richAsset() });
      const before = await lib.capture(scene);
      material.coatColorTexture = lib.textureOf({ width: 1, height: 1, data: [1, 2, 3, 4] }, scene);
      let leftOut;
      const text = await lib.saveGaborMaterialAsync(material, (names) => (leftOut = names));
      ground.material = await lib.loadGaborMaterialAsync(new Blob([text]), scene);
      return { levels: lib.difference(await lib.capture(scene), before), leftOut };
    });
    expect(found).toEqual({ levels: 0, leftOut: ["coatColorTexture"] });
  });

  if (api !== "webgl2") return;

  test.each(["PBRMaterial", "StandardMaterial", "OpenPBRMaterial"])(
    "every number, switch and colour that a %s has an accessor for comes back from its file",
    async (kind) => {
      const { tried, lost } = await run(async (lib, engine, kind) => {
        const scene = new lib.Scene(engine);
        const material = new lib[kind]("m", scene);
        new lib.GaborMaterialPlugin(material, { asset: lib.stripes([0.1, 0]) });
        // Skip private properties, the `camera…` properties, which belong to the scene's image processing, and the
        // flags for debugging or for Babylon's internals.
        const isOther = (name) => /^_|^camera|^debug|^blockDirty|^useVertexPulling|^useLogarithmicDepth/.test(name);
        const names = [];
        for (let type = lib[kind].prototype; type; type = Object.getPrototypeOf(type))
          for (const [name, { get, set }] of Object.entries(Object.getOwnPropertyDescriptors(type))) {
            const value = get && set && !isOther(name) && !names.includes(name) ? material[name] : undefined;
            if (typeof value === "boolean") material[name] = !value;
            else if (typeof value === "number") material[name] = value + 1;
            else if (value instanceof lib.Color3) material[name] = new lib.Color3(0.1, 0.2, 0.3);
            else continue;
            names.push(name);
          }
        const loaded = await lib.loadGaborMaterialAsync(new Blob([await lib.saveGaborMaterialAsync(material)]), scene);
        return { tried: names.length, lost: names.filter((name) => `${loaded[name]}` !== `${material[name]}`) };
      }, kind);
      expect(tried).toBeGreaterThan(20);
      expect(lost).toEqual([]);
    },
  );

  const edited = (edit, text = FIXTURE) => {
    const file = JSON.parse(text);
    edit(file);
    return JSON.stringify(file);
  };

  const load = (text) =>
    run(async (lib, engine, text) => {
      const [warnings, { Warn }] = [[], lib.Logger];
      lib.Logger.Warn = (message) => warnings.push(message);
      const loading = lib.loadGaborMaterialAsync(new Blob([text]), new lib.Scene(engine));
      return { metallic: (await loading.finally(() => (lib.Logger.Warn = Warn))).metallic, warnings };
    }, text);

  test.each([
    [/"qualty".*is ignored.*quality/, edited((file) => (file.qualty = "low"))],
    [/"layers\.1\.scael".*is ignored.*scale/, edited((file) => (file.layers[1].scael = 2))],
    [/"maps\.0\.wrapu".*is ignored/, edited((file) => (file.maps[0].wrapu = 1))],
    [/"quality".*is ignored/, edited((file) => (file.quality = "low"), PANEL)],
  ])("a field that has no effect is named in one warning: %s", async (warning, text) =>
    expect((await load(text)).warnings).toEqual([expect.stringMatching(warning)]),
  );

  test("files that are as they were saved give no warning", async () => {
    for (const text of [FIXTURE, PAINTED, PANEL]) expect((await load(text)).warnings).toEqual([]);
  });

  test("an edit of surface.metallic is not overridden by mapped.metallic", async () => {
    const withMetallic = (metallic) =>
      edited((file) => Object.assign(file, { surface: { metallic }, mapped: { metallic: 0.9 } }));
    expect(await load(withMetallic(0))).toEqual({ metallic: 0.9, warnings: [] });
    expect(await load(withMetallic(0.25))).toEqual({
      metallic: 0.25,
      warnings: [expect.stringMatching(/surface\.metallic and mapped\.metallic/)],
    });
  });

  test.each([
    [/malformed or cut off/, FIXTURE.slice(0, -20)],
    [/it is one asset/, JSON.stringify(JSON.parse(FIXTURE).assets[0])],
    [/format version 3.*Update/, edited((file) => (file.version = 3))],
    [/maps\.0\.width is wrong/, edited((file) => (file.maps[0].width = 1e6))],
    [
      /maps\.0\.data is damaged: it holds more/,
      edited((file) => (file.maps[0].data = deflateSync(Buffer.alloc(1e7)).toString("base64"))),
    ],
    [/maps\.0\.data is damaged/, edited((file) => (file.maps[0].data = file.maps[0].data.slice(0, -8)))],
    [/layers\.1\.asset is 7/, edited((file) => (file.layers[1].asset = 7))],
    [/layers\.1\.rule\.paint names the map 5/, edited((file) => (file.layers[1].rule.paint.texture.map = 5))],
    [
      /layers\[1\], "moss".*option scale is wrong/,
      edited((file) => Object.assign(file.layers[1], { name: "moss", scale: -1 })),
    ],
    [/layers\[1\].*option rule\.cover is wrong/, edited((file) => (file.layers[1].rule.cover = 2))],
    [/layers\[1\].*space belongs to the whole terrain/, edited((file) => (file.layers[1].space = "object"))],
    [
      /layers\.1\.rule\.paint\.voxelSize is given.*no voxels/,
      edited((file) => (file.layers[1].rule.paint.voxelSize = 1)),
    ],
    [/paint\.voxelSize is missing.*holds voxels/, PAINTED.replace(/,"voxelSize":[\d.]+/g, "")],
    [/assets\.0 is wrong.*size/, edited((file) => delete file.assets[0].size)],
    [/surface\.albedoTexture/, edited((file) => (file.surface.albedoTexture = { name: "/elsewhere.png" }))],
    [/surface\.albedo should be 3 numbers/, edited((file) => (file.surface.albedo = 1))],
    [
      /surface\.maxSimultaneousLights is 100000.*0 to 256/,
      edited((file) => (file.surface.maxSimultaneousLights = 1e5)),
    ],
    [
      /surface\.realTimeFilteringQuality is 1000000000/,
      edited((file) => (file.surface.realTimeFilteringQuality = 1e9)),
    ],
    [/PBRBRDF\.baseDiffuseModel is 0\.5/, edited((file) => (file.plugins.PBRBRDF = { baseDiffuseModel: 0.5 }))],
  ])("a bad file is refused with %s, and leaves nothing behind", async (cause, text) => {
    const { message, left } = await run(async (lib, engine, text) => {
      const scene = new lib.Scene(engine);
      const message = await lib
        .loadGaborMaterialAsync(new File([text], "land.json"), scene)
        .catch((error) => error.message);
      return {
        message,
        left: [...scene.materials, ...scene.textures.filter((texture) => texture !== scene.environmentBRDFTexture)]
          .length,
      };
    }, text);
    expect([message, left]).toEqual([expect.stringMatching(new RegExp(`land.json.*${cause.source}`)), 0]);
  });
});
