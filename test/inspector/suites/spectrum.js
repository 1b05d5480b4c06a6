import { blankAsset } from "../../../src/asset/edit/index.js";
import { partsOf } from "../../../src/asset/edit/parts.js";
import { groupedAsset, ONE_OF_EACH_KIND } from "../../edit/helpers.js";
import { gaborBand, greyAsset, octaves, richAsset, stripes } from "../../support/assets.js";
import { degreesApart, deviation, difference, grain, meanColor, periodogram, plane } from "../../support/measure.js";
import { describeShared } from "../../support/shared.js";
import {
  browser,
  button,
  choose,
  dragAcross,
  dragSpectrum,
  editor,
  field,
  frames,
  inPage,
  line,
  pixels,
  plot,
  property,
  quarterTurn,
  shaderCount,
  show,
  type,
} from "../driver.js";

const grainOf = (image) => grain(plane(image), image.width);
const parts = async () => partsOf(await property("asset"));
const groupNames = async () => (await property("asset")).groups.map(({ name }) => name);
const press = async (...keys) => {
  for (const key of keys) await plot().press(key);
};

/** Faint plain noise, plus a ridge along the spectrum's x axis. */
const brushed = greyAsset([
  ...octaves(2).map((band) => ({ ...band, gaussians: band.gaussians.map(([x, y]) => [x, y, 0.08]) })),
  gaborBand(0.04, ...[4, 5, 6, 7, 8].map((i) => [0.02 * i, 0, 0.42])),
]);

export function spectrumSuite() {
  test.each([
    ["material", "direct"],
    ["plugin", "cached"],
    ["texture", "direct"],
  ])("dragging a group by 90° turns the grain of a %s by 90°, and undo restores the pixels", async (kind, mode) => {
    await show(kind, brushed, { mode });
    const before = await pixels();
    const shaders = await shaderCount();
    await dragSpectrum(quarterTurn(0.12), async () => {
      await frames(3);
      expect(degreesApart(grainOf(await pixels()).degrees, grainOf(before).degrees)).toBeGreaterThan(80);
    });
    const after = await pixels();
    expect(degreesApart(grainOf(after).degrees, grainOf(before).degrees)).toBeGreaterThan(86);
    expect(Number(await field(editor(), "Rotate").inputValue())).toBeNear(90, 0.99);
    await button(editor(), "Undo").click();
    expect(difference(await pixels(), before)).toBe(0);
    expect(await button(editor(), "Undo").isDisabled()).toBe(true);
    await press("Control+y");
    expect(difference(await pixels(), after)).toBe(0);
    expect(await shaderCount()).toBe(shaders);
  });

  test.each([
    ["direct", { impulses: 16, channels: 4 }],
    ["cached", { impulses: 128, channels: 1 }],
  ])("quality drops during a slow drag in %s mode, and returns after it", async (mode, draft) => {
    const quality = async () => ({
      impulses: await property("impulses"),
      channels: new Set((await parts()).map(({ channel }) => channel)).size,
    });
    await show("material", richAsset(), { mode, impulses: 128 });
    await inPage(() => window.lib.slowFrames(true));
    await dragSpectrum(quarterTurn(0.12), async () => {
      await frames(2);
      await inPage(() => window.lib.slowFrames(false));
      expect(await quality()).toEqual(draft);
    });
    expect(await quality()).toEqual({ impulses: 128, channels: 4 });
  });

  describeShared("denim", () => {
    test("muting the periodic group removes the weave", async () => {
      await show("material", await inPage(() => window.lib.gabor.loadGaborAsync("/shared/photos/denim-blue.jpg")));
      const woven = periodogram(plane(await pixels()), 128);
      const peaks = [...woven.keys()].sort((a, b) => woven[b] - woven[a]).slice(0, 8);
      const inPeaks = (power) => peaks.reduce((total, bin) => total + power[bin], 0);
      await button(editor(), "Mute Periodic").click();
      const muted = await pixels();
      const plain = periodogram(plane(muted), 128);
      expect(inPeaks(plain)).toBeLessThan(inPeaks(woven) / 10);
      expect(Math.max(...plain)).toBeLessThan(Math.max(...woven) / 4);
      expect(deviation(plane(muted)) ** 2).toBeGreaterThan(0.4 * woven.reduce((a, b) => a + b));
    });
  });

  test("noise is made from nothing, then moved and scaled with the pointer", async () => {
    await show("material", blankAsset());
    await dragSpectrum([[0, 0.1]]);
    expect(degreesApart(grainOf(await pixels()).degrees, 90)).toBeLessThan(8);
    await button(editor(), "Move").click();
    // Drag the Gaussian by its mirror image, at the opposite frequency.
    await dragSpectrum([
      [0, -0.1],
      [0.1, -0.1],
    ]);
    expect((await parts())[0].frequency).toEqual([expect.toBeNear(-0.1, 0.0062), expect.toBeNear(0.1, 0.0062)]);
    await button(editor(), "Scale").click();
    await dragSpectrum([
      [0.1, -0.1],
      [0.2, -0.2],
    ]);
    expect(grainOf(await pixels()).frequency).toBeNear(0.283, 0.015);
  });

  test("keys and number fields change a group of all five kinds", async () => {
    const asset = groupedAsset(ONE_OF_EACH_KIND);
    await show("material", asset);
    await editor().getByText("2 Gaussians, 1 ellipse, 1 ring, 1 wave, 1 octave").waitFor();
    const paths = await plot()
      .locator("[data-kind]")
      .evaluateAll((all) => all.map((path) => path.getTotalLength() > 0));
    expect(paths).toEqual([true, true, true, true]);
    await type(editor(), "Frequency", 2);
    await type(editor(), "Magnitude", 0);
    await press("f", "f", "b", "Shift+Q", "Shift+Q");
    const [old, changed] = [partsOf(asset), await parts()];
    changed.forEach(({ frequency, amplitude }, i) => {
      expect(Math.hypot(...frequency)).toBeNear(2 * Math.hypot(...old[i].frequency), 5e-5);
      expect(amplitude).toBeNear(0.2 * old[i].amplitude, 5e-5);
    });
    expect(changed[0]).toMatchObject({ bandwidth: 0.08, frequency: [0.173205, -0.1] });
    await press("Shift+ArrowUp");
    expect((await parts())[0].frequency[1]).toBe(-0.12);
  });

  test("Gaussians are regrouped, soloed, cut, and pasted into another asset", async () => {
    await show("material", groupedAsset([gaborBand(0.04, [0.1, 0, 0.7], [0, 0.2, 0.7])]));
    const before = await pixels();
    await button(editor(), "Pick").click();
    await dragSpectrum([
      [-0.1, 0.3],
      [0.05, 0.1],
    ]);
    await choose(editor(), "Regroup", "A new group");
    // Wait until the field shows the new group's name. If that update came while typing, it would clear the text
    // selection that the typing has to replace.
    const newName = (await groupNames())[1];
    while ((await field(editor(), "Name").inputValue()) !== newName) await frames(1);
    await type(editor(), "Name", "Fine");
    expect(await groupNames()).toEqual(["Group 0", "Fine"]);
    expect(difference(await pixels(), before)).toBe(0);
    await button(editor(), "Solo Fine").click();
    expect(degreesApart(grainOf(await pixels()).degrees, 90)).toBeLessThan(5);
    await press("s", "Control+x");
    expect(await groupNames()).toEqual(["Group 0"]);
    await show("material", stripes([0.05, 0.05]));
    await button(editor(), "Paste").click();
    expect((await parts()).map(({ frequency }) => frequency)).toEqual([
      [0.05, 0.05],
      [0, 0.2],
    ]);
    await choose(editor(), "Regroup", "1.");
    expect(await groupNames()).toHaveLength(1);
  });

  test("colours and the histogram curve are edited by channel, and undone", async () => {
    await show("material", richAsset());
    const before = await pixels();
    await dragAcross(editor().locator('[aria-label="Histogram curve"]'), [
      [0, 0],
      [0, -0.1],
      [0, -0.25],
    ]);
    const brighter = await pixels();
    expect(meanColor(brighter)[1] - meanColor(before)[1]).toBeGreaterThan(8);
    await editor().getByRole("tab").nth(1).click();
    await type(editor(), "Knot value", 0.5);
    expect((await property("asset")).channels[1].histogram[4]).toBe(0.5);
    await button(line(editor(), "Mean colour"), "Expand/Collapse property").click();
    await type(editor(), "Mean colour", 51);
    expect((await property("asset")).outputs.red.mean).toBe(0.2);
    await press("Control+z", "Control+z");
    expect(difference(await pixels(), brighter)).toBe(0);
    await press("Control+z");
    expect(difference(await pixels(), before)).toBe(0);
  });

  test("the preview follows the edits", async () => {
    await show("material", stripes([0.1, 0]));
    await type(editor(), "Rotate", 45);
    await frames(3);
    const data = await browser.page
      .getByRole("img", { name: "Preview" })
      .evaluate((canvas) => [...canvas.getContext("2d").getImageData(0, 0, 64, 64).data]);
    expect(degreesApart(grainOf({ width: 64, height: 64, data }).degrees, 45)).toBeLessThan(8);
  });
}
