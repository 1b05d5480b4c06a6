import { openPage } from "../support/browser.js";

/** A PNG of one grey pixel. It replaces the blue-noise image from Babylon's CDN that OpenPBRMaterial waits for. */
export const GREY_PIXEL = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg==",
  "base64",
);

/** Pass this as `bundling` to build a page with the oldest Babylon.js that the package supports. */
export const OLDEST = {
  alias: { "@babylonjs/core": "babylon-oldest", "@babylonjs/loaders": "babylon-oldest-loaders" },
};

/**
 * Declares the tests of `body(run, api)` for WebGL2 and for WebGPU. `run(f, argument)` calls `f(lib, engine, argument)`
 * in the page. All scenes are disposed of after each test, and a GPU error fails the test.
 */
export function onBothApis(body, engineOptions = {}, page = new URL("./page.js", import.meta.url), bundling) {
  let session;
  beforeAll(async () => {
    session = await openPage(page, { routes: { "/grey.png": GREY_PIXEL }, bundling });
  });
  afterAll(() => session?.close());

  describe.each(["webgl2", "webgpu"])("on %s", (api) => {
    beforeAll(() =>
      session.page.evaluate(
        async ([api, options]) => {
          window.lib.Tools.GetAssetUrl = () => "/grey.png";
          window.engine = await window.lib.createEngine(api, options);
        },
        [api, engineOptions],
      ),
    );
    afterAll(() => session.page.evaluate(() => window.engine.dispose()));
    afterEach(async () => {
      await session.page.evaluate(() => [...window.engine.scenes].forEach((scene) => scene.dispose()));
      expect(session.problems.splice(0).map((problem) => problem.slice(0, 400))).toEqual([]);
    });
    body((f, argument) => session.page.evaluate(`(${f})(lib, engine, ${JSON.stringify(argument)})`), api);
  });
}
