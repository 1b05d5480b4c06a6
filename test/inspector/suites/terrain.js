import { decode } from "fast-png";
import { DOWNLOAD, zipOf } from "../../sets/material.js";
import { stringifyGabor } from "../../../src/core.js";
import { stripes } from "../../support/assets.js";
import { openPage } from "../../support/browser.js";
import { degreesApart, difference, meanDifference, grain, plane } from "../../support/measure.js";
import {
  asFile,
  browser,
  button,
  choose,
  close,
  downloaded,
  inPage,
  line,
  open,
  pixels,
  section,
  shaderCount,
  stroke,
  type,
  upload,
} from "../driver.js";

const names = () => inPage(() => window.lib.now.ground.material?.layers?.map(({ name }) => name));
const row = (name) => button(section(), `Select ${name}`);
const sharesAt = (x, z) =>
  inPage(
    async ([x, z]) => (await window.lib.now.ground.material.createSamplerAsync()).sharesAt({ x, y: 0, z }),
    [x, z],
  );

export function terrainSuite(api) {
  let painted;
  beforeAll(async () => {
    await inPage((given) => window.lib.showBareGround(given), api);
    await open("gabor");
  });
  afterAll(close);

  test("a bare ground gets three layers: from the library, a ZIP and a .gabor.json", async () => {
    await choose(section(), "Add from the library", /^plaster$/);
    await row("plaster").waitFor();
    await upload("Add layer", asFile("Stones01.zip", zipOf(DOWNLOAD)));
    await row("Stones01").waitFor();
    await upload("Add layer", asFile("ribs.gabor.json", stringifyGabor({ ...stripes([0.1, 0]), name: "ribs" })));
    await row("ribs").waitFor();
    expect(await names()).toEqual(["plaster", "Stones01", "ribs"]);
    expect(await sharesAt(0, 0)).toEqual([1, 0, 0]);
    await line(section(), "Above a height").locator("input").click();
    expect(await inPage(() => window.lib.now.ground.material.layers[2].rule.height[0])).toBeNear(11, 0.5);
    expect((await sharesAt(0, 0))[2]).toBe(1);
    // Give the second chunk the same terrain material.
    await inPage(() => void (window.lib.now.chunk.material = window.lib.now.ground.material));
  });

  test("a fast stroke paints a path across chunks and through the layer above, and undo and redo are exact", async () => {
    const bare = await pixels();
    await row("Stones01").click();
    await button(section(), "Paint").click();
    await type(section(), "Brush size", 5);
    await stroke([
      [-8, 0],
      [22, 0],
    ]);
    painted = await pixels();
    expect(meanDifference(painted, bare)).toBeGreaterThan(1);
    for (let x = -7; x < 22; x += 4) expect((await sharesAt(x, 0))[1]).toBe(1);
    expect((await sharesAt(0, 6))[1]).toBe(0);
    expect(await browser.page.locator('svg[aria-label="Brush"] polygon').first().getAttribute("points")).toMatch(
      /\d,\d/,
    );
    await browser.page.keyboard.press("Control+z");
    expect(difference(await pixels(), bare)).toBe(0);
    await button(section(), "Redo").click();
    expect(difference(await pixels(), painted)).toBe(0);
  });

  test("a pen erases and a finger paints another layer, with no shader compiled and the camera still", async () => {
    const [shaders, camera] = [await shaderCount(), await inPage(() => window.lib.now.camera.position.asArray())];
    await button(section(), "Erase").click();
    await stroke(
      [
        [0, -4],
        [0, 4],
      ],
      "pen",
    );
    expect(await sharesAt(0, 0)).toEqual([0, 0, 1]);
    await button(section(), "Erase").click();
    await row("plaster").click();
    await stroke(
      [
        [18, -4],
        [18, 4],
      ],
      "touch",
    );
    expect(await sharesAt(18, 0)).toEqual([1, 0, 0]);
    painted = await pixels();
    expect(await shaderCount()).toBe(shaders);
    expect(await inPage(() => window.lib.now.camera.position.asArray())).toEqual(camera);
  });

  test("the saved file has the same pixels in a page without the Inspector, and when it is opened again", async () => {
    const file = await downloaded("Save material");
    expect(file.name).toBe("ground-terrain.gabor-material.json");
    const game = await openPage(new URL("../game.js", import.meta.url), {
      routes: { "/land.gabor-material.json": file.buffer },
    });
    const shots = await game.page.evaluate((given) => window.lib.play(given), api).finally(game.close);
    for (const data of shots) expect(difference({ data: Buffer.from(data, "base64") }, painted)).toBe(0);
    expect([shots.length, game.problems]).toEqual([2, []]);
    await button(section(), "Remove layer").click();
    await upload("Open material", file);
    await row("plaster").waitFor();
    expect(difference(await pixels(), painted)).toBe(0);
    for (const command of ["Undo", "Undo"]) await button(section(), command).click();
    expect(difference(await pixels(), painted)).toBe(0);
  });

  if (api !== "webgl2") return;

  test("layers are moved, renamed and hidden in the one history; solo and false colours only change the view", async () => {
    await row("ribs").click();
    await type(section(), "Layer name", "<b>cliff");
    await button(section(), "Move layer down").click();
    await button(section(), "Hide Stones01").click();
    expect([await names(), (await sharesAt(-6, 0))[2]]).toEqual([["plaster", "<b>cliff", "Stones01"], 0]);
    for (let step = 0; step < 3; step++) await button(section(), "Undo").click();
    expect(await names()).toEqual(["plaster", "Stones01", "ribs"]);
    for (const toggle of ["Solo Stones01", "False colours"]) {
      await button(section(), toggle).click();
      expect(meanDifference(await pixels(), painted)).toBeGreaterThan(3);
      await button(section(), toggle).click();
      expect(difference(await pixels(), painted)).toBe(0);
    }
  });

  test("a map is saved as a PNG, and loaded for another layer", async () => {
    await row("Stones01").click();
    const file = await downloaded("Save map as PNG");
    expect(decode(file.buffer)).toMatchObject({ width: 1024, channels: 1 });
    await row("ribs").click();
    await upload("Load map", file);
    for (let tries = 0; tries < 100 && (await sharesAt(10, 0))[2] < 1; tries++) await browser.page.waitForTimeout(100);
    expect((await sharesAt(-6, 0))[2]).toBe(1);
  });

  test("a PBR material gets the plugin, whose grain follows a stroke", async () => {
    await inPage(() => window.lib.showPlainSquare());
    await upload("Use a photo or asset", asFile("ribs.gabor.json", stringifyGabor(stripes([0.1, 0], 1 / 48))));
    await type(section(), "Scale", 2);
    const middle = async () => grain(plane(await pixels(), 1, [32, 32, 64, 64]), 64).degrees;
    expect(degreesApart(await middle(), 0)).toBeLessThan(5);
    if ((await button(section(), "Paint").getAttribute("aria-pressed")) !== "true")
      await button(section(), "Paint").click();
    await choose(section(), "Paint what", "direction");
    await type(section(), "Brush size", 50);
    await stroke([
      [-8, -8],
      [0, 0],
      [8, 8],
    ]);
    // `middle` measures the direction of the waves, which is perpendicular to the 45° stroke.
    expect(degreesApart(await middle(), 135)).toBeLessThan(10);
    for (let step = 0; step < 3; step++) await button(section(), "Undo").click();
    await button(section(), "Use a photo or asset").waitFor();
  });
}
