import { PNG, TWO, zipOf } from "../../sets/material.js";
import { encode } from "fast-png";
import { partsOf } from "../../../src/asset/edit/parts.js";
import { METHODS } from "../../../src/inspector/properties/fit.js";
import { render } from "../../../src/synthesis/render.js";
import { colorful } from "../../analysis/textures.js";
import { littered } from "../../snapshots/camera.js";
import { touchAcross } from "../../support/touch.js";
import { groupedAsset, woldAsset } from "../../edit/helpers.js";
import { richAsset, stripes } from "../../support/assets.js";
import { difference } from "../../support/measure.js";
import {
  asFile,
  browser,
  button,
  choose,
  downloaded,
  dragAcross,
  editor,
  inPage,
  pixels,
  property,
  section,
  show,
  type,
  upload,
} from "../driver.js";

const exported = () => downloaded("Export .gabor.json");

/** Runs an action that loads an asset, waits for the new asset, and returns it. */
async function loaded(action) {
  const old = await browser.page.evaluateHandle(() => window.lib.now.target.asset);
  await action();
  await browser.page.waitForFunction((asset) => window.lib.now.target.asset !== asset, old);
  return property("asset");
}

export function filesSuite() {
  test("an exported file loads back to the same pixels, with its groups", async () => {
    await show("material", richAsset());
    await type(editor(), "Rotate", 33);
    await button(editor(), "Mute Periodic").click();
    const [edited, file] = [await pixels(), await exported()];
    expect(file.name).toBe("rich.gabor.json");
    await show("material", stripes([0.1, 0]));
    const asset = await loaded(() => upload("Import image or asset", file));
    expect(difference(await pixels(), edited)).toBe(0);
    expect(asset.groups.at(-1)).toEqual({ name: "Periodic", type: "periodic", muted: true });
  });

  test("an asset named <img onerror=…> shows as text", async () => {
    const name = '<img src="none" onerror="window.ran = true">';
    const asset = { ...groupedAsset(stripes([0.1, 0]).channels[0].bands), name, credit: name };
    asset.groups[0].name = name;
    asset.suitability = { score: 0, verdict: "poor", reason: name };
    await show("material", asset);
    await editor().getByText(name).waitFor();
    expect(await section().getByText(name).count()).toBe(2);
    expect(await inPage(() => [document.querySelectorAll('img[src="none"]').length, window.ran])).toEqual([
      0,
      undefined,
    ]);
    expect((await exported()).name).toBe("img-src-none-onerror-window-ran-true.gabor.json");
  });

  test("a file that is no image is refused with the reason, and the asset stays", async () => {
    const before = await pixels();
    await upload("Import image or asset", asFile("notes.png", "just words"));
    expect(await section().getByRole("alert").innerText()).toMatch(/notes\.png.*neither a \.gabor\.json nor an image/);
    expect(difference(await pixels(), before)).toBe(0);
  });

  test("without its photo, an asset is refitted from a drawing of it", async () => {
    await show("material", { ...stripes([0.1, 0]), name: "stripes", credit: "Nobody" });
    const asset = await loaded(() => button(section(), "Refit").click());
    expect(asset).toMatchObject({ name: "stripes", credit: "Nobody", size: [256, 256], method: "sparse" });
  });

  test("an image is imported with progress, and refitted with another accuracy", async () => {
    const { data, ...size } = render(woldAsset([0.3], []), { width: 128, height: 128, contrast: 0.6 });
    const photo = asFile("scratches.png", encode({ ...size, data: new Uint8Array(data) }));
    const progress = section().getByRole("progressbar").waitFor();
    const normal = await loaded(() => Promise.all([progress, upload("Import image or asset", photo)]));
    expect(normal).toMatchObject({ name: "scratches", size: [128, 128] });
    await choose(section(), "Accuracy", "rough");
    const rough = await loaded(() => button(section(), "Refit").click());
    expect(partsOf(rough).length).toBeLessThan(partsOf(normal).length);
  });

  test.each(METHODS.slice(1))("it is refitted by the method %s", async (method) => {
    await choose(section(), "Method", method);
    expect(await loaded(() => button(section(), "Refit").click())).toMatchObject({ method, size: [128, 128] });
  });

  test("a snapshot says what was left out, and follows a finger on a corner and a mouse with the brush", async () => {
    await choose(section(), "Method", "sparse");
    const photo = asFile("yard.png", encode(littered(colorful(184))));
    const found = (await loaded(() => upload("Import image or asset", photo))).preparation;
    await section()
      .getByText(`The fit left out ${Math.round(100 * found.leftOut)}% of the photo.`)
      .waitFor();
    await section().getByText("Corners and mask").click();
    const picture = section().locator('canvas[aria-label^="The photo"][width="640"]');

    await button(section(), "Brush in").click();
    const brushed = await loaded(() =>
      dragAcross(picture, [
        [-0.4, 0.2],
        [-0.2, 0.9],
      ]),
    );
    expect(found.leftOut - brushed.preparation.leftOut).toBeNear(0.035, 0.025);

    const handle = button(section(), "Bottom right corner");
    const { preparation } = await loaded(() => touchAcross(browser.page, handle, [0.5, 0.5], [0, 0.5], [-0.5, 0.5]));
    expect(preparation.corners).toEqual([0, 0, 160, 0, expect.toBeNear(135, 15), 160, 0, 160]);
    expect((await loaded(() => button(section(), "Find corners and mask again").click())).preparation).toEqual(found);
  });

  test("a ZIP and several maps are imported with a report, and a lone albedo says what it loses", async () => {
    const pick = (files) => loaded(() => upload("Import image or asset", files));
    expect(await pick(asFile("two.zip", zipOf(TWO)))).toMatchObject({ name: "Stones01", outputs: { height: {} } });
    await section().getByText("Stones01: normal from Stones01_1K-PNG_NormalGL.png").waitFor();
    expect(await loaded(() => choose(section(), "Material", "Slab"))).toMatchObject({ name: "Slab" });
    const maps = [asFile("flint_diff.png", PNG.albedo), asFile("flint_rough.png", PNG.roughness)];
    expect(await pick(maps)).toMatchObject({ name: "flint", outputs: { roughness: {} } });
    await pick(maps[0]);
    await section()
      .getByText(/The previous asset had roughness, which this asset lacks/)
      .waitFor();
  });
}
