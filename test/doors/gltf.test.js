/* global lib */
import { readFileSync } from "node:fs";
import { createSampler } from "../../src/synthesis/sampler.js";
import { grainPng, toSharp } from "../import/samples.js";
import { buildCommand, scratchFolder } from "../node/command.js";
import { openPage } from "../support/browser.js";
import { describeShared } from "../support/shared.js";
import { APIS, ASSET, pngOf } from "./files.js";
import { squareModel } from "./models.js";

const { path, write } = scratchFolder();
const gabor = await buildCommand(path());

const UNLIT = { KHR_materials_unlit: {} };
const CARRIED = { EXT_gabor_noise: { asset: 0, options: { seed: 3 } } };
const moved = (KHR_texture_transform) => ({ extensions: { KHR_texture_transform } });
const unlit = (texture, { baseColorFactor, ...rest } = {}) => ({
  pbrMetallicRoughness: { baseColorTexture: { index: 0, ...texture }, baseColorFactor },
  extensions: { ...CARRIED, ...UNLIT },
  ...rest,
});
const PLACES = {
  plain: unlit(),
  transformed: unlit(moved({ offset: [0.1, 0.45], rotation: 0.5, scale: [0.7, 0.55] })),
  second: unlit({ texCoord: 1 }),
  third: unlit({ texCoord: 1, ...moved({ texCoord: 2 }) }),
  tinted: unlit({}, { baseColorFactor: [1, 0.4, 0.7, 0.6], alphaMode: "BLEND" }),
};
const LIT = {
  pbrMetallicRoughness: { baseColorTexture: { index: 0 }, metallicFactor: 0 },
  normalTexture: { index: 1, scale: 2 },
  extensions: CARRIED,
};
const plain = (name, index, more) => ({
  name,
  pbrMetallicRoughness: { baseColorTexture: { index } },
  extensions: UNLIT,
  ...more,
});

const scrolling = (material) => {
  const pointer = `/materials/${material}/pbrMetallicRoughness/baseColorTexture/extensions/KHR_texture_transform/offset`;
  return { sampler: 0, target: { path: "pointer", extensions: { KHR_animation_pointer: { pointer } } } };
};
const SCROLL = { channels: [0, 1].map(scrolling), samplers: [{ input: 2, output: 2 }] };

/** A normal map of the asset's relief, in glTF's convention: green points up the image. */
function normalMap() {
  const sampler = createSampler(ASSET, { mode: "cached", seed: 3 });
  const data = new Uint8Array(4 * 256 * 256);
  for (let y = 0; y < 256; y++)
    for (let x = 0; x < 256; x++) {
      const { slope } = sampler.sample(x + 0.5, y + 0.5);
      const normal = [-slope[0], slope[1], 1];
      data.set([...normal.map((part) => 128 + (127 * part) / Math.hypot(...normal)), 255], 4 * (256 * y + x));
    }
  return toSharp({ width: 256, height: 256, data }).png().toBuffer();
}

let site;
const inPage = (...call) => site.page.evaluate(...call);
const imagesAsked = () => site.requests.splice(0).filter((path) => path.endsWith(".png"));

beforeAll(async () => {
  const carrying = (material, assets = [ASSET]) =>
    squareModel({ materials: [material], images: ["sand.png", "normal.png"], assets });
  const grain = await grainPng(64);
  const materials = [plain("grain", 0), plain("other", 0), plain("leaf", 1, { alphaMode: "MASK" })];
  write("grain.png", grain);
  write("in.gltf", squareModel({ materials: [materials[0]], images: ["grain.png"] }));
  await gabor("gltf", "in.gltf", "-o", "out.glb");
  const routes = {
    ...Object.fromEntries(Object.entries(PLACES).map(([name, material]) => [`/${name}.gltf`, carrying(material)])),
    "/lit.gltf": carrying(LIT, [{ ...ASSET, outputs: { ...ASSET.outputs, roughness: undefined } }]),
    "/broken.gltf": carrying(LIT, [{ ...ASSET, channels: "none" }]),
    "/empty.gltf": carrying(LIT, []),
    "/photos.gltf": squareModel({ materials, images: ["grain.png", "leaf.png"] }),
    "/scrolling.gltf": squareModel({
      materials: [PLACES.plain, plain("grain", 0)],
      images: ["sand.png"],
      assets: [ASSET],
      animations: [SCROLL],
    }),
    "/out.glb": readFileSync(path("out.glb")),
    "/sand.png": await pngOf(ASSET, { mode: "cached", seed: 3 }),
    "/normal.png": await normalMap(),
    "/grain.png": grain,
    "/leaf.png": await toSharp({ width: 32, height: 32, data: new Uint8Array(4096).fill(99) })
      .png()
      .toBuffer(),
  };
  site = await openPage(new URL("gltf-page.js", import.meta.url), { routes });
  await inPage(() => {
    lib.registerGaborLoaders();
    window.loadModel = async (api, url, EXT_gabor_noise, size) => {
      const { scene, ground } = await lib.stage(api, size);
      ground.dispose();
      lib.addSun(scene, [1, -0.7, 0.6]);
      const pluginOptions = { gltf: { extensionOptions: { EXT_gabor_noise } } };
      const container = await lib.LoadAssetContainerAsync(url, scene, { pluginOptions });
      container.addAllToScene();
      return { scene, container };
    };
    window.picture = async (...request) => lib.capture((await window.loadModel(...request)).scene);
  });
});
afterAll(() => site?.close());
afterEach(() => expect(site.problems.splice(0)).toEqual([]));

describe.each(APIS)("%s", (api) => {
  test.each(Object.keys(PLACES))("a %s asset lies where its fallback does, which is not fetched", async (name) => {
    imagesAsked();
    await inPage(async (request) => void (window.ours = await window.picture(...request)), [api, `/${name}.gltf`]);
    expect(imagesAsked()).toEqual([]);
    const { apart, alike } = await inPage(
      async (request) => {
        const fallback = await window.picture(...request, { enabled: false });
        const alike = lib.correlation(lib.plane(window.ours), lib.plane(fallback));
        return { alike, apart: lib.meanDifference(window.ours, fallback) };
      },
      [api, `/${name}.gltf`],
    );
    expect(imagesAsked()).toEqual(["/sand.png"]);
    expect(alike).toBeGreaterThan(0.98);
    expect(apart).toBeLessThan(2.5);
  });

  test("its relief is lit as the normal map that it replaces", async () => {
    const { bumpy, flat } = await inPage(async (api) => {
      const fallback = lib.plane(await window.picture(api, "/lit.gltf", { enabled: false }));
      const alike = async (options) =>
        lib.correlation(fallback, lib.plane(await window.picture(api, "/lit.gltf", options)));
      return { bumpy: await alike({}), flat: await alike({ bump: 0 }) };
    }, api);
    expect(bumpy).toBeGreaterThan(0.95);
    expect(flat).toBeLessThan(0.8);
  });

  test("a cloned and a parsed material keep the placement", async () => {
    const aparts = await inPage(async (api) => {
      const { scene, container } = await window.loadModel(api, "/third.gltf");
      const [first, [material]] = [await lib.capture(scene), container.materials];
      const aparts = [];
      for (const copy of [
        material.clone("copy"),
        lib.Material.Parse(JSON.parse(JSON.stringify(material.serialize())), scene, ""),
      ]) {
        container.meshes[1].material = copy;
        aparts.push(lib.difference(first, await lib.capture(scene)));
      }
      return aparts;
    }, api);
    expect(aparts).toEqual([0, 0]);
  });

  test("what `gabor gltf` writes looks as a conversion at load time does", async () => {
    const { textures, apart, color } = await inPage(async (api) => {
      const { scene, container } = await window.loadModel(api, "/out.glb", {}, { width: 64 });
      const [ahead, textures] = [await lib.capture(scene), container.textures.length];
      const now = await lib.stage(api, { width: 64 });
      // `isReady` makes the scene compile the material while the material's fit is still running.
      const gabor = { convert: ({ name }) => name === "grain", cache: false, onProgress: () => now.scene.isReady() };
      const pluginOptions = { gltf: { extensionOptions: { EXT_gabor_noise: gabor } } };
      await lib.ImportMeshAsync("/photos.gltf", now.scene, { pluginOptions });
      for (const mesh of now.scene.meshes) mesh.isVisible = mesh.material?.name === "grain";
      return { textures, apart: lib.difference(ahead, await lib.capture(now.scene)), color: lib.meanColor(ahead) };
    }, api);
    expect(textures).toBe(0);
    expect(apart).toBeLessThan(1);
    [170, 144, 100].forEach((level, c) => expect(Math.abs(color[c] - level)).toBeLessThan(5));
  });
});

/**
 * Loads a model with the option `convert`. For each material, returns whether the material has our plugin, whether it
 * still has its albedo texture, and the reason that the conversion reported.
 */
const convert = (url, choice) =>
  inPage(
    async ([url, convert]) => {
      const reasons = {};
      const onReport = ({ material, reason }) => (reasons[material.name] = reason ?? "converted");
      const { container } = await window.loadModel("webgl2", url, { convert, onReport });
      const kinds = container.materials.map(({ pluginManager, albedoTexture }) =>
        [pluginManager.getPlugin("Gabor") && "noise", container.textures.includes(albedoTexture) && "texture"]
          .filter(Boolean)
          .join(),
      );
      return { kinds, reasons };
    },
    [url, choice],
  );

test("only chosen materials are converted, cut-outs too", async () => {
  expect(await convert("/photos.gltf")).toEqual({ kinds: ["texture", "texture", "texture"], reasons: {} });
  imagesAsked();
  expect(await convert("/photos.gltf", ["grain", "leaf"])).toEqual({
    kinds: ["noise", "texture", "noise"],
    reasons: { grain: "converted", leaf: "converted" },
  });
  expect(imagesAsked().sort()).toEqual(["/grain.png", "/leaf.png"]);
});

test("an animated texture stays", async () => {
  const reasons = { grain: expect.stringMatching(/animated/) };
  expect(await convert("/scrolling.gltf", true)).toEqual({ kinds: ["texture", "texture"], reasons });
});

test("a wrong asset or option rejects the load with its cause", async () => {
  const requests = [
    ["/broken.gltf"],
    ["/empty.gltf"],
    ["/photos.gltf", { convert: true, kappa: 9 }],
    ["/photos.gltf", { convert: "grain" }],
  ];
  const messages = await inPage(async (requests) => {
    const messages = [];
    for (const request of requests) messages.push(await lib.failureOf(window.loadModel("webgl2", ...request)));
    return messages;
  }, requests);
  const causes = [/materials\/0\/extensions\/EXT_gabor_noise: .*channels/, /has no asset 0/, /kappa/, /option convert/];
  expect(messages).toEqual(causes.map(expect.stringMatching));
});

describeShared("a model whose texture is an atlas", () => {
  test("keeps it", async () => {
    const { kinds, reasons } = await convert("/shared/models/wooden-table/wooden_table_02_1k.gltf", true);
    expect(kinds).toEqual(["texture"]);
    expect(reasons).toEqual({ wooden_table_02: expect.not.stringMatching(/^converted|Cannot load/) });
  });
});
