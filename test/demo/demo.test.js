// Tests the site that `npm start` serves, on a phone-sized screen: small pictures keep the software rasterizer quick.
import { readFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { NodeIO } from "@gltf-transform/core";
import { unpartition } from "@gltf-transform/functions";
import { zipSync } from "fflate";
import { PAGES } from "../../demo/build.js";
import { LIBRARY } from "../../demo/library.js";
import { parseGabor, render } from "../../src/core.js";
import { colorful } from "../analysis/textures.js";
import { floor, levelOf, quad, textured } from "../conversion/levels.js";
import { grainPng } from "../import/samples.js";
import { TWO } from "../sets/material.js";
import { isPinkAt, littered } from "../snapshots/camera.js";
import { touchAcross } from "../support/touch.js";
import { greyAsset, octaves, stripes } from "../support/assets.js";
import { correlation, degreesApart, difference, meanDifference, grain, meanColor, plane } from "../support/measure.js";
import { stoneMaps } from "../support/shapes.js";
import { runCopiedCode } from "./copied-code.js";
import {
  dragOn,
  drop,
  dropAll,
  grainOf,
  look,
  lookAtAll,
  outOfView,
  pixelsNow,
  SCREENS,
  startSite,
  toPng,
  whenIdle,
} from "./site.js";

let site, page, problems;
beforeAll(async () => (site = await startSite()), 600_000);
afterAll(() => site?.stop());
afterEach(() => expect(problems.splice(0)).toEqual([]));

const view = (selector) => look(page, page.locator(selector).first());
const text = (selector) => page.locator(selector).textContent();

/**
 * Opens a page for the tests of a `describe`, and adds a test that the page draws all its views and fits the screen.
 */
function visit(path, views, prepare, before) {
  beforeAll(async () => {
    ({ page, problems } = await site.open(path, before));
    await prepare?.();
    await whenIdle(page);
  });
  afterAll(() => page.close());

  test("draws a pattern in every view, and fits the screen", async () => {
    expect(await text("#error")).toBe("");
    expect(await page.inputValue("#api")).toBe(path.includes("?webgpu") ? "webgpu" : "webgl2");
    expect(await page.isEnabled("#inspector")).toBe(true);
    expect(
      await page.$$eval("html, #scroller", (all) => all.filter((box) => box.scrollWidth > box.clientWidth).length),
    ).toBe(0);
    const all = await lookAtAll(page, page.locator(".view"));
    expect(all).toHaveLength(views);
    for (const picture of all) expect(grainOf(picture)).toBeGreaterThan(0.7);
  });
}

/** Checks on a phone, and then on a laptop, that these elements are all on the screen without scrolling. */
function keepsInView(...selectors) {
  test.each(Object.keys(SCREENS))(`has ${selectors.join(", ")} in view on a %s`, async (screen) => {
    await page.setViewportSize(SCREENS[screen]);
    await page.$eval("#scroller", (scroller) => scroller.scrollTo(0, 0));
    expect(await outOfView(page, ...selectors)).toEqual([]);
  });
}

const PAINT = 'button:text-is("Paint")';
/** The Inspector's sections unfold with an animation. */
async function expectPaintInView() {
  await page.waitForSelector(PAINT);
  for (let tries = 0; tries < 50 && (await outOfView(page, PAINT)).length > 0; tries++) await page.waitForTimeout(100);
  expect(await outOfView(page, PAINT, ".view >> nth=0")).toEqual([]);
}

describe.each(Object.keys(SCREENS))("before its script has come, on a %s", (screen) => {
  test("every page links to the docs, and the slow ones say that they are loading", async () => {
    const withoutScripts = (opened) =>
      opened.route("**/*.js", (route) => route.fulfill({ contentType: "text/javascript" }));
    ({ page, problems } = await site.open("", withoutScripts));
    await page.setViewportSize(SCREENS[screen]);
    const loading = [];
    for (const name of Object.keys(PAGES)) {
      await page.goto(new URL(`${name}.html`, page.url()).href);
      expect(await outOfView(page, "#docs")).toEqual([]);
      const signs = await page.$$eval(".view", (all) => all.map((each) => getComputedStyle(each, "::after").content));
      if (signs.length > 0 && signs.every((sign) => sign === '"Loading…"')) loading.push(name);
    }
    expect(loading).toEqual(["terrain", "varying", "level"]);
    await page.click("#docs");
    await page.click('article a:text-is("Terrain")');
    await page.waitForSelector("h2#rules");
    expect(await page.$eval("html", (root) => root.scrollWidth - root.clientWidth)).toBe(0);
    await page.close();
  });
});

describe("the front page", () => {
  visit("", 2);

  describe("without scrolling", () => {
    keepsInView(".view", "#verdict");
    afterAll(() => page.setViewportSize(SCREENS.phone));
  });

  test("shows the sample beside its noise, with spectra, sizes, time and verdict", async () => {
    // At 1:1 each pane shows one patch of the bark, pale or mossy. Zoom out, so that the means cover many photos.
    await page.hover("#noise");
    await page.mouse.wheel(0, 1200);
    await page.waitForSelector('#zoom:text-is("1:8")');
    const [photo, noise] = [await view("#photo"), await view("#noise")];
    await page.click("#reset");
    meanColor(photo).forEach((level, c) => expect(Math.abs(level - meanColor(noise)[c])).toBeLessThan(6));
    expect(difference(await view("#photo-spectrum"), await view("#noise-spectrum"))).toBeLessThan(12);
    expect(meanColor(await view("#noise-spectrum"))[0]).toBeGreaterThan(100);
    expect(await text("#photo-size")).toMatch(/^1024 × 1024, \d+ KB$/);
    expect(await text("#noise-size")).toMatch(/endless, [12]\d\.\d KB/);
    expect(await text("#time")).toMatch(/^\d+\.\d\d s$/);
    expect(await text("#verdict")).toMatch(/^good/);
    expect(await text("#reason")).not.toBe("");
  });

  test("draws only when something changes", async () => {
    // Scrolling redraws the views too, so scroll to the button before the draws are counted.
    await page.locator("#seed").scrollIntoViewIfNeeded();
    await view("#noise");
    await page.evaluate(() => {
      const { prototype } = WebGL2RenderingContext;
      const { drawElements } = prototype;
      window.draws = 0;
      prototype.drawElements = function (...parameters) {
        window.draws++;
        drawElements.apply(this, parameters);
      };
    });
    const drawsAfterSomeFrames = async () => {
      for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
      return window.draws;
    };
    expect(await page.evaluate(drawsAfterSomeFrames)).toBe(0);
    await page.click("#seed");
    expect(await page.evaluate(drawsAfterSomeFrames)).toBe(2);
  });

  test("pans both views with the pointer", async () => {
    const before = [await view("#photo"), await view("#noise")];
    await dragOn(page, page.locator("#noise"), 30, 20);
    const after = [await view("#photo"), await view("#noise")];
    for (const i of [0, 1])
      expect(correlation(plane(before[i], 1, [10, 10, 64, 64]), plane(after[i], 1, [40, 30, 64, 64]))).toBeGreaterThan(
        0.95,
      );
  });

  test("imports a dropped photo, zooms it, and hands over its asset", async () => {
    await drop(page, "<i>ribs.png", await toPng(render(stripes([0.1, 0.1]), { width: 256, height: 200 })));
    const grainNow = async () => grain(plane(await view("#noise"), 1, [8, 8, 128, 128]), 128);
    const first = await grainNow();
    expect(await text("#name")).toBe("<i>ribs.png");
    expect(degreesApart(first.degrees, 135)).toBeLessThan(8);

    await page.hover("#noise");
    await page.mouse.wheel(0, -400);
    await page.waitForSelector('#zoom:text-is("2:1")');
    expect((await grainNow()).frequency / first.frequency).toBeNear(0.5, 0.05);

    await page.selectOption("#method", "ellipses");
    await whenIdle(page);
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
    expect(download.suggestedFilename()).toMatch(/ribs\.gabor\.json$/);
    expect(parseGabor(await buffer(await download.createReadStream()))).toMatchObject({
      size: [256, 200],
      method: "ellipses",
    });
  });

  test("offers code that applies the downloaded file, with the seed on the screen", async () => {
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
    const [name, bytes] = [download.suggestedFilename(), await buffer(await download.createReadStream())];
    expect(await text("#download")).toBe(`Download i-ribs.gabor.json (${(bytes.length / 1024).toFixed(1)} KB)`);
    await page.click('button:text-is("Copy code")');
    await page.waitForSelector('button:text-is("Copied")');
    const applied = await runCopiedCode(await page.evaluate(() => navigator.clipboard.readText()), { [name]: bytes });
    expect(applied).toMatchObject({ asset: JSON.parse(bytes), seed: 1 });
  });

  test("turns dropped stones into endless stones, within the slider's size, beside their hex tiling", async () => {
    const { albedo } = stoneMaps();
    await page.selectOption("#method", "sparse");
    await page.click("#reset");
    await drop(page, "stones.png", await toPng(albedo));
    await page.fill("#size", "4");
    await whenIdle(page);
    expect(Number(/endless, ([\d.]+) KB/.exec(await text("#noise-size"))[1])).toBeNear(19, 1.9);
    // Count the gaps between stones. They are thin dark lines, which an asset without shapes cannot draw.
    const gaps = (image) => {
      const values = plane(image, 1, [8, 8, 128, 128]);
      return values.filter((level, i) => level < Math.min(values[i - 3], values[i + 3]) - 45).length;
    };
    // Both panes blend copies of the photo, which loses some of the gaps.
    for (const pane of ["#photo", "#noise"]) expect(gaps(await view(pane)) / gaps(albedo)).toBeNear(0.87, 0.15);
    const hex = await view("#photo");
    await page.selectOption("#tiling", "0");
    expect(meanDifference(await view("#photo"), hex)).toBeGreaterThan(10);
  });

  test("shows what it leaves out of a snapshot, and follows a mouse on a corner and a finger with the brush", async () => {
    const asset = async () => {
      await whenIdle(page);
      const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
      return parseGabor(await buffer(await download.createReadStream()));
    };
    await drop(page, "yard.png", await toPng(littered(colorful(184))));
    const found = (await asset()).preparation;
    expect(await text("#preparation")).toBe(`The fit left out ${Math.round(100 * found.leftOut)}% of the photo.`);
    expect([isPinkAt(await view("#snapshot canvas"), 0.35, 0.8), found.corners]).toEqual([true, undefined]);

    await page.click("#brush-out");
    await touchAcross(page, page.locator("#snapshot canvas"), [0.1, 0.2], [0.4, 0.2]);
    expect((await asset()).preparation.leftOut - found.leftOut).toBeNear(0.03, 0.02);
    expect(isPinkAt(await view("#snapshot canvas"), 0.25, 0.2)).toBe(true);

    const { width } = await page.locator("#snapshot canvas").boundingBox();
    await dragOn(page, page.getByLabel("Top left corner"), width / 8, width / 16);
    expect((await asset()).preparation.corners).toEqual(
      [20, 10, 160, 0, 160, 160, 0, 160].map((place) => expect.toBeNear(place, 1.5)),
    );
    await page.click("#find-again");
    expect((await asset()).preparation).toEqual(found);
  });

  test("says what is wrong with a picked file, and keeps what it had", async () => {
    const before = await view("#noise");
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.click("#pick")]);
    await chooser.setFiles({
      name: "<b>page.jpg",
      mimeType: "image/jpeg",
      buffer: Buffer.from("<!doctype html><p>Not found"),
    });
    await page.waitForSelector("#error");
    expect(await text("#error")).toMatch(/<b>page\.jpg.*HTML/);
    // The error message takes some of the views' height, so compare their centres.
    const centreOf = (image) => plane(image, 1, [(image.width >> 1) - 40, (image.height >> 1) - 40, 80, 80]);
    expect(correlation(centreOf(await view("#noise")), centreOf(before))).toBeGreaterThan(0.9);
  });

  test("makes a material of dropped maps, says what it took, and offers the others", async () => {
    await dropAll(page, TWO);
    await whenIdle(page);
    expect(await text("#name")).toMatch(/Stones01: albedo from Stones01_1K-PNG_Color.png[^]*left out.*Specular/);
    await page.selectOption("#material", "Slab");
    await whenIdle(page);
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
    expect(parseGabor(await buffer(await download.createReadStream()))).toMatchObject({
      name: "Slab",
      outputs: { height: {} },
    });
  });

  test("counts only the files that it has fitted, of several photos and of a ZIP", async () => {
    const photos = await Promise.all([1, 2, 3].map((seed) => grainPng(64 + seed, 64, seed)));
    const kilobytes = async () => /([\d.]+) KB/.exec(await whenIdle(page).then(() => text("#photo-size")))[1];
    await dropAll(page, { "one.png": photos[0], "three.png": photos[1], "two.png": photos[2] });
    expect(await kilobytes()).toBe((photos[0].length / 1024).toFixed(1));
    await drop(
      page,
      "slab.zip",
      zipSync({ "slab_color.png": photos[0], "slab_roughness.png": photos[0], "preview.png": photos[2] }),
    );
    expect(await kilobytes()).toBe(((2 * photos[0].length) / 1024).toFixed(1));
  });

  test("loads the Inspector only when asked, and closes it again", async () => {
    const scripts = () => page.evaluate(() => performance.getEntriesByType("resource").length);
    await page.evaluate(() => performance.clearResourceTimings());
    await page.setViewportSize({ width: 1000, height: 500 });
    await page.click("#inspector");
    await page.waitForSelector('#babylon-inspector-container :text-is("Gabor")');
    expect(await scripts()).toBeGreaterThan(0);
    await page.click('#inspector[aria-pressed="true"]');
    await page.waitForSelector("#babylon-inspector-container", { state: "detached" });
    expect(grainOf(await view("#noise"))).toBeGreaterThan(0.7);
  });
});

describe("a .glb that is dropped on the front page", () => {
  visit("", 2, async () => {
    const parts = [floor(2.5), { ...quad([0, 2.5], [2.5, 0.5], [0.1, 0.1, 0.4, 0.2]), material: 1 }];
    const materials = ["<i>sand", "sign"].map((name, index) => textured(name, index, { pbr: { metallicFactor: 0 } }));
    const json = levelOf({ parts, materials, images: await Promise.all([1, 2].map((seed) => grainPng(96, 96, seed))) });
    const io = new NodeIO();
    await whenIdle(page);
    await drop(
      page,
      "yard.glb",
      await io.writeBinary(await (await io.readJSON({ json, resources: {} })).transform(unpartition())),
    );
    await page.waitForSelector("#before-size:has-text('yard.glb')");
  });

  test("is shown before and after with its report, and is offered as a file", async () => {
    expect(await page.locator("#report li").allTextContents()).toEqual([
      expect.stringMatching(/^<i>sand: converted, good/),
      expect.stringMatching(/^sign: kept\. .*atlas/),
    ]);
    await page.selectOption("#fallback", "none");
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
    const bytes = await buffer(await download.createReadStream());
    const { json } = await new NodeIO().binaryToJSON(bytes);
    expect([download.suggestedFilename(), json.images.length, json.extensions.EXT_gabor_noise.assets.length]).toEqual([
      "yard-gabor.glb",
      1,
      1,
    ]);
    expect(await text("#after-size")).toBe(`${(bytes.length / 1024).toFixed(1)} KB`);
  });
});

describe("the comparison, on WebGPU", () => {
  visit("compare.html?webgpu", 4);

  const times = async () => (await page.locator(".time").allTextContents()).join("");

  test("goes on showing the grounds while it measures, and can be cancelled", async () => {
    const before = await view(".view");
    await page.selectOption("#size", "320 × 180");
    await page.click("#measure");
    await page.waitForSelector(".stage > canvas + canvas");
    const [still] = await Promise.all([pixelsNow(page.locator(".view").first()), page.waitForSelector("#cancel")]);
    await page.click("#cancel");
    expect(meanDifference(still, before)).toBeLessThan(1);
    await page.waitForSelector("#measure:enabled");
    expect([await times(), await text("#error")]).toEqual(["", ""]);
  });

  test("times all four grounds, and gives their sizes", async () => {
    await page.selectOption("#size", "320 × 180");
    await page.click("#measure");
    await page.waitForSelector("#method:has-text('timed by')");
    const captions = await page.locator("figcaption").allTextContents();
    for (const caption of captions) expect(caption).toMatch(/[\d.]+ KB to download[\d.]+ ms, [\d.]+ × hex$/);
    expect(captions[1]).toContain("1.00 × hex");
    expect(await page.getAttribute("nav a >> nth=0", "href")).toMatch(/index\.html\?webgpu$/);
  });

  test.each([
    ["size", () => page.selectOption("#size", "1280 × 720")],
    ["view", () => page.selectOption("#pose", "close")],
    ["dragged view", () => dragOn(page, page.locator(".view").first(), 5, 0)],
  ])("forgets the times under a new %s", async (_, change) => {
    await page.$$eval(".time", (all) => all.forEach((time) => (time.textContent ||= "1.00 ms")));
    await change();
    expect(await times()).toBe("");
  });

  keepsInView(".view", "figcaption", "#measure", "select");
});

describe("the terrain", () => {
  visit("terrain.html", 1, () => page.selectOption("#detail", "coarse"));

  test("takes its land from a dropped heightmap, and refuses a flat one", async () => {
    const before = await view(".view");
    const hills = greyAsset(octaves(7).slice(4));
    await drop(page, "downs.png", await toPng(render(hills, { width: 128, height: 128 })));
    expect(meanDifference(await view(".view"), before)).toBeGreaterThan(5);
    await drop(page, "plain.png", await toPng(render(hills, { width: 32, height: 32, contrast: 0 })));
    await page.waitForSelector("#error:has-text('flat')");
    expect(await text("#sizes")).toContain("downs");
  });

  test("keeps its picture still when the text below the camera wraps", async () => {
    const before = await page.locator(".view").boundingBox();
    const boxWith = (underfoot) => {
      underfoot.textContent = "Below you: a layer with a long name. ".repeat(3);
      return document.querySelector(".view").getBoundingClientRect().toJSON();
    };
    expect(await page.$eval("#underfoot", boxWith)).toMatchObject(before);
  });

  test.each([
    ["#place", "a"],
    ["#light", "s"],
  ])("after a choice in %s, the key %s moves the camera and not the menu", async (menu, key) => {
    const before = await page.inputValue(menu);
    await page.focus(menu);
    await page.keyboard.press(key);
    expect(await page.inputValue(menu)).toBe(before);
  });

  test("brings the Paint button into view on a phone, and keeps the controls in view on a laptop", async () => {
    await page.click("#edit");
    await expectPaintInView();
    await page.click('#inspector[aria-pressed="true"]');
    await page.setViewportSize(SCREENS.laptop);
    await page.waitForSelector("#babylon-inspector-container", { state: "detached" });
    expect(await outOfView(page, ".view", ".controls > *")).toEqual([]);
  });
});

describe("the varying page", () => {
  visit("varying.html", 4);

  test("names four grid levels", async () => {
    expect(await page.locator("#alpha text").allTextContents()).toEqual(["3", "2", "1", "0"]);
  });

  test("opens the Inspector's brush below the picture, and follows it", async () => {
    const redAtMiddle = (picture) =>
      meanColor(picture, [picture.width / 2 - 4, picture.height / 2 - 4, 8, 8].map(Math.round))[0];
    await page.click("#paint");
    await expectPaintInView();
    await page.click('button:text-is("Erase")');
    const [picture, pane] = await Promise.all(
      ["#painted", "#babylon-inspector-container"].map((part) => page.locator(part).boundingBox()),
    );
    expect([picture.y >= 0, picture.y + picture.height <= pane.y]).toEqual([true, true]);
    const before = redAtMiddle(await view("#painted"));
    await dragOn(page, page.locator("#painted"), 2, 0);
    await page.mouse.move(0, 0);
    expect(redAtMiddle(await view("#painted"))).toBeLessThan(0.9 * before);
  });

  test("a second press leaves the brush on, and one after Paint was switched off turns it on again", async () => {
    await page.click("#paint");
    await expectPaintInView();
    expect(await page.getAttribute('button:text-is("Erase")', "aria-pressed")).toBe("true");
    await page.click(PAINT);
    await page.click("#paint");
    await page.waitForSelector(`${PAINT}[aria-pressed="true"]`);
  });
});

describe("the level", () => {
  visit("level.html", 1);

  const viewOf = (place) => page.selectOption("#place", place).then(() => view(".view"));

  test("a walk from the house slides along its wall", async () => {
    await viewOf("house");
    await page.hover(".view");
    // This scroll is one long step forward. The camera would end up well inside the house if the wall did not stop it.
    await page.mouse.wheel(0, -450);
    const [red, green] = meanColor(await view(".view"));
    expect([red > 110, red / green > 1.25]).toEqual([true, true]);
  });

  test("its twin with ordinary textures has the same rust, planet and relief, and counts the images that it draws", async () => {
    const places = ["barrel", "planet"];
    const [ours, theirs] = [[], []];
    for (const place of places) ours.push(await viewOf(place));
    await page.evaluate(() => {
      const { convertToBlob } = OffscreenCanvas.prototype;
      const { texImage2D } = WebGL2RenderingContext.prototype;
      Object.assign(window, { counted: [], uploaded: new Set() });
      OffscreenCanvas.prototype.convertToBlob = function (options) {
        return convertToBlob.call(this, options).then((blob) => window.counted.push(blob.size) && blob);
      };
      WebGL2RenderingContext.prototype.texImage2D = function (...all) {
        const pixels = all[8];
        if (all[3] >= 512 && pixels?.length === 4 * all[3] * all[4] && all[6] === this.RGBA)
          window.uploaded.add(pixels.subarray(9000, 9400).join());
        texImage2D.apply(this, all);
      };
    });
    await page.check("#plain");
    for (const place of places) theirs.push(await viewOf(place));
    for (const [index, picture] of theirs.entries()) {
      const middle = [picture.width / 2 - 24, picture.height / 2 - 24, 48, 48].map(Math.round);
      expect(correlation(plane(picture, 2, middle), plane(ours[index], 2, middle))).toBeGreaterThan(0.9);
      expect(meanDifference(picture, ours[index])).toBeGreaterThan(0.2);
    }
    const { counted, uploaded } = await page.evaluate(() => ({
      counted: window.counted,
      uploaded: window.uploaded.size,
    }));
    const [gabor, plain] = (await text("#sizes")).match(/\d+(?= KB)/g).map(Number);
    expect([plain, counted.length]).toEqual([Math.round(counted.reduce((a, b) => a + b) / 1024), uploaded]);
    expect(plain / gabor).toBeGreaterThan(3);
  });

  keepsInView(".view", ".controls > *");
});

describe("the gallery, on WebGPU", () => {
  const failed = [];
  const failOnce = (opened) =>
    opened.route("**/gravel.gabor.json", (route) => route.fulfill({ body: "" }), { times: 1 });
  async function retry() {
    await whenIdle(page);
    failed.push(...(await page.locator("figure:has(.failure) b").allTextContents()));
    failed.push(await page.locator('.view[aria-busy="true"]').count());
    await page.click('button:text-is("Try again")');
  }
  visit("gallery.html?webgpu", Object.keys(LIBRARY).length + 13, retry, failOnce);

  test("a failed request failed its own tile alone, until it was tried again", async () =>
    expect([failed, await page.locator(".failure").count()]).toEqual([["gravel", 0], 0]));

  test("an asset has a download that says what it is, and code that applies that asset", async () => {
    const lava = page.locator('#library figure:has(b:text-is("lava"))');
    expect(await lava.locator("a").textContent()).toMatch(/^Download lava\.gabor\.json \(7\d\.\d KB\)$/);
    await lava.locator("button").click();
    const applied = await runCopiedCode(await text("dialog code"));
    await page.click('dialog button:text-is("Close")');
    expect(applied).toMatchObject({ asset: JSON.parse(readFileSync("assets/lava.gabor.json")), glow: 1 });
  });

  test("no view still says that it is loading", async () =>
    expect(await page.locator('.view[aria-busy="true"]').count()).toBe(0));

  test("changes one object with time, and no other", async () => {
    const both = async () => [await view("#solid figure:last-child .view"), await view("#solid .view")];
    const before = await both();
    await page.fill("#time", "3");
    const after = await both();
    expect(meanDifference(before[0], after[0])).toBeGreaterThan(5);
    expect(difference(before[1], after[1])).toBeLessThan(1);
  });
});
