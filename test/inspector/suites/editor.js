// Regression tests for the editor, with real pointer and key events.
import { readFileSync } from "node:fs";
import { difference, meanDifference, plane } from "../../support/measure.js";
import {
  browser,
  button,
  close,
  downloaded,
  editor,
  field,
  inPage,
  line,
  open,
  pixels,
  section,
  stroke,
  type,
} from "../driver.js";
import { green, lookAt, MIDDLE, paintBytes, setUp, undo } from "./slabs.js";

const ofGreen = (name) => inPage((key) => window.lib.now.ground.material.layers[1][key], name);
const voxelSize = () => inPage(() => window.lib.now.ground.material.layers[1].rule.paint.voxelSize);
const sharesAt = (x, z) =>
  inPage(
    async ([x, z]) => (await window.lib.now.ground.material.createSamplerAsync()).sharesAt({ x, y: 11, z }),
    [x, z],
  );
const toggle = (name) => line(section(), name).locator("input").click();
const alertOf = (name) => line(section(), name).locator('[role="alert"]').innerText();
const EMPTY_MAP = 4 * 256 * 128;
const ACROSS = [
  [-19, -8, 10],
  [19, -8, 10],
];

async function paint(size, points) {
  await type(section(), "Brush size", size);
  await stroke(points);
}

export function editorSuite() {
  beforeAll(async () => {
    await inPage(setUp, ["webgl2", false]);
    await inPage(() => {
      const { ground } = window.lib.now;
      ground.name = ground.material.name = "editor";
      ground.material.layers = ground.material.layers.slice(0, 2);
    });
    await open("gabor");
    await button(section(), "Select green").click();
    await button(section(), "Paint").click();
  });
  afterAll(close);

  test("after a tiny first dab, a long wide stroke is painted whole, the dab stays, and undo frees the bricks", async () => {
    await paint(0.2, [[0, 0, 10]]);
    const [fine, dabBytes] = [await voxelSize(), await paintBytes()];
    await lookAt([0, 10, 0], [0, 50, -0.1]);
    await paint(5, ACROSS);
    await section()
      .getByText(/To make room for this stroke/)
      .waitFor();
    for (const x of [-18, 0, 18]) expect((await sharesAt(x, -8))[1]).toBe(1);
    expect([(await sharesAt(0, 0))[1] > 0.9, (await sharesAt(0.2, 0))[1] < 0.02]).toEqual([true, true]);
    await undo();
    expect([await voxelSize(), await paintBytes(), (await sharesAt(0, -8))[1]]).toEqual([fine, dabBytes, 0]);
    await undo();
  });

  test("after a wide first dab, a tiny one is as sharp as if it were the first", async () => {
    await paint(3, [[8, 8, 10]]);
    const [before, coarse] = [await pixels(), await voxelSize()];
    await paint(0.2, [[0, 0, 10]]);
    expect(await voxelSize()).toBe(coarse / 4);
    expect([(await sharesAt(0, 0))[1] > 0.98, (await sharesAt(0.12, 0))[1] < 0.02]).toEqual([true, true]);
    const around = (image) => plane(image, 1, [70, 20, 40, 40]);
    const after = around(await pixels());
    expect(Math.max(...around(before).map((level, at) => Math.abs(level - after[at])))).toBeLessThan(6);
    await undo();
  });

  test("undoing a stroke and erasing paint both give the memory back", async () => {
    const before = await paintBytes();
    await paint(5, ACROSS);
    expect(await paintBytes()).toBeGreaterThan(4 * before);
    await undo();
    expect(await paintBytes()).toBe(before);
    await button(section(), "Erase").click();
    await paint(12, [[8, 8, 10]]);
    await button(section(), "Erase").click();
    expect([await paintBytes(), await green()]).toEqual([EMPTY_MAP, 0]);
  });

  test("a hidden layer is not painted, and the panel says why", async () => {
    await button(section(), "Hide green").click();
    await section().getByText('"green" is hidden. Show it to paint it.').waitFor();
    await paint(8, [[0, 0, 10]]);
    await undo();
    expect([await ofGreen("enabled"), await paintBytes()]).toEqual([true, EMPTY_MAP]);
  });

  test("with Paint off, Ctrl+Z and Ctrl+Y work over the picture, one step at a time", async () => {
    await stroke([[0, 0, 10]]);
    await stroke([[10, 10, 10]]);
    await button(section(), "Paint").click();
    await browser.page.locator("canvas").first().hover();
    await browser.page.keyboard.press("Control+z");
    expect([(await sharesAt(10, 10))[1], await green(MIDDLE)]).toEqual([0, 1]);
    await browser.page.locator("canvas").first().click();
    await browser.page.keyboard.press("Control+z");
    expect(await green()).toBe(0);
    await browser.page.keyboard.press("Control+y");
    expect(await green(MIDDLE)).toBe(1);
  });

  test("a condition that is switched on and off, or off and on, leaves the rule as it was", async () => {
    const before = await pixels();
    await toggle("By slope");
    await type(section(), "Flattest", 12);
    await toggle("By noise");
    await toggle("By slope");
    await toggle("By noise");
    expect(difference(await pixels(), before)).toBe(0);
    await toggle("By slope");
    expect(await field(section(), "Flattest").inputValue()).toBe("12");
  });

  test("a comma is a decimal point in a number, and stays a comma in a name", async () => {
    await field(section(), "Scale").fill("");
    await field(section(), "Scale").pressSequentially("1,5\n");
    await type(section(), "Contrast", "0,25");
    await type(section(), "Layer name", "moss, 1,5");
    expect(await Promise.all(["scale", "contrast", "name"].map(ofGreen))).toEqual([1.5, 0.25, "moss, 1,5"]);
  });

  test.each([
    ["Scale", 0, "Scale must be from 0.000001 to 1000000."],
    ["Stretch", -1, "Stretch must be from 6.667e-7 to 666700."],
    ["Slope blend", 200, "Slope blend must be from 0° to 180°."],
    ["Contrast", -1, "Contrast must be from 0 to 100."],
  ])("%s %d is refused in the panel's words", async (name, value, message) => {
    await type(section(), name, value);
    expect(await alertOf(name)).toBe(message);
  });

  test("an asset with shapes is exported as Turn whole grain has turned it", async () => {
    const show = (text) =>
      inPage((given) => void (window.lib.now.ground.material.layers[1].asset = JSON.parse(given)), text);
    await inPage(
      () => Object.assign(window.lib.now.ground.material.layers[1], { rule: {}, scale: 40, contrast: 1 }) && 0,
    );
    await show(readFileSync("test/compatibility/fixtures/courses.gabor.json", "utf8"));
    const level = await pixels();
    await button(section(), "Edit spectrum").click();
    await type(editor(), "Turn whole grain", 40);
    const [turned, file] = [await pixels(), await downloaded("Export .gabor.json")];
    expect(meanDifference(turned, level)).toBeGreaterThan(5);
    expect(await ofGreen("rotation")).toBe(0);
    await undo();
    await show(file.buffer.toString());
    expect(difference(await pixels(), turned)).toBe(0);
  });

  test("a material and the scene are converted by a button, and the conversion is undone", async () => {
    await inPage(() => {
      const { CreateBox, gabor, greyAsset, matte, now, octaves, textureOf } = window.lib;
      const photo = gabor.render(greyAsset(octaves(3), { size: [64, 64] }), { width: 64, height: 64, seamless: true });
      for (const [name, tiles] of Object.entries({ plaster: 3, sign: 0.3 })) {
        const albedoTexture = Object.assign(textureOf(photo, now.scene), { uScale: tiles, vScale: tiles });
        CreateBox(name, {}, now.scene).material = matte(now.scene, { name, albedoTexture, unlit: true });
      }
      now.selection.selectedEntity = now.scene.getMeshByName("sign");
    });
    const lines = browser.page.locator('[role="group"][aria-label="Convert"]');
    const withTextures = () =>
      inPage(() => window.lib.now.scene.materials.filter((each) => each.albedoTexture).map(({ name }) => name));
    await button(lines, "Convert this material").click();
    await lines.getByText(/sign: kept\. .*atlas/).waitFor();
    await button(lines, "Convert anyway").click();
    await button(lines, "Undo conversion").click();
    await inPage(() => void (window.lib.now.selection.selectedEntity = window.lib.now.scene));
    await button(lines, "Convert the scene").click();
    await lines.getByText(/plaster: converted/).waitFor();
    expect(await withTextures()).toEqual(["sign"]);
    await button(lines, "Undo conversion").click();
    expect(await withTextures()).toEqual(["plaster", "sign"]);
  });
}
