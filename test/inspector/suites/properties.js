import ts from "typescript";
import { mapBands } from "../../../src/asset/edit/parts.js";
import { stringifyGabor } from "../../../src/asset/stringify.js";
import { woldAsset } from "../../edit/helpers.js";
import { richAsset, stripes } from "../../support/assets.js";
import { degreesApart, difference, meanDifference, grain, plane } from "../../support/measure.js";
import {
  browser,
  button,
  choose,
  dragAcross,
  editor,
  field,
  inPage,
  line,
  pixels,
  property,
  section,
  shaderCount,
  show,
  type,
  upload,
} from "../driver.js";

const plain = stripes([0.1, 0]);

export function propertiesSuite() {
  test("its lines set the live properties, and undo takes each back", async () => {
    await show("material", { ...plain, suitability: { score: 0.3, verdict: "poor", reason: "It has bricks." } });
    const before = await pixels();
    expect(await section().innerText()).toMatch(/KB for 256 × 256 px[^]*poor, 30%[^]*It has bricks[^]*\d+ kernels/);
    const numbers = { Seed: 5, Scale: 12, Contrast: 0.5, Bump: 2, Time: 1.5, Impulses: 32, Error: 0.05 };
    for (const [label, value] of Object.entries(numbers)) {
      await type(section(), label, value);
      expect(await property(label.toLowerCase())).toBe(value);
    }
    await type(section(), "Rotation", 90);
    expect(await property("rotation")).toBeNear(Math.PI / 2, 0.005);
    for (const mapping of ["solid", "surface"]) {
      await choose(section(), "Mapping", mapping);
      expect(await property("mapping")).toBe(mapping);
    }
    await type(section(), "Guide x", 1);
    expect(await property("guide")).toEqual([1, 1, 0]);
    for (let step = 0; step < 11; step++) await button(section(), "Undo").click();
    expect(difference(await pixels(), before)).toBe(0);
  });

  test("a refused value shows the reason, and the line goes back", async () => {
    await show("plugin", plain);
    await choose(section(), "Mapping", "solid");
    expect(await line(section(), "Mapping").innerText()).toMatch(/uv\s+Cached mode does not support the solid mapping/);
    expect(await button(section(), "Undo").isDisabled()).toBe(true);
  });

  test("it follows a script's changes", async () => {
    await inPage(() => (window.lib.now.target.seed = 77));
    await line(section(), "Seed").locator('input[value="77"]').waitFor();
    expect(await field(section(), "Seed").inputValue()).toBe("77");
  });

  test("vary fields are edited, and copied as code with the other options", async () => {
    await show("material", plain, { scale: 1, seed: 3 });
    await choose(section(), "Scale by", "height");
    await type(section(), "To scale", 3);
    await type(section(), "To scale, where", 40);
    await line(section(), "Contrast by").locator('[role="combobox"]').click();
    const offered = await browser.page.locator('[role="option"]:visible').allInnerTexts();
    expect(offered.filter((label) => label.includes("("))).toEqual([expect.stringContaining("green")]);
    await browser.page.keyboard.press("Escape");
    await choose(section(), "Contrast by", "green");
    await choose(section(), "Channel contrast", /^g$/);
    await browser.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await button(section(), "Copy options as code").click();
    await browser.page.getByText("Copied the options").first().waitFor();
    const code = await inPage(() => navigator.clipboard.readText());
    expect(code).toContain('getTextureByName("green")!');
    expect(await section().innerText()).toContain("It does not hold your seed, vary.");
    expect(
      new Function("scene", `return ${ts.transpile(`(${code})`).replace('"use strict";', "").trim()}`)({
        getTextureByName: (name) => ({ name }),
      }),
    ).toEqual({
      seed: 3,
      mode: "direct",
      mapping: "uv",
      vary: {
        scale: { from: "height", range: [0.5, 3], domain: [0, 40] },
        contrast: { from: { name: "green" }, range: [0, 1], channel: "g" },
      },
    });
  });

  test("the scale's slider is logarithmic, and has no end", async () => {
    await show("material", plain, { scale: 18 });
    const slider = line(section(), "Scale").locator('input[type="range"]');
    await line(section(), "Scale").locator('input[value^="18"]').waitFor();
    await dragAcross(slider, [
      [0, 0],
      [0.07, 0],
    ]);
    expect((await property("scale")) / 18).toBeNear(1.1, 0.099);
    for (let drag = 0; drag < 2; drag++)
      await dragAcross(slider, [
        [0, 0],
        [1.2, 0],
      ]);
    expect((await property("scale")) / 18 / 16).toBeNear(1.1, 0.099);
  });

  test("a whole grain turns at once", async () => {
    await show("material", woldAsset([0.3], []));
    const before = grain(plane(await pixels()), 128);
    await type(editor(), "Turn whole grain", 60);
    expect(degreesApart(grain(plane(await pixels()), 128).degrees, before.degrees + 60)).toBeLessThan(8);
  });

  test("a terrain shows each layer and its rule", async () => {
    await show("terrain", plain, { second: richAsset() });
    await button(section(), "Select rich").click();
    await editor().getByRole("tab", { name: "Relief", exact: true }).waitFor();
    await type(section(), "Lowest", -3);
    await line(section(), "By slope").locator("input").click();
    await type(section(), "Flattest", 45);
    await choose(section(), "Splat map", "green");
    await type(section(), "Seed", 9);
    const layers = await inPage(() =>
      window.lib.now.target.layers.map(({ seed, rule }) => ({ seed, ...rule, splat: rule.splat?.texture.name })),
    );
    expect(layers).toEqual([
      { seed: 0 },
      { seed: 9, height: [-3, Infinity], slope: [Math.PI / 4, Math.PI / 2], splat: "green" },
    ]);
  });

  test("the morph slider runs from one asset to the other, as one step of undo", async () => {
    const other = mapBands({ ...stripes([0, 0.2]), name: "other" }, (band) => ({ ...band, stream: 1 }));
    await show("material", other);
    const end = await pixels();
    await show("material", plain);
    const start = await pixels();
    const shaders = await shaderCount();
    await upload("Morph to a file", {
      name: "other.gabor.json",
      mimeType: "application/json",
      buffer: Buffer.from(stringifyGabor(other)),
    });
    await type(section(), "Amount", 0.5);
    const halfway = await pixels();
    expect(Math.min(meanDifference(halfway, start), meanDifference(halfway, end))).toBeGreaterThan(8);
    await dragAcross(line(section(), "Amount").locator('input[type="range"]'), [
      [0, 0],
      [0.4, 0],
      [1.2, 0],
    ]);
    expect(difference(await pixels(), end)).toBe(0);
    await button(section(), "Undo").click();
    expect(difference(await pixels(), halfway)).toBe(0);
    await type(section(), "Amount", 0);
    expect(difference(await pixels(), start)).toBe(0);
    expect(await shaderCount()).toBe(shaders);
  });
}
