// Only the first plugin on a page fetches the shaders, and only the first tile build fetches the worker's script. These
// tests cover those fetches, so each test opens a new page.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { squareModel } from "../doors/models.js";
import { richAsset } from "../support/assets.js";
import { inlineOnce, PAGE, serve } from "../support/browser.js";
import { launchChromium } from "../support/chromium.js";
import { GREY_PIXEL } from "./on-both-apis.js";

let [server, browser] = [];
/** For each kind of chunk, how many more requests the server will answer with a 503. */
const refusals = {};
const CHUNKS = {
  shaders: /gpu\/(glsl|wgsl)\.ts$/,
  planner: /noise-code\.ts$/,
  worker: /build\/worker\.js\?worker$/,
  jobs: /build\/jobs\.ts$/,
};

beforeAll(async () => {
  const { outputFiles, metafile } = await build({
    entryPoints: { lib: fileURLToPath(new URL("first-plugin-page.js", import.meta.url)) },
    ...{ bundle: true, splitting: true, format: "esm", outdir: "out", write: false, metafile: true },
    plugins: [inlineOnce],
  });
  const routes = outputFiles.map(({ path, text }) => {
    const { entryPoint = "" } = metafile.outputs[`out/${basename(path)}`];
    const kind = Object.keys(CHUNKS).find((name) => CHUNKS[name].test(entryPoint));
    const answer = (_request, response) =>
      response.writeHead(refusals[kind]-- > 0 ? 503 : 200, { "content-type": "text/javascript" }).end(text);
    return [`/${basename(path)}`, answer];
  });
  const material = { pbrMetallicRoughness: { baseColorTexture: { index: 0 } } };
  server = await serve({
    ...Object.fromEntries(routes),
    "/": PAGE,
    "/grey.png": GREY_PIXEL,
    "/model.gltf": squareModel({
      materials: [{ ...material, extensions: { EXT_gabor_noise: { asset: 0 } } }],
      images: ["grey.png"],
      assets: [richAsset()],
    }),
  });
  browser = await launchChromium();
});
afterAll(() => browser?.close().then(server.close));

async function inNewPage(name, argument, refused = {}) {
  Object.assign(refusals, Object.fromEntries(Object.keys(CHUNKS).map((kind) => [kind, 0])), refused);
  const page = await browser.newPage();
  await page.goto(server.url);
  const call = async ([name, argument]) => (await import(`${location.origin}/lib.js`))[name](argument);
  return page.evaluate(`(${call})(${JSON.stringify([name, argument])})`).finally(() => page.close());
}

test.each([
  ...["PBRMaterial", "OpenPBRMaterial", "StandardMaterial", "glTF"].map((kind) => [kind, "webgl2"]),
  ["terrain", "webgpu"],
])("a %s that is compiled ahead on %s is drawn in the very next frame", async (kind, api) => {
  const { spread, levels, errors } = await inNewPage("compileAhead", { api, kind });
  expect({ levels, errors }).toEqual({ levels: 0, errors: [] });
  expect(spread).toBeGreaterThan(3);
});

test.each([{ shaders: 1, planner: 1 }, { worker: 1 }, { worker: Infinity, jobs: 1 }])(
  "a 503 is tried again: %j",
  async (refused) => {
    const { spread, errors, compiled } = await inNewPage("draw", {}, refused);
    expect({ errors, compiled }).toEqual({ errors: [], compiled: "compiled" });
    expect(spread).toBeGreaterThan(3);
    expect(
      Object.keys(refused).map((kind) => refusals[kind] < refused[kind] || refused[kind] === Infinity),
    ).not.toContain(false);
  },
);

test.each([
  [/shaders of babylon-gabor could not be loaded/, { shaders: Infinity }],
  [/textures of a Gabor material could not be built/, { worker: Infinity, jobs: Infinity }],
])("a server that keeps failing is reported as %s, and the scene goes on", async (cause, refused) => {
  const message = expect.stringMatching(cause);
  expect(await inNewPage("draw", {}, refused)).toEqual({ spread: 0, errors: [message], compiled: message });
});

test("shapes are drawn without the code for noise", async () => {
  const asset = JSON.parse(readFileSync("assets/gravel.gabor.json", "utf8"));
  const { spread, errors } = await inNewPage("draw", { asset }, { planner: 9 });
  expect({ errors, left: refusals.planner }).toEqual({ errors: [], left: 9 });
  expect(spread).toBeGreaterThan(3);
});
