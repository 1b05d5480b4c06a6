/* global lib */
import { openPage } from "../support/browser.js";
import { APIS, ASSET, ASSET_TEXT, BAD_FILES, BAD_ROUTES, pngOf } from "./files.js";

const OBLONG = { ...ASSET, size: [300, 140] };
let site;
const inPage = (...call) => site.page.evaluate(...call);

beforeAll(async () => {
  const routes = {
    ...BAD_ROUTES,
    "/sand.gabor.json": ASSET_TEXT,
    "/theirs.json": "[]",
    "/sand.png": await pngOf(ASSET, { seamless: true }),
    "/oblong.gabor.json": JSON.stringify(OBLONG),
    "/oblong.png": await pngOf(OBLONG, { seamless: true }),
  };
  site = await openPage(new URL("page.js", import.meta.url), { routes });
  await inPage(() => {
    lib.registerGaborLoaders();
    lib.registerGaborLoaders();
    window.show = ({ scene, ground }, albedoTexture) => {
      ground.material = lib.matte(scene, { unlit: true, albedoTexture });
      return lib.capture(scene);
    };
    window.load = (url, scene, options) =>
      new Promise((resolve, reject) => {
        const onError = (message) => reject(new Error(message));
        const texture = new lib.Texture(url, scene, { ...options, onLoad: () => resolve(texture), onError });
      });
  });
});
afterAll(() => site?.close());
afterEach(() => expect(site.problems.splice(0).filter((text) => !/404/.test(text))).toEqual([]));

describe.each(APIS)("%s", (api) => {
  test.each([
    ["as it comes", "sand", {}, 1],
    ["repeated far beyond its resolution", "sand", {}, 16],
    ["not inverted, in an sRGB buffer", "sand", { invertY: false, useSRGBBuffer: true }, 1],
    ["of an oblong photo", "oblong", {}, 2],
  ])("a texture %s looks like a seamless image of the asset", async (_, name, options, repeats) => {
    const found = await inPage(
      async ([api, name, options, repeats]) => {
        const stage = await lib.stage(api);
        const pictures = [];
        const sizes = [];
        for (const ending of ["gabor.json?v=1.2#top", "png"]) {
          const texture = new lib.Texture(`/${name}.${ending}`, stage.scene, options);
          pictures.push(await window.show(stage, Object.assign(texture, { uScale: repeats, vScale: repeats })));
          sizes.push(texture.getSize());
        }
        return { sizes, apart: lib.difference(...pictures), deviation: lib.deviation(lib.plane(pictures[0])) };
      },
      [api, name, options, repeats],
    );
    expect(found.sizes[0]).toEqual(found.sizes[1]);
    expect(found.apart).toBeLessThan(1);
    expect(found.deviation).toBeGreaterThan(2);
  });

  test("a clone, a parsed copy and nameless bytes show the same, and drawing leaves nothing behind", async () => {
    const { aparts, left } = await inPage(
      async ([api, text]) => {
        const stage = await lib.stage(api);
        const { scene, engine } = stage;
        const count = () => engine.getLoadedTexturesCache().length + engine._virtualScenes.length;
        const before = count();
        const texture = await window.load("/sand.gabor.json", scene);
        const left = count() - before;
        const first = await window.show(stage, texture);
        const pictures = [await window.show(stage, texture.clone())];
        const saved = JSON.parse(JSON.stringify(texture.serialize()));
        const next = await lib.stage(api);
        const copies = [
          lib.Texture.Parse(saved, next.scene, ""),
          await window.load(URL.createObjectURL(new Blob([text])), next.scene, { mimeType: "application/json" }),
          await window.load(`data:application/json;base64,${btoa(text)}`, next.scene),
          await window.load("data:bytes", next.scene, { buffer: new TextEncoder().encode(text) }),
        ];
        for (const copy of copies) pictures.push(await window.show(next, copy));
        return { left, aparts: pictures.map((picture) => lib.difference(first, picture)) };
      },
      [api, ASSET_TEXT],
    );
    expect(aparts).toEqual([0, 0, 0, 0, 0]);
    expect(left).toBe(1);
  });

  test("a bad file reaches onError with its cause, and does not hold the scene up", async () => {
    const messages = await inPage(
      async ([api, urls]) => {
        const stage = await lib.stage(api);
        const messages = await Promise.all(urls.map((url) => lib.failureOf(window.load(url, stage.scene))));
        await lib.whenDrawable(stage.scene);
        return messages;
      },
      [api, [...Object.keys(BAD_FILES), "data:image/png;base64,AAAA"]],
    );
    expect(messages).toEqual([...Object.values(BAD_FILES), /load image/].map(expect.stringMatching));
  });
});

test("another texture loader of .json keeps its files", async () => {
  const found = await inPage(async () => {
    const { scene } = await lib.stage("webgl2");
    const loadData = (_data, _texture, callback) => callback(3, 3, false, false, () => {});
    lib.registerTextureLoader(".json", () => ({ loadData }));
    const textures = [await window.load("/theirs.json", scene), await window.load("/sand.gabor.json", scene)];
    lib.unregisterTextureLoader(".json");
    return textures.map((texture) => texture.getSize().width);
  });
  expect(found).toEqual([3, 256]);
});

test.each(["after", "while"])("a context lost %s it loads gives the texture back", async (moment) => {
  const apart = await inPage(async (moment) => {
    const engine = await lib.createEngine("webgl2");
    const stage = lib.createStage(engine);
    const loading = window.load("/sand.gabor.json", stage.scene);
    if (moment === "after") await loading;
    else while (engine._virtualScenes.length === 0) await new Promise((resolve) => setTimeout(resolve));
    const context = engine._gl.getExtension("WEBGL_lose_context");
    context.loseContext();
    await lib.until(engine.onContextLostObservable);
    setTimeout(() => context.restoreContext());
    await lib.until(engine.onContextRestoredObservable);
    const restored = await window.show(stage, await loading);
    const apart = lib.difference(restored, await window.show(stage, new lib.Texture("/sand.png", stage.scene)));
    engine.dispose();
    return apart;
  }, moment);
  expect(apart).toBeLessThan(1);
});
