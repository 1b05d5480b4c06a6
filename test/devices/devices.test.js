import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { analyze, stringifyGabor } from "../../src/core.js";
import { paint } from "../analysis/textures.js";
import { GREY_PIXEL, OLDEST } from "../babylon/on-both-apis.js";
import { squareModel } from "../doors/models.js";
import { toSharp } from "../import/samples.js";
import { gaborBand, greyAsset, richAsset } from "../support/assets.js";
import { bundlePage, PAGE, serve } from "../support/browser.js";
import { describeOn, openInChromium, openInFirefox, openOnMesa } from "../support/devices.js";
import { meanColor } from "../support/measure.js";
import { stoneMaps } from "../support/shapes.js";

const ENTRY = new URL("page.js", import.meta.url);
const withoutOcclusion = (asset) => ({ ...asset, outputs: { ...asset.outputs, occlusion: undefined } });
const assets = [
  withoutOcclusion({ ...richAsset(), name: "noise", size: [96, 96] }),
  { ...analyze(stoneMaps(96, 12).albedo, { structure: true }), name: "shapes" },
];
const kinds = {
  ...greyAsset(
    [
      gaborBand(0.05, [0.1, 0.05, 0.5]),
      { kind: "ring", bandwidth: 0.05, frequency: 0.12, amplitude: 0.6 },
      { kind: "wavelet", spacing: 3, amplitude: 0.6 },
    ],
    { size: [96, 96] },
  ),
  name: "kinds",
};
const material = {
  pbrMetallicRoughness: { baseColorTexture: { index: 0 } },
  extensions: { EXT_gabor_noise: { asset: 0 }, KHR_materials_unlit: {} },
};
const FILES = Object.fromEntries(
  assets.flatMap((asset) => [
    [`/${asset.name}.gabor.json`, stringifyGabor(asset)],
    [`/${asset.name}.gltf`, squareModel({ materials: [material], images: ["grey.png"], assets: [asset] })],
  ]),
);

/** Calls `lib[name](argument)` in a browser that `open` starts. The page posts the result to the test's server. */
async function callIn(open, name, argument, { routes, bundling } = {}) {
  const { promise, resolve } = withResolvers();
  const log = [];
  const script = `const post = (result) => fetch("/result", { method: "POST", body: JSON.stringify(result) });
    onerror = (message) => post({ error: message });
    onunhandledrejection = ({ reason }) => post({ error: reason + reason.stack });
    console.error = console.warn = (...parts) => fetch("/log", { method: "POST", body: parts.join(" ") });
    fetch("/argument").then((file) => file.json()).then((argument) => lib.${name}(argument))
      .then(post, (error) => post({ error: error + error.stack }));`;
  const server = await serve({
    ...FILES,
    ...routes,
    "/": `${PAGE}<script src="/lib.js"></script><script>${script}</script>`,
    "/lib.js": await bundlePage(ENTRY, bundling),
    "/argument": JSON.stringify(argument),
    "/grey.png": GREY_PIXEL,
    "/log": async (request, response) => log.push((await text(request)).slice(0, 500)) && response.end(),
    "/result": async (request, response) => resolve(JSON.parse(await text(request))) || response.end(),
  });
  const close = await open(server.url);
  const timer = setTimeout(() => resolve({ error: "The page gave no answer" }), 170_000);
  const result = await promise;
  clearTimeout(timer);
  await close().then(server.close);
  if (result.error) throw new Error([result.error, ...log.slice(-12)].join("\n"));
  return result;
}

function withResolvers() {
  const deferred = {};
  deferred.promise = new Promise((resolve) => (deferred.resolve = resolve));
  return deferred;
}

async function expectEveryWay(open, api, { bundling, except = [] } = {}) {
  const found = await callIn(open, "drawEveryWay", { api, assets, kinds, except }, { bundling });
  expect(Object.keys(found.levels)).toHaveLength(24 - except.length);
  expect(Object.entries(found.levels).filter(([, levels]) => !(levels < 1.5))).toEqual([]);
  expect(found.relief).toBeGreaterThan(0.9);
  return found;
}

describe("the oldest Babylon of the peer range", () => {
  const { version } = JSON.parse(
    readFileSync(new URL("../../node_modules/babylon-oldest/package.json", import.meta.url)),
  );
  test.each([
    ["webgl2", false],
    ["webgl2", true],
    ["webgpu", false],
    ["webgpu", true],
  ])("draws in every way on %s; minified: %s", async (api, minify) =>
    expect(await expectEveryWay(openInChromium, api, { bundling: { ...OLDEST, minify } })).toMatchObject({ version }),
  );
});

describeOn("Mesa's GLES")("on Mesa's GLES, where mediump has 16 bits", () => {
  test.each([
    ["the newest Babylon, minified,", { bundling: { minify: true } }],
    ["the oldest Babylon", { bundling: OLDEST }],
  ])("%s draws in every way", async (_, options) =>
    expect((await expectEveryWay(openOnMesa, "webgl2", options)).intBits).toBeLessThanOrEqual(16),
  );
});

describeOn("Firefox's WebGPU")("on Firefox's WebGPU", () =>
  test("it draws in every way that Mesa's software Vulkan driver can", () => {
    // On Mesa 22, the GPU process crashes if a lit Babylon material has a per-pixel branch, even one with no texture
    // fetch in it.
    const branching = ["plugin on PBR", "the second layer of a terrain, from afar"];
    const lit = [...branching, "plugin on Standard", "plugin on OpenPBR", "glTF"];
    const except = [...branching.map((way) => `noise: ${way}`), ...lit.map((way) => `shapes: ${way}`)];
    return expectEveryWay(openInFirefox, "webgpu", { except });
  }),
);

describeOn("Firefox")("in Firefox", () => {
  test("it draws in every way on WebGL2", () => expectEveryWay(openInFirefox, "webgl2"));

  test("resisting fingerprinting, PNG and JPEG are read all the same, and the rest is refused with the cause", async () => {
    const moss = paint(96, 64, (x, y) => [50 + ((x * y) % 23), 100 + ((7 * x + y * y) % 31), 30]);
    const routes = {
      "/moss.png": await toSharp(moss).removeAlpha().png().toBuffer(),
      "/palette.png": await toSharp(moss).png({ palette: true }).toBuffer(),
      "/moss.jpg": await toSharp(moss).jpeg({ quality: 95 }).toBuffer(),
      "/turned.jpg": await toSharp(moss).withMetadata({ orientation: 6 }).jpeg({ quality: 95 }).toBuffer(),
      "/wide.jpg": await toSharp(moss).withIccProfile("p3").jpeg().toBuffer(),
      "/moss.webp": await toSharp(moss).webp().toBuffer(),
    };
    const open = (url) => openInFirefox(url, { "privacy.resistFingerprinting": true });
    const found = await callIn(open, "readImages", { urls: Object.keys(routes), asset: assets[0] }, { routes });
    const color = meanColor(moss).map((level) => expect.toBeNear(level, 1.5));
    const refusal = expect.stringContaining("privacy.resistFingerprinting");
    expect(found).toEqual({
      isHidden: true,
      texture: 0,
      means: {
        "/moss.png": [...color, 96, 64],
        "/palette.png": [...color, 96, 64],
        "/moss.jpg": [...color, 96, 64],
        "/turned.jpg": [...color, 64, 96],
        "/wide.jpg": refusal,
        "/moss.webp": refusal,
      },
    });
  });
});
