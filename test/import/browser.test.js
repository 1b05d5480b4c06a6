/* global lib */
import { analyze } from "../../src/analysis/analyze.js";
import { openPage, serve } from "../support/browser.js";
import { badFiles, grain, grainPng } from "./samples.js";

const QUICK = { maxGaussians: 12 };
const expected = analyze(grain(), { ...QUICK, name: "0" });
const bad = await badFiles();
let browser, page;

beforeAll(async () => {
  const routes = Object.fromEntries(Object.entries(bad).map(([name, [bytes]]) => [`/${name}`, bytes]));
  for (let i = 0; i < 8; i++) routes[`/${i}.png`] = await grainPng(64, 64, i + 1);
  routes["/copy.png"] = routes["/0.png"];
  routes["/large.png"] = await grainPng(512);
  routes["/strict"] = (request, response) =>
    response
      .writeHead(200, { "content-type": "text/html", "content-security-policy": "default-src 'self'" })
      .end('<script src="/lib.js"></script>');
  browser = await openPage(new URL("./page.js", import.meta.url), { routes });
  page = browser.page;
});
afterAll(() => browser.close());
beforeEach(async () => {
  await page.goto(browser.url);
  await page.evaluate(() => new Promise((done) => (indexedDB.deleteDatabase("babylon-gabor").onsuccess = done)));
});

const load = (url, options) =>
  page.evaluate(([url, options]) => lib.loadGaborAsync(url, options), [url, { ...QUICK, ...options }]);
const workers = () => page.evaluate(() => lib.workers);

test("a worker gives the asset that Node gives", async () => {
  expect(await load("/0.png?v=2")).toEqual(expected);
  expect(await workers()).toMatchObject({ started: 1, jobs: 1 });
});

test.each([
  ["a Content Security Policy refuses workers", () => page.goto(`${browser.url}/strict`)],
  [
    "there are no workers and no OffscreenCanvas",
    () => page.evaluate(() => delete window.Worker && delete window.OffscreenCanvas),
  ],
])("it fits on the page where %s", async (_, arrange) => {
  await arrange();
  expect(await load("/0.png")).toEqual(expected);
  expect((await workers()).jobs).toBe(0);
});

test("loads of one image share a fit, and many images share a few workers", async () => {
  const urls = ["/copy.png", ...Array.from({ length: 8 }, (_, i) => `/${i}.png`), "/0.png"];
  const names = await page.evaluate(
    async ([urls, options]) => {
      Object.defineProperty(navigator, "hardwareConcurrency", { value: 3 });
      return (await Promise.all(urls.map((url) => lib.loadGaborAsync(url, options)))).map(({ name }) => name);
    },
    [urls, QUICK],
  );
  expect(names.join("")).toBe("copy012345670");
  expect(await workers()).toMatchObject({ started: 2, jobs: 8 });
});

test("pixels reach the worker whole, and stay the caller's", async () => {
  const [asset, length] = await page.evaluate(
    async ([samples, options]) => {
      const image = new ImageData(Uint8ClampedArray.from(samples), 64);
      return [await lib.loadGaborAsync(image, options), image.data.length];
    },
    [[...grain().data], { ...QUICK, name: "0" }],
  );
  expect([asset, length]).toEqual([expected, 4 * 64 * 64]);
});

test("an abort ends the worker, and the same image loads afterwards", async () => {
  const name = await page.evaluate(() => {
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort() };
    return lib.loadGaborAsync("/large.png", options).catch((error) => error.name);
  });
  expect(name).toBe("AbortError");
  expect((await workers()).ended).toBe(1);
  expect((await load("/large.png")).size).toEqual([512, 512]);
});

describe("the cache", () => {
  test.each([true, false])("spares a second visit the fit, by content and options (SHA-256: %s)", async (secure) => {
    const visit = () => page.reload().then(() => secure || page.evaluate(() => delete Crypto.prototype.subtle));
    await visit();
    await load("/copy.png");
    await visit();
    expect(await load("/0.png", { histogram: true })).toEqual(JSON.parse(JSON.stringify(expected)));
    expect((await workers()).started).toBe(0);
    await load("/0.png", { histogram: false });
    await load("/0.png", { cache: false });
    await load("/1.png");
    expect((await workers()).jobs).toBe(3);
  });

  test("drops what was used longest ago when it is over its size", async () => {
    const kept = await page.evaluate(async (asset) => {
      const large = { ...asset, padding: "x".repeat(0.3 * lib.CACHE_BYTES) };
      for (const key of "abcad") {
        if (!(await lib.readCache(key))) await lib.writeCache(key, large);
        await new Promise((resolve) => setTimeout(resolve, 5));
      }
      return Promise.all([..."abcd"].map(async (key) => Boolean(await lib.readCache(key))));
    }, expected);
    expect(kept).toEqual([true, false, true, true]);
  });

  test("replaces a damaged entry", async () => {
    await load("/0.png");
    await page.evaluate(async () => {
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await done(indexedDB.open("babylon-gabor"));
      const fits = database.transaction("fits", "readwrite").objectStore("fits");
      await done(fits.put({ text: '{"format":"gab' }, (await done(fits.getAllKeys()))[0]));
      await done(fits.put(null, "junk"));
      database.close();
    });
    expect(await load("/0.png")).toEqual(expected);
    await load("/0.png");
    expect((await workers()).jobs).toBe(2);
  });

  test.each([
    [
      "full",
      () =>
        void (IDBObjectStore.prototype.put = () => {
          throw new DOMException("", "QuotaExceededError");
        }),
    ],
    [
      "forbidden",
      () =>
        void Object.defineProperty(window, "indexedDB", {
          get() {
            throw new DOMException("", "SecurityError");
          },
        }),
    ],
    ["blocked", () => void (IDBFactory.prototype.open = () => ({}))],
  ])("costs only time when it is %s", async (_, spoil) => {
    await page.evaluate(spoil);
    expect(await load("/0.png")).toEqual(expected);
  });
});

test("bad files, a 404 and a CORS refusal give errors that name the file and the cause", async () => {
  const other = await serve({ "/sand.png": await grainPng() });
  const cases = [
    ...Object.entries(bad).map(([name, [, cause]]) => [`/${name}`, cause]),
    ["/absent.png", /404/],
    [`${other.url}/sand.png`, /CORS/],
  ];
  try {
    for (const [url, cause] of cases) {
      const message = await page.evaluate((url) => lib.loadGaborAsync(url).catch((error) => error.message), url);
      expect(message).toMatch(`Cannot load ${url}: `);
      expect(message).toMatch(cause);
    }
  } finally {
    await other.close();
  }
  expect(await load("/0.png")).toEqual(expected);
});
